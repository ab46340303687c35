// Runs a suite of scenarios that know what must become of them, and makes one subtest of each.
//
// A scenario must pass, unless its description has lines that start with "Fails with:". Then it must fail at its
// last step, with a message that matches the rest of each such line as a regular expression. "Fails on ios with:"
// is for the wording of one platform.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { generateMessages } from '@cucumber/gherkin'
import parseTags from '@cucumber/tag-expressions'
import { allureResults, trellis } from './suite.mjs'

export async function verifyScenarios(t, root, args, env) {
  const run = await trellis(root, ['run', ...args], env)
  const results = allureResults(root)
  assert.ok(results.length > 0, `Nothing ran:\n${run.output}`)
  assertNoneDropped(root, args, results)
  for (const result of results) {
    const platform = result.parameters.find(({ name }) => name === 'platform').value
    await t.test(`${result.name} (${profileOf(result)})`, () => verify(result, platform))
  }
  assert.equal(run.code, results.some(({ status }) => status === 'failed') ? 1 : 0, run.output)
  return { ...run, results }
}

/** A result names its profile only where that is not named after the platform. */
export function profileOf({ parameters }) {
  const valueOf = (key) => parameters.find(({ name }) => name === key)?.value
  return valueOf('profile') ?? valueOf('platform')
}

/** Gherkin itself says which scenarios the files hold, so that one which Trellis has dropped is noticed. */
export function assertNoneDropped(root, args, results) {
  const list = { type: 'string', multiple: true }
  const options = { tags: list, name: list, on: list, parallel: list, 'world-parameters': list }
  const { values, positionals } = parseArgs({ args, options, strict: false })
  const inside = (folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file))
  const files = (positionals.length > 0 ? positionals : ['features'])
    .flatMap((path) => (path.endsWith('.feature') ? path : inside(path)))
    .filter((file) => file.endsWith('.feature'))
  const pickles = files.flatMap((file) => picklesIn(root, file))
  const platformOf = ({ parameters }) => parameters.find(({ name }) => name === 'platform').value
  for (const [profile, platform] of new Map(results.map((result) => [profileOf(result), platformOf(result)]))) {
    const isDue = ({ name, tags }) => {
      const names = tags.map((tag) => tag.name)
      const others = ['@android', '@ios', '@web', '@windows'].filter((tag) => tag !== `@${platform}`)
      const own = names.filter((tag) => !others.includes(tag))
      if (own.length < names.length && !own.includes(`@${platform}`)) return false
      const isNamed = values.name?.some((pattern) => new RegExp(pattern).test(name)) ?? true
      return isNamed && (values.tags ?? []).every((expression) => parseTags(expression).evaluate(own))
    }
    const ran = results.filter((result) => profileOf(result) === profile).map(({ fullName }) => fullName.split('#')[0])
    const due = pickles.filter(isDue).map(({ uri }) => uri)
    assert.deepEqual(ran.sort(), due.sort(), `Other scenarios ran on ${profile} than the features hold.`)
  }
}

function picklesIn(root, file) {
  const text = readFileSync(join(root, file), 'utf8')
  const options = { includePickles: true, newId: String }
  return generateMessages(text, file, 'text/x.cucumber.gherkin+plain', options).flatMap(({ pickle }) => pickle ?? [])
}

function verify({ description = '', status, statusDetails: { message = '' }, steps }, platform) {
  const text = description.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
  const expected = [...text.matchAll(/^Fails (?:on (\w+) )?with: (.*)$/gm)].filter(
    ([, on = platform]) => on === platform,
  )
  if (expected.length === 0) return assert.equal(status, 'passed', message)
  assert.equal(status, 'failed', message || 'It must fail, and did not.')
  assert.equal(
    steps.find((step) => step.status !== 'passed').name,
    steps.at(-1).name,
    `It failed too early: ${message}`,
  )
  for (const [, , pattern] of expected) assert.match(message, new RegExp(pattern))
}
