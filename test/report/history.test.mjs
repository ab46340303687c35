// What one run remembers for the next: marks, --failed, --repeat, quarantine, merged shards, and a store in trouble.
import assert from 'node:assert/strict'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { standingOf } from '../../dist/report/history/marks.js'
import { emptyHistory, withRun } from '../../dist/report/history/model.js'
import { HistoryStore } from '../../dist/report/history/store.js'
import { mergeRecords } from '../../dist/report/record.js'
import { allureResults, makeSuite, repository, startProgram, trellis } from '../harness/suite.mjs'
import { json, junit, marksOf, run, stubSuite } from './stub.mjs'

const feature = `Feature: Shop
  @quarantine
  Scenario: Chat
    When chat works
  Scenario: Help
    When help works
  Scenario: Cart
    When cart works
  Scenario: Cart
    When coupon works
  Scenario: Search
    When search works
`
const shop = (files) => stubSuite({ 'features/shop.feature': feature, ...files })
const store = '.trellis-history/history.json'
const totals = (root) =>
  ['tests', 'failures', 'skipped'].map((name) => Number(junit(root).documentElement.getAttribute(name)))

test('whole, partial and merged runs', async (t) => {
  const [root, merger] = [await shop({ [store]: '[' }), makeSuite()]
  const kept = async (name, args, env) => {
    const ended = await run(root, args, env)
    cpSync(join(root, 'reports'), join(merger, name), { recursive: true })
    return ended
  }
  const nothing = await run(root, ['--failed'])
  assert.deepEqual([nothing.code, nothing.summary.started, nothing.summary.outcome], [2, false, 'wrong'])
  assert.match(nothing.summary.problem, /--failed has nothing to run/)
  assert.match(nothing.stderr, /Warning: The history was damaged/)
  const first = await kept('old', [], { DOWN: 'search help coupon' })

  await t.test('a partial run says nothing of the other scenarios, and --failed runs what still fails', async () => {
    const partial = await kept('one', ['--shard', '1/2'])
    assert.deepEqual(
      partial.summary.fixed.map(({ scenario }) => scenario),
      ['Search'],
    )
    assert.equal(partial.summary.previous, undefined)
    assert.match(partial.stdout, /Fixed since they last ran\n {2}Search \(web\)/)

    const before = readFileSync(join(root, store), 'utf8')
    assert.equal((await run(root, ['--dry-run'])).summary.dryRun, true)
    assert.equal(readFileSync(join(root, store), 'utf8'), before)

    // The second of two namesakes, now on another line and alone in its run.
    writeFileSync(join(root, 'features/shop.feature'), `\n\n${feature.replace('Help', 'Advice')}`)
    const { summary, stderr } = await run(root, ['--failed'], { DOWN: 'coupon' })
    assert.deepEqual([summary.counts.total, summary.fixed], [1, []])
    assert.deepEqual(
      summary.failures.map(({ line, mark, since }) => [line, mark, since]),
      [[11, 'known', first.summary.startedAt]],
    )
    assert.match(stderr, /--failed leaves out 1 failed scenario .*\n.*renamed/)
  })

  await t.test('shards that have no history are judged where they are merged, even with no Java', async () => {
    const merge = async (...folders) => {
      const ended = await trellis(merger, ['report', ...folders], { PATH: '', JAVA_HOME: '' })
      assert.match(ended.stdout, /Allure report: /)
      return json(merger, 'reports/summary.json')
    }
    const old = await merge('old')
    const two = await kept('two', ['--shard', '2/2'], { DOWN: 'help coupon', TRELLIS_HISTORY: join(merger, 'other') })
    assert.deepEqual(marksOf(two.summary), { Advice: 'new', Cart: 'new' })
    const merged = await merge('one', 'two')
    assert.deepEqual(
      [merged.outcome, merged.counts.total, marksOf(merged)],
      ['failed', 5, { Advice: 'new', Cart: 'known' }],
    )
    assert.match(merged.problem, /another plan/, 'a scenario was renamed between the two')
    assert.equal(merged.failures[1].since, old.startedAt)
    assert.deepEqual(await merge('two', 'one', 'one/allure-results'), merged)
    assert.equal(json(merger, store).runs.length, 2)

    // Its folder still holds the results of the run before it.
    const refused = await kept('unstarted', ['--repeat', '0'])
    assert.equal(refused.code, 2)
    assert.match(refused.stderr, /--repeat takes a whole number from 1/)
    const { problem, counts } = await merge('one', 'unstarted')
    assert.match(problem, /--repeat/)
    assert.equal(counts.total, 3)
  })
})

test('a pass in another job mends a failure only if that job began afterwards', () => {
  const job = (at, exitCode, ...outcomes) => ({
    id: `${at}`,
    parts: [],
    at,
    duration: 10,
    exitCode,
    outcomes,
    profiles: [],
    slowSteps: [],
  })
  const red = job(0, 1, { id: 'a', status: 'failed' }, { id: 'b', status: 'failed', quarantined: true })
  const merged = [5, 20].map((at) => mergeRecords([red, job(at, 0, { id: 'a', status: 'passed' })]))
  assert.deepEqual(
    merged.map(({ exitCode, outcomes }) => `${exitCode} ${outcomes[0].status}`),
    ['1 failed', '0 passed'],
  )
})

test('a quarantined failure fails nothing and does not set off --fail-fast, nor does a damaged history', async () => {
  const root = await shop({ [store]: '{"version":1,"runs":[{' })
  const all = await run(root, ['--fail-fast', '--parallel', '2'], { DOWN: 'chat' })
  assert.deepEqual(
    [all.code, all.summary.outcome, marksOf(all.summary)],
    [0, 'passed', { Chat: 'quarantined' }],
    all.output,
  )
  assert.match(all.output, /5 scenarios: 4 passed, 1 failed in quarantine/)
  assert.deepEqual(totals(root), [5, 0, 1])
  assert.match(junit(root).getElementsByTagName('skipped')[0].getAttribute('message'), /^Quarantined: chat is down/)
  assert.match(all.output, /Warning: The history was damaged. It is kept as .trellis-history\/history.damaged-1.json/)
  assert.equal(Object.keys(json(root, store).scenarios).length, 5)

  const { code, summary, output } = await run(root, ['--tags', '@quarantine'], { DOWN: 'chat' })
  assert.deepEqual([code, summary.outcome, summary.counts.passed], [0, 'quarantined', 0])
  assert.match(output, /Nothing passed/)
})

test('--repeat shows how often a scenario fails, and --fail-on-flaky fails a pass on a retry', async () => {
  const root = await shop()
  const { code, summary, output } = await run(root, ['--name', 'Search', '--repeat', '4'], { SHAKY: 'search' })
  assert.deepEqual([code, summary.counts.passed, totals(root)], [1, 3, [4, 1, 0]])
  assert.match(output, /Search \(web\) .* flaky, failed 1 of 4 times/)
  assert.equal(new Set(allureResults(root).map(({ testCaseId }) => testCaseId)).size, 4)

  const strict = await run(root, ['--retry', '1', '--fail-on-flaky'], { SHAKY: 'help chat' })
  assert.deepEqual([strict.code, strict.summary.outcome, strict.summary.counts.flaky], [1, 'failed', 2])
  assert.deepEqual(totals(root), [5, 1, 0])
})

const pastRun = (id, at) => ({
  id,
  parts: [id],
  at,
  duration: 1,
  outcome: 'passed',
  selection: '',
  statuses: {},
  categories: {},
  retries: 0,
})
const added = (history, at, result = { status: 'passed' }, id = 'a') =>
  withRun(
    history,
    pastRun(`run${at}`, at),
    new Map([[id, { profile: 'web', result: { run: `run${at}`, at, duration: 1, ...result } }]]),
  )

test('marks follow from the earlier results', () => {
  const results = {
    p: { status: 'passed' },
    f: { status: 'failed', signature: 'f' },
    o: { status: 'failed', signature: 'other' },
    r: { status: 'flaky', signature: 'f' },
    b: { status: 'broken', signature: 'b' },
  }
  const markAfter = (letters) =>
    standingOf(
      [...letters].reduce((history, letter, at) => added(history, at, results[letter]), emptyHistory),
      'a',
      'failed',
      ['f'],
    ).mark
  const expected = {
    '': 'new',
    p: 'new',
    pf: 'known',
    pfb: 'known',
    po: 'new',
    fp: 'new',
    fpfp: 'flaky',
    rp: 'flaky',
    rff: 'known',
    rpppppppppp: 'new',
  }
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((letters) => [letters, markAfter(letters)])), expected)
})

test('the history is bounded', () => {
  let history = added(emptyHistory, 0, undefined, 'deleted')
  for (let day = 1; day <= 150; day++) history = added(history, day * 86_400_000)
  assert.deepEqual([history.runs.length, history.runs[0].number, history.scenarios.a.results.length], [100, 151, 10])
  assert.deepEqual(Object.keys(history.scenarios), ['a'])
})

test('processes that write at once lose nothing, and take over a lock that was left behind', async () => {
  const root = makeSuite()
  mkdirSync(join(root, `${store}.lock`), { recursive: true })
  utimesSync(join(root, `${store}.lock`), 0, 0)
  const program = `const { HistoryStore } = require(${JSON.stringify(join(repository, 'dist/report/history/store.js'))})
    const { withRun } = require(${JSON.stringify(join(repository, 'dist/report/history/model.js'))})
    const add = async (at) => console.log(await new HistoryStore('.').update((past) => withRun(past, (${pastRun})(process.pid + '-' + at, at), new Map())) ?? '')
    Promise.all(Array.from({ length: 25 }, (_, at) => add(at)))`
  const ended = await Promise.all([1, 2, 3].map(() => startProgram(root, [process.execPath, '-e', program]).ended))
  assert.equal(ended.map(({ output }) => output.trim()).join(''), '')
  assert.equal(json(root, store).runs.length, 75)
  assert.deepEqual(readdirSync(join(root, '.trellis-history')).sort(), ['.gitignore', 'history.json'])
})

test('a damaged store is set aside, and a newer one is left', async () => {
  const root = makeSuite({ [store]: '' })
  const damaged = ['{"version":1,"runs":[{', '', 'null', '{"version":1,"runs":[],"scenarios":{"a":{"results":3}}}']
  const update = () => new HistoryStore(root).update((history) => added(history, 1))
  for (const text of damaged) {
    writeFileSync(join(root, store), text)
    assert.match(await update(), /was damaged/)
  }
  const kept = damaged.map((_, index) =>
    readFileSync(join(root, `.trellis-history/history.damaged-${index + 1}.json`), 'utf8'),
  )
  assert.deepEqual(kept, damaged)

  writeFileSync(join(root, store), '{"version":2}')
  assert.match(await update(), /from a newer Trellis/)
  assert.equal(readFileSync(join(root, store), 'utf8'), '{"version":2}')
  assert.ok(!existsSync(join(root, `${store}.lock`)))
  assert.match(
    await new HistoryStore(makeSuite({ '.trellis-history': 'a file' })).update((same) => same),
    /was not added/,
  )
})
