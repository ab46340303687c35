// A run that is interrupted or killed, two runs in one suite, and shards that do not add up.
import assert from 'node:assert/strict'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { markProcesses, skip } from '../harness/processes.mjs'
import { startTrellis, trellis } from '../harness/suite.mjs'
import { json } from '../report/stub.mjs'
import { standIn, suiteOf } from './stand-in.mjs'
import { attemptsIn } from './verdicts.mjs'

const stuck = {
  Done: ['it passes'],
  Stuck: ['it says "one is stuck"', 'it waits for ever'],
  Too: ['it says "two is stuck"', 'it waits for ever'],
  Never: ['it waits for ever'],
}
const program = `start:\n  - trap '' TERM; sleep 600 & wait\n`
const withoutJava = { PATH: '', JAVA_HOME: '' }

async function stuckRun(root, env) {
  const run = startTrellis(root, ['run', '--format', 'json:out.json'], env)
  await Promise.all([/✓ Done/, /one is stuck/, /two is stuck/].map(run.prints))
  return run
}

test('SIGTERM ends the sessions and programs, and every report is whole before they have ended', { skip }, async () => {
  const [server, { env, alive }] = [await standIn(), markProcesses()]
  const root = suiteOf(stuck, { 'profiles/web.yaml': `${server.profile}devices: 2\nstart: [sleep 600]` })
  const { child, prints, ended } = await stuckRun(root, env)
  // A CI system waits only seconds before it kills the job.
  server.ending = prints(/Waiting for the sessions to end/).then(() => readdirSync(join(root, 'reports')))
  child.kill('SIGTERM')
  const early = await server.ending
  for (const file of ['junit.xml', 'cucumber.html', 'summary.json']) assert.ok(early.includes(file), file)
  const run = await ended
  assert.equal(run.code, 130, run.output)
  assert.deepEqual(attemptsIn(root, run), {
    Done: ['passed'],
    Stuck: ['skipped'],
    Too: ['skipped'],
    Never: ['skipped'],
  })
  assert.equal(json(root, 'out.json')[0].elements.length, 4)
  assert.deepEqual([[...server.open], alive()], [[], []])
})

test(
  'after SIGKILL nothing is left running, and what had finished is reported',
  { skip, timeout: 300_000 },
  async () => {
    const [server, { env, alive }] = [await standIn(), markProcesses()]
    const root = suiteOf(stuck, {
      'profiles/web.yaml': `${server.profile}devices: 2\n${program}`,
      'profiles/chrome.yaml': 'platform: web',
    })
    const { child, prints, ended } = startTrellis(root, ['run', '--on', 'web', '--on', 'chrome'], env)
    await Promise.all([/✓ Done \(web/, /✓ Done \(chrome/, /(stuck[^]*){3}/].map(prints))
    for (const part of [/chromedriver/, /--type=renderer/, /workers.worker/, /^sleep/])
      assert.ok(
        alive().some(({ command }) => part.test(command)),
        part,
      )
    assert.equal(server.open.size, 2)
    child.kill('SIGKILL')
    await ended
    while (alive().length > 0) await sleep(200)
    assert.deepEqual([...server.open], [])

    const report = await trellis(root, ['report'], withoutJava)
    assert.match(report.stdout, /killed before its end. It is incomplete: 2 of its 8 scenarios have a verdict/)
    await trellis(root, ['report', 'reports'], withoutJava)
    const { outcome, counts } = json(root, 'reports/summary.json')
    assert.deepEqual([outcome, counts.passed], ['broken', 2])

    writeFileSync(join(root, 'profiles/web.yaml'), server.profile)
    const next = await trellis(root, ['run', '--name', 'Done'])
    assert.deepEqual(attemptsIn(root, next), { Done: ['passed'] })
  },
)

test('a second run in the same suite has reports of its own', async () => {
  const root = suiteOf(
    { Early: ['it passes'], Slow: ['it says "waiting"', 'it waits for go'], Quick: ['it fails in attempt 1'] },
    { 'profiles/web.yaml': (await standIn()).profile },
  )
  const first = startTrellis(root, ['run', '--name', 'Early|Slow'])
  await first.prints(/waiting/)
  const second = await trellis(root, ['run', '--name', 'Quick'])
  writeFileSync(join(root, 'go'), '')
  assert.deepEqual(attemptsIn(root, await first.ended), { Early: ['passed'], Slow: ['passed'] })
  assert.match(second.stdout, /Another run is writing to reports\/[^]*Reports: reports\/run-2\//)
  assert.equal(json(root, 'reports/run-2/summary.json').counts.failed, 1)
  assert.equal(json(root, '.trellis-history/history.json').runs.length, 2)
  assert.deepEqual(readdirSync(join(root, '.trellis/runs')), [])
})

test('a merge says which shard is missing, killed, given twice, or from another plan', async () => {
  const root = suiteOf(
    { A: ['it passes'], B: ['it passes'], C: ['it fails in attempt 1'], D: ['it passes'] },
    { 'profiles/web.yaml': (await standIn()).profile },
  )
  const shard = async (folder, ...flags) => {
    const run = await trellis(root, ['run', '--shard', ...flags])
    cpSync(join(root, 'reports'), join(root, folder), { recursive: true })
    return Object.keys(attemptsIn(root, run)).join('')
  }
  assert.equal(await shard('two', '2/2'), 'BD')
  assert.equal(await shard('other', '1/2', '--name', 'A|B'), 'A')
  assert.equal(await shard('one', '1/2'), 'AC')
  assert.equal(await shard('again', '1/2', '--failed'), 'C', 'the history takes nothing from a shard')
  cpSync(join(root, 'one'), join(root, 'copy'), { recursive: true })
  writeFileSync(join(root, 'die.cjs'), "require('trellis-bdd').BeforeAll(() => process.kill(process.ppid, 'SIGKILL'))")
  await trellis(root, ['run', '--shard', '1/2', '--require', 'step-definitions/steps.cjs', '--require', 'die.cjs'])
  cpSync(join(root, 'reports'), join(root, 'killed'), { recursive: true })

  // Allure takes seconds, and has no part in this.
  const java = '#!/bin/sh\nwhile [ "$1" != --output ]; do shift; done; /bin/mkdir "$2"; echo "$4" > "$2/name"\n'
  rmSync(join(root, 'reports'), { recursive: true })
  writeFileSync(join(root, 'java'), java, { mode: 0o755 })
  const report = (...args) => trellis(root, ['report', ...args], { PATH: root, JAVA_HOME: '' })
  const merge = async (...folders) => {
    const { code, output } = await report('--exit-code', ...folders)
    assert.ok(existsSync(join(root, 'reports/allure-report')), output)
    const incomplete = readFileSync(join(root, 'reports/allure-report/name'), 'utf8').includes('(incomplete)')
    return { facts: [code, json(root, 'reports/summary.json').outcome, incomplete], output }
  }
  const missing = await merge('two')
  assert.deepEqual(missing.facts, [3, 'broken', true])
  assert.match(missing.output, /Shard 1\/2 is missing/)
  const plain = await report('two')
  assert.equal(plain.code, 0, 'a script goes on to its alarm')
  assert.match(plain.output, /Shard 1\/2 is missing/)
  const killed = await merge('killed', 'two')
  assert.deepEqual(killed.facts, [3, 'broken', true])
  assert.match(killed.output, /Shard 1\/2 is incomplete: 0 of its 2 scenarios have a verdict[^]*2 scenarios: 2 passed/)
  const mixed = await merge('two', 'other')
  assert.deepEqual(mixed.facts, [2, 'wrong', true])
  assert.match(mixed.output, /two comes from another plan than what is in other/)
  const twice = await merge('one', 'two', 'copy')
  assert.deepEqual(twice.facts, [1, 'failed', false])
  assert.match(twice.output, /Shard 1\/2 is given more than once, in copy, one[^]*4 scenarios: 3 passed, 1 failed/)
  await shard('whole', '1/1', '--name', 'B')
  assert.deepEqual((await merge('whole')).facts, [0, 'passed', false])
  cpSync(join(root, 'one/allure-results'), join(root, 'foreign'), { recursive: true })
  rmSync(join(root, 'foreign/trellis-run.json'))
  const foreign = await merge('whole', 'foreign')
  assert.deepEqual(foreign.facts, [2, 'passed', false])
  assert.match(foreign.output, /--exit-code cannot judge foreign/)
})
