// Reads every report of a run, and insists that each gives each scenario exactly one verdict, and the same one.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { allureResults, messages } from '../harness/suite.mjs'
import { json, junit } from '../report/stub.mjs'

/** By scenario name, which must be unique: the status of each attempt, of which the last is the verdict. */
export function attemptsIn(root, { stdout }) {
  const stream = messages(root)
  const attempts = attemptsOfMessages(stream)
  const verdicts = Object.entries(attempts)
    .map(([name, each]) => `${name} ${each.at(-1)}`)
    .sort()
  const page = readFileSync(join(root, 'reports/cucumber.html'), 'utf8')
  const embedded = /CUCUMBER_MESSAGES = (\[.*\]);?\s*<\/script>/s.exec(page)[1].replaceAll('\\x3C', '<')
  assert.deepEqual(JSON.parse(embedded), stream, 'cucumber.html')

  const allure = {}
  for (const { name, status } of allureResults(root)) (allure[name] ??= []).push(status)
  assert.deepEqual(allure, attempts, 'Allure')

  const scenarios = Array.from(junit(root).getElementsByTagName('testcase')).filter((each) => each.hasAttribute('file'))
  const cases = scenarios.map((each) => {
    const [, status = 'passed'] = elements.find(([tag]) => each.getElementsByTagName(tag).length > 0) ?? []
    return `${withoutProfile(each.getAttribute('name'))} ${status}`
  })
  assert.deepEqual(cases.sort(), verdicts, 'JUnit')

  const printed = [...stdout.matchAll(/^([✓✗!]) (.*?) \([^)]*\) {2}(.*)\n((?: {2}.*\n)*)/gm)]
    .filter(([, , , rest, details]) => !/will be tried again/.test(rest + details))
    .map(([, mark, name]) => `${name} ${marks[mark]}`)
  assert.deepEqual(
    printed.sort(),
    verdicts.filter((each) => !each.endsWith(' skipped')),
    'the terminal',
  )

  const { counts } = json(root, 'reports/summary.json')
  for (const status of ['passed', 'failed', 'broken', 'skipped'])
    assert.equal(counts[status], verdicts.filter((each) => each.endsWith(` ${status}`)).length, `${status} in summary`)
  return attempts
}

const elements = Object.entries({ failure: 'failed', error: 'broken', skipped: 'skipped' })
const marks = { '✓': 'passed', '✗': 'failed', '!': 'broken' }

function withoutProfile(name) {
  return name.replace(/ \([^)]*\)$/, '')
}

function attemptsOfMessages(stream) {
  const all = (kind) => stream.flatMap((envelope) => envelope[kind] ?? [])
  assert.ok(stream.at(-1).testRunFinished, 'the messages come to their end')
  const entries = all('pickle').map((pickle) => {
    const testCase = all('testCase').find(({ pickleId }) => pickleId === pickle.id)
    const started = all('testCaseStarted').filter(({ testCaseId }) => testCaseId === testCase.id)
    assert.ok(started.length > 0, `${pickle.name} has an attempt`)
    const statuses = started.map(({ id, attempt }, index) => {
      const own = (kind) => all(kind).filter(({ testCaseStartedId }) => testCaseStartedId === id)
      assert.equal(attempt, index)
      assert.deepEqual(
        own('testCaseFinished').map(({ willBeRetried }) => willBeRetried),
        [index < started.length - 1],
      )
      for (const kind of ['testStepStarted', 'testStepFinished'])
        assert.deepEqual(
          own(kind).map(({ testStepId }) => testStepId),
          testCase.testSteps.map((step) => step.id),
        )
      const results = own('testStepFinished').map(({ testStepResult }) => testStepResult)
      const cause = results.find(({ status }) => status === 'FAILED')
      if (cause) return cause.exception.type === 'EnvironmentError' ? 'broken' : 'failed'
      return results.every(({ status }) => status === 'PASSED') ? 'passed' : 'skipped'
    })
    return [pickle.name, statuses]
  })
  return Object.fromEntries(entries)
}
