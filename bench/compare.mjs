// `npm run bench`: measures Trellis beside other runners, and judges each ratio against its target.
import { availableParallelism, cpus, loadavg } from 'node:os'
import { parseArgs } from 'node:util'
import { check } from './compare/cases/check.mjs'
import { done } from './compare/cases/done.mjs'
import { firefox } from './compare/cases/firefox.mjs'
import { grid } from './compare/cases/grid.mjs'
import { latency } from './compare/cases/latency.mjs'
import { mistakes } from './compare/cases/mistakes.mjs'
import { one } from './compare/cases/one.mjs'
import { pages } from './compare/cases/pages.mjs'
import { pool } from './compare/cases/pool.mjs'
import { requests } from './compare/cases/requests.mjs'
import { scale } from './compare/cases/scale.mjs'
import { watch } from './compare/cases/watch.mjs'
import { web } from './compare/cases/web.mjs'
import { InvalidRun } from './compare/proof.mjs'
import { alternate } from './compare/rounds.mjs'
import { figuresTable, targetsTable } from './compare/tables.mjs'
import { installPeers } from './compare/workspace.mjs'

const cases = { web, grid, firefox, pages, done, requests, latency, one, check, mistakes, scale, watch, pool }

const usage = `Usage: npm run bench -- [CASE…] [--rounds N] [--smoke] [--only CONTENDER…]

  --rounds N   run each contender N times
  --smoke      a small workload and one round, to see that it works; no target is judged
  --only       these contenders and no others; it comes after the cases

${Object.entries(cases)
  .map(
    ([name, { about, contenders }]) =>
      `  ${name.padEnd(10)}${about}\n${' '.repeat(14)}${Object.keys(contenders).join(' ')}`,
  )
  .join('\n')}`

const { names, only, rounds, smoke } = readArguments()
const chosen = names
  .map((name) => ({
    name,
    contenders: Object.entries(cases[name].contenders).filter(([key]) => only?.includes(key) ?? true),
  }))
  .filter(({ contenders }) => contenders.length > 0)
if (chosen.some(({ contenders }) => contenders.some(([, { peer }]) => peer))) installPeers()

console.log(
  `${availableParallelism()} cores (${cpus()[0]?.model}), ${process.platform}, Node ${process.versions.node}, ` +
    `load ${loadavg()[0].toFixed(1)} at the start.`,
)
const verdicts = []
for (const { name, contenders } of chosen) {
  try {
    verdicts.push(...(await runCase(name, contenders)))
  } catch (error) {
    if (!(error instanceof InvalidRun)) throw error
    console.log(`\n### ${name}\n\nNo figures. ${error.message}`)
    process.exitCode = 3
  }
}
if (chosen.length > 1 && verdicts.length > 0) console.log(`\n### All targets\n\n${targetsTable(verdicts, smoke)}`)
if (!smoke && verdicts.some(({ met }) => met === false)) process.exitCode ??= 1

async function runCase(name, contenders) {
  const { stage, targets, columns } = cases[name]
  const scene = await stage(smoke)
  try {
    const runs = await alternate(name, contenders, scene, rounds ?? (smoke ? 1 : undefined))
    const judged = targets(runs).filter(Boolean)
    console.log(`\n### ${name}${smoke ? ' (SMOKE RUN: a shrunken workload, not a result)' : ''}\n\n${scene.workload}\n`)
    console.log(figuresTable(contenders, runs, columns))
    if (judged.length > 0) console.log(`\n${targetsTable(judged, smoke)}`)
    return judged
  } finally {
    await scene.close?.()
  }
}

function readArguments() {
  const options = {
    rounds: { type: 'string' },
    only: { type: 'boolean' },
    smoke: { type: 'boolean' },
    help: { type: 'boolean' },
  }
  let parsed
  try {
    parsed = parseArgs({ options, allowPositionals: true, tokens: true })
  } catch (error) {
    refuse(error.message)
  }
  const { values, tokens } = parsed
  if (values.help) {
    console.log(usage)
    process.exit(0)
  }
  const border = tokens.find((token) => token.name === 'only')?.index ?? Infinity
  const words = tokens.filter(({ kind }) => kind === 'positional')
  const given = words.filter(({ index }) => index < border).map(({ value }) => value)
  const names = given.length > 0 ? [...new Set(given)] : Object.keys(cases)
  const only = values.only && words.filter(({ index }) => index > border).map(({ value }) => value)
  for (const name of names) if (!Object.hasOwn(cases, name)) refuse(`There is no case "${name}".`)
  if (only?.length === 0) refuse('--only needs at least one contender.')
  for (const key of only ?? []) {
    if (!names.some((name) => Object.hasOwn(cases[name].contenders, key)))
      refuse(`There is no contender "${key}" in ${names.join(', ')}.`)
  }
  if (!/^[1-9]\d*$/.test(values.rounds ?? '1')) refuse(`"${values.rounds}" is not a number of rounds.`)
  return { names, only, rounds: values.rounds && Number(values.rounds), smoke: values.smoke ?? false }
}

function refuse(cause) {
  console.error(`${cause}\n\n${usage}`)
  process.exit(2)
}
