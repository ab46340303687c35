// The example suite on the demo, through real Appium and Chromium.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { exampleSuite } from '../harness/example.mjs'
import { listeningAddresses, loopback, markProcesses, skip } from '../harness/processes.mjs'
import { unlessAll } from '../harness/slow.mjs'
import { allureResults, makeSuite, startProgram, startTrellis, trellis } from '../harness/suite.mjs'

const platformOf = ({ parameters }) => parameters.find(({ name }) => name === 'platform').value
const platforms = ['android', 'ios', 'web']

/** Runs until the first verdict, notes the processes and where they listen, and calls `meanwhile`. */
async function watched(root, args, env, meanwhile = () => undefined) {
  const processes = markProcesses()
  const run = startTrellis(root, ['run', ...args], { ...processes.env, ...env })
  await run.prints(/[✓✗] /)
  const during = skip ? [] : processes.alive()
  const addresses = listeningAddresses(during)
  meanwhile(run.child)
  const ended = await run.ended
  if (!skip) {
    assert.ok(
      during.some(({ command }) => /appium/i.test(command)) && addresses.length > 5,
      'the processes were not seen',
    )
    assert.deepEqual(
      addresses.filter((address) => !loopback.test(address)),
      [],
    )
    assert.deepEqual(processes.alive(), [], 'processes were left')
  }
  return ended
}

test('it passes on all three platforms, in one report', async () => {
  const root = exampleSuite()
  // test/grid runs all of it on the phones, with the same requests.
  const run = await watched(root, ['--report', '--tags', '@web or @smoke'])
  assert.equal(run.code, 0, run.output)
  assert.match(run.stdout.split('\n')[0], /android \(simulated.*ios \(simulated.*web/)
  const results = allureResults(root)
  const [android, ios, web] = platforms.map((platform) =>
    results
      .filter((result) => platformOf(result) === platform)
      .map(({ name }) => name)
      .sort(),
  )
  assert.ok(android.length >= 2 && web.length >= 8)
  assert.deepEqual(ios, android)
  const { statistic } = JSON.parse(readFileSync(join(root, 'reports/allure-report/widgets/summary.json'), 'utf8'))
  assert.deepEqual([statistic.passed, statistic.total], [results.length, results.length])
})

test("it goes red on each platform when the demo's log-in is broken", async () => {
  const root = exampleSuite()
  const run = await watched(root, ['--name', '^A learner logs in$'], { LINGUA_BUG: 'login' })
  assert.equal(run.code, 1, run.output)
  const results = allureResults(root)
  assert.deepEqual(results.map(platformOf).sort(), platforms)
  for (const { steps } of results) {
    const { statusDetails, attachments } = steps.find(({ status }) => status === 'failed')
    assert.match(statusDetails.message, /did not appear within 10s\n {2}locators\/\w+.yaml:\d+/)
    assert.deepEqual(
      attachments.slice(0, 2).map(({ name }) => name),
      ['Screenshot', 'Page source'],
    )
    assert.equal(
      readFileSync(join(root, 'reports/allure-results', attachments[0].source)).toString('latin1', 1, 4),
      'PNG',
    )
  }

  const other = makeSuite()
  const merged = await trellis(other, [
    'report',
    join(root, 'reports'),
    makeSuite({
      'a-result.json': JSON.stringify({
        ...results[0],
        uuid: 'a',
        historyId: 'a',
        name: 'Other',
        fullName: 'other',
        testCaseId: 'a',
      }),
    }),
  ])
  assert.equal(merged.code, 0, merged.output)
  assert.equal(
    JSON.parse(readFileSync(join(other, 'reports/allure-report/widgets/summary.json'), 'utf8')).statistic.failed,
    4,
  )
})

// test/faults stops smaller suites in every run.
const onlyWithAll = { skip: skip || unlessAll }

test('Ctrl-C ends it with 130, leaves no process, and keeps what had finished', onlyWithAll, async () => {
  const root = exampleSuite()
  const run = await watched(root, [], {}, (child) => child.kill('SIGINT'))
  assert.equal(run.code, 130, run.output)
  const statuses = new Set(allureResults(root).map(({ status }) => status))
  assert.deepEqual([...statuses].sort(), ['passed', 'skipped'])
  assert.match(readFileSync(join(root, 'reports/cucumber.html'), 'utf8'), /<\/html>\s*$/)
})

test('plain cucumber-js runs it too, on the platform that --tags names', async () => {
  const root = exampleSuite()
  const cases = [['@smoke and @ios', 'ios']]
  if (process.env.ALL) cases.push(['@smoke', 'web'], ['@smoke and @android', 'android'])
  for (const [tags, platform] of cases) {
    const processes = markProcesses()
    const run = await startProgram(
      root,
      [process.execPath, 'node_modules/@cucumber/cucumber/bin/cucumber.js', '--tags', tags],
      processes.env,
    ).ended
    assert.equal(run.code, 0, run.output)
    assert.match(run.stderr, new RegExp(`Running on ${platform}`))
    assert.match(run.stdout, /(\d+) scenarios \(\1 passed\)/)
    if (!skip) assert.deepEqual(processes.alive(), [])
  }
})
