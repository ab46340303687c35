// A suite whose steps do as the environment says, on a server that only opens sessions: many runs for little time.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { DOMParser } from '@xmldom/xmldom'
import { idleProfile } from '../editor/driver.mjs'
import { makeSuite, trellis } from '../harness/suite.mjs'

const steps = `const { When } = require('trellis-bdd')
const tries = {}
When('{word} works', function (part) {
  const named = (variable) => (process.env[variable] ?? '').split(' ').includes(part)
  tries[part] = (tries[part] ?? 0) + 1
  if (named('DOWN') || (named('SHAKY') && tries[part] === 1)) throw new Error(part + ' is down at port ' + (40000 + process.pid))
})
`

export async function stubSuite(files) {
  return makeSuite({ 'profiles/web.yaml': await idleProfile(), 'step-definitions/stub.cjs': steps }, files)
}

/** Gives the run with its summary. */
export async function run(root, args = [], env = {}) {
  const ended = await trellis(root, ['run', ...args], env)
  return { ...ended, summary: json(root, 'reports/summary.json') }
}

export function json(...path) {
  return JSON.parse(readFileSync(join(...path), 'utf8'))
}

export function marksOf({ failures }) {
  return Object.fromEntries(failures.map(({ scenario, mark }) => [scenario, mark]))
}

/** Throws if it is not well-formed. */
export function xml(text) {
  const onError = (level, message) => {
    throw new Error(`${level}: ${message}`)
  }
  return new DOMParser({ onError }).parseFromString(text, 'text/xml')
}

export function junit(root) {
  return xml(readFileSync(join(root, 'reports/junit.xml'), 'utf8'))
}

export function filesUnder(folder) {
  const all = readdirSync(folder, { recursive: true }).map((name) => join(folder, name))
  return all.filter((file) => statSync(file).isFile())
}

/** The tests of a built report by name, without their retries. */
export function reportedTests(root) {
  const tests = filesUnder(join(root, 'reports/allure-report/data/test-cases')).map((file) => json(file))
  return Object.fromEntries(tests.filter(({ hidden, isRetry }) => !hidden && !isRetry).map((each) => [each.name, each]))
}
