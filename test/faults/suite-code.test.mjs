// What a suite's own code can do to a run, with one worker and with several: it never costs a verdict or a report.
import assert from 'node:assert/strict'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { allureResults, startTrellis, trellis } from '../harness/suite.mjs'
import { json, junit } from '../report/stub.mjs'
import { standIn, suiteOf } from './stand-in.mjs'
import { attemptsIn } from './verdicts.mjs'

const { profile } = await standIn()
const more = (code) => ({ 'step-definitions/more.cjs': `const bdd = require('trellis-bdd')\n${code}\n` })
const failureOf = (root, name) => json(root, 'reports/summary.json').failures.find(({ scenario }) => scenario === name)

for (const devices of [1, 2]) {
  const suite = (scenarios, files) =>
    suiteOf(scenarios, { 'profiles/web.yaml': `${profile}devices: ${devices}`, ...files })

  test(`a step that exits or never yields fails, and the rest run (${devices})`, async () => {
    const root = suite(
      {
        Fails: ['it fails in attempt 1'],
        Exits: ['it exits in attempt 1'],
        Spins: ['it spins in attempt 1'],
        '@again Spins once': ['it spins in attempt 1'],
        Last: ['it passes'],
      },
      more('bdd.setDefaultTimeout(3000)'),
    )
    const run = await trellis(root, ['run', '--retry', '1', '--retry-tag-filter', '@again'])
    assert.equal(run.code, 1, run.output)
    assert.deepEqual(attemptsIn(root, run), {
      ...{ Fails: ['failed'], Exits: ['failed'], Spins: ['failed'] },
      ...{ 'Spins once': ['failed', 'passed'], Last: ['passed'] },
    })
    assert.match(failureOf(root, 'Exits').message, /process.exit\(0\)\.\n {2}at step-definitions\/steps.cjs:\d+/)
    assert.match(failureOf(root, 'Spins').message, /timed out after 3s/)
    for (const name of ['Exits', 'Spins']) assert.equal(failureOf(root, name).category, 'test defect')
  })

  test(`an AfterAll hook that exits fails the run, and every report is whole (${devices})`, async () => {
    const root = suite({ One: ['it passes'], Two: ['it passes'] }, more('bdd.AfterAll(() => process.exit(0))'))
    const run = await trellis(root, ['run', '--format', 'json:out.json'])
    assert.equal(run.code, 1, run.output)
    assert.match(run.stdout, /more.cjs:2:[^]*process.exit\(0\)[^]*2 scenarios: 2 passed/)
    assert.equal(junit(root).documentElement.getAttribute('errors'), '1')
    assert.equal(json(root, 'out.json')[0].elements.length, 2)
    assert.ok(existsSync(join(root, 'reports/cucumber.html')))
  })

  for (const what of ['a check', 'a timer', ...(devices === 1 ? ['an exit'] : [])]) {
    test(`${what} that one scenario leaves behind is never blamed on the next (${devices})`, async () => {
      const root = suite({ '@serial A': [`it leaves ${what} behind`], '@serial B': ['later comes'] })
      const run = await trellis(root, ['run'])
      assert.equal(run.code, 1, run.output)
      assert.deepEqual(json(root, 'reports/summary.json').failures, [])
      assert.match(
        run.stdout,
        what === 'an exit' ? /steps.cjs:\d+[^]*process.exit/ : /steps.cjs:\d+[^]*too late[^]*stray/,
      )
      assert.equal(junit(root).documentElement.getAttribute('errors'), '1')
    })
  }
}

test('a file that exits as it loads is a mistake that names it', async () => {
  for (const file of ['step-definitions/exit.cjs', 'cucumber.js']) {
    const root = suiteOf({ One: ['it passes'] }, { 'profiles/web.yaml': profile, [file]: '\nprocess.exit(0)' })
    for (const command of ['run', 'check']) {
      const run = await trellis(root, [command])
      assert.equal(run.code, 2, run.output)
      assert.ok(run.output.includes(`${file}:2:9`), run.output)
    }
    assert.equal(json(root, 'reports/summary.json').outcome, 'wrong')
  }
})

test('SIGTERM ends a run whose step never yields', async () => {
  const root = suiteOf({ Spins: ['it says "spinning"', 'it spins in attempt 1'] }, { 'profiles/web.yaml': profile })
  const { child, prints, ended } = startTrellis(root, ['run'])
  await prints(/spinning/)
  child.kill('SIGTERM')
  const run = await ended
  assert.equal(run.code, 130, run.output)
  assert.deepEqual(attemptsIn(root, run), { Spins: ['skipped'] })
})

test('Ctrl-C ends a dry run', async () => {
  const scenarios = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`S${index}`, ['it passes']]))
  const { child, prints, ended } = startTrellis(suiteOf(scenarios, { 'profiles/web.yaml': profile }), ['run', '-d'])
  await prints(/- S0/)
  child.kill('SIGINT')
  const { code, stdout } = await ended
  assert.equal(code, 130)
  assert.doesNotMatch(stdout, /- S2999/)
})

test('a step that stops the clock changes no time in the reports', async () => {
  const root = suiteOf(
    { Stops: ['it stops the clock', 'it passes'], Next: ['it passes'] },
    { 'profiles/web.yaml': profile },
  )
  const began = Date.now()
  assert.equal((await trellis(root, ['run'])).code, 0)
  for (const { start, stop } of allureResults(root).flatMap((result) => [result, ...result.steps]))
    assert.ok(began - 1000 <= start && start <= stop && stop <= Date.now() + 1000, `${start} to ${stop}`)
})

test('a message of any length, with no stack, is reported at once', { timeout: 60_000 }, async () => {
  const code = `bdd.When('it lists', () => {
    const error = new Error('Not one of: ' + '"a country", '.repeat(5000))
    throw Object.assign(error, { stack: error.message })
  })`
  const root = suiteOf({ Lists: ['it lists'] }, { 'profiles/web.yaml': profile, ...more(code) })
  assert.equal((await trellis(root, ['run'])).code, 1)
  assert.match(failureOf(root, 'Lists').message, /^Not one of: "a country"/)
})

test("the suite's rule for the queue holds, and each worker loads the code under its own id", async () => {
  const code = `const { appendFileSync } = require('node:fs')
  const id = process.env.CUCUMBER_WORKER_ID
  require('@cucumber/cucumber').setParallelCanAssign((pickle, running) => running.length === 0)
  bdd.Before(() => appendFileSync('log', '(' + id))
  bdd.After(() => appendFileSync('log', ')'))`
  const scenarios = { A: ['later comes'], B: ['later comes'], C: ['later comes'] }
  const root = suiteOf(scenarios, { 'profiles/web.yaml': `${profile}devices: 2`, ...more(code) })
  assert.equal((await trellis(root, ['run'])).code, 0)
  assert.match(readFileSync(join(root, 'log'), 'utf8'), /^(\([01]\)){3}$/)
})

test('reports that are deleted during a run are written again as far as they can be, and a failure still wins', async () => {
  const code = "bdd.When('it cleans up', () => require('node:fs').rmSync('reports', { recursive: true }))"
  for (const [first, exitCode] of [
    ['it passes', 3],
    ['it fails in attempt 1', 1],
  ]) {
    const root = suiteOf({ One: [first], Two: ['it cleans up'] }, { 'profiles/web.yaml': profile, ...more(code) })
    const run = await trellis(root, ['run'])
    assert.equal(run.code, exitCode, run.output)
    assert.match(run.stdout, /deleted during the run/)
    assert.equal(junit(root).documentElement.getAttribute('tests'), '2')
    assert.equal(json(root, 'reports/summary.json').counts.total, 2)
    assert.match(readFileSync(join(root, 'reports/messages.ndjson'), 'utf8'), /"name":"One"[^]*testRunFinished/)
  }
})

test('a full disk is told, and costs only the files that it refuses', { skip: !existsSync('/dev/full') }, async () => {
  const code = "bdd.When('the disk fills', () => require('node:fs').symlinkSync('/dev/full', 'reports/junit.xml'))"
  for (const [last, exitCode] of [
    ['it passes', 3],
    ['it fails in attempt 1', 1],
  ]) {
    const root = suiteOf({ One: ['the disk fills'], Two: [last] }, { 'profiles/web.yaml': profile, ...more(code) })
    const run = await trellis(root, ['run'])
    assert.equal(run.code, exitCode, run.output)
    assert.match(run.stdout, /reports are incomplete.*no space left[^]*2 scenarios: /)
    assert.match(json(root, 'reports/summary.json').problem, /no space left/)
    assert.equal(allureResults(root).length, 2)
  }
})

test('--keep-going runs the sound scenarios, and reports the others', async () => {
  const root = suiteOf(
    {
      Sound: ['it passes'],
      Undefined: ['it says "before"', 'it flies 3 times', 'it says "after"'],
      Again: ['it flies 4 times'],
      Unknown: ['I tap "nowhere.button"'],
      Empty: [],
      '@red Red': ['it fails in attempt 1'],
    },
    { 'profiles/web.yaml': profile },
  )
  const refused = await trellis(root, ['run'])
  assert.equal(refused.code, 2)
  assert.equal(refused.stderr.match(/No step definition matches/g).length, 1, refused.stderr)
  assert.match(refused.stderr, /also used at features\/a.feature:12/)

  const run = await trellis(root, ['run', '--keep-going', '--tags', 'not @red'])
  assert.equal(run.code, 2, run.output)
  const statuses = Object.fromEntries(allureResults(root).map(({ name, status }) => [name, status]))
  assert.deepEqual(statuses, {
    Sound: 'passed',
    Undefined: 'broken',
    Again: 'broken',
    Unknown: 'broken',
    Empty: 'broken',
  })
  assert.match(run.stdout, /^before$/m)
  assert.doesNotMatch(run.stdout, /^after$/m)
  assert.match(failureOf(root, 'Unknown').message, /no page "nowhere"/)
  assert.equal((await trellis(root, ['run', '--keep-going'])).code, 1)
})

test('a scenario that is not to run stops no other, and "skip:" reports it as skipped', async () => {
  const root = suiteOf(
    { Sound: ['it passes'], '@wip Empty': [], '@manual @mobile Unwritten': ['it flies'] },
    { 'profiles/web.yaml': profile },
  )
  assert.equal((await trellis(root, ['run', '--tags', 'not @wip and not @manual'])).code, 0)
  const advice = (await trellis(root, ['check'])).stdout
  assert.match(advice, /tagged @wip or @manual run like any other[^]*@mobile is not a platform tag/)

  writeFileSync(join(root, 'trellis.yaml'), 'skip: "@wip or @manual"')
  const run = await trellis(root, ['run'])
  assert.equal(run.code, 0, run.output)
  assert.deepEqual(attemptsIn(root, run), { Sound: ['passed'], Empty: ['skipped'], Unwritten: ['skipped'] })

  writeFileSync(join(root, 'trellis.yaml'), 'skip: wip')
  assert.match((await trellis(root, ['check'])).stdout, /trellis.yaml:1:7[^]*"wip" is not a tag/)
})

test('a misspelt platform tag stops the run, though it is why its scenario is not selected', async () => {
  const root = suiteOf(
    { '@web Sound': ['it passes'], '@wbe @smoke Lost': ['it passes'] },
    { 'profiles/web.yaml': profile },
  )
  assert.equal((await trellis(root, ['run', '--tags', '@web'])).code, 2)
})

test('a definition with an unknown parameter type is named', async () => {
  const root = suiteOf(
    { A: ['it flies to Oslo'] },
    { 'profiles/web.yaml': profile, ...more("bdd.When('it flies to {city}', (_) => {})") },
  )
  assert.match((await trellis(root, ['check'])).stdout, /nothing defines its parameter type \{city\}/)
})
