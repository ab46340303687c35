// Which scenario runs when, and what becomes of one whose session or worker dies.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { emptyHistory } from '../../dist/report/history/model.js'
import { jobOf, Queue } from '../../dist/run/queue/queue.js'
import { rulesOf } from '../../dist/run/queue/rules.js'
import { allureResults, trellis } from '../harness/suite.mjs'
import { json } from '../report/stub.mjs'
import { standIn, suiteOf } from './stand-in.mjs'
import { attemptsIn } from './verdicts.mjs'

test('a fault is tried again, a failure is not, and neither is taken for the other', async () => {
  const { profile } = await standIn()
  const cases = {
    'Lost session': [['the session dies in attempt 1'], 'broken passed'],
    'Lost worker': [['the worker dies in attempt 1'], 'broken passed'],
    'Lost at the end': [['after the scenario the session dies in attempt 1'], 'broken passed'],
    Poisonous: [['the session dies in attempts 1 2 3'], 'broken broken broken'],
    'Fault then failure': [['the session dies in attempt 1', 'it fails in attempt 2'], 'broken failed'],
    'Failure then lost session': [
      ['after the scenario the session dies in attempt 1', 'it fails in attempt 1'],
      'failed',
    ],
    'Failure then lost worker': [['after the step the worker dies in attempt 1', 'it fails in attempt 1'], 'failed'],
    '@retried Retry is not used up': [
      ['the session dies in attempt 1', 'it fails in attempt 2'],
      'broken failed passed',
    ],
    '@retried Broken retry': [
      ['it fails in attempt 1', 'the session dies in attempts 2 3 4'],
      'failed broken broken broken failed',
    ],
  }
  const by = (pick) => Object.fromEntries(Object.entries(cases).map(pick))
  const root = suiteOf(
    by(([name, [steps]]) => [name, steps]),
    { 'profiles/web.yaml': `${profile}devices: [{ udid: left }, { udid: right }]` },
  )
  const run = await trellis(root, ['run', '--retry', '1', '--retry-tag-filter', '@retried'])
  assert.equal(run.code, 1, run.output)
  assert.deepEqual(
    attemptsIn(root, run),
    by(([name, [, attempts]]) => [name.replace('@retried ', ''), attempts.split(' ')]),
  )
  const { failures } = json(root, 'reports/summary.json')
  assert.deepEqual(
    failures.filter(({ mark }) => mark === 'flaky').map(({ scenario }) => scenario),
    ['Retry is not used up'],
  )
  for (const { status, message } of failures) if (status === 'failed') assert.equal(message, 'The total is wrong')
  assert.match(run.stdout, /! Lost worker .* broken on .*\n {2}Its worker process was ended by SIGKILL/)
  assert.match(readFileSync(join(root, 'reports/junit.xml'), 'utf8'), /Attempt 1 was broken on .*The session was lost/)
  const seats = allureResults(root)
    .filter(({ name }) => name === 'Lost session')
    .map(({ parameters }) => parameters.find(({ name }) => name === 'seat').value)
  assert.match(seats.join(), /^(left|right),(left|right)$/)
})

test('with no seat left a profile ends at once and lists the rest, and the others finish', async () => {
  const [doomed, sound] = await Promise.all([standIn(), standIn()])
  const root = suiteOf(
    {
      '@web First': ['it passes'],
      '@web Second': ['the server collapses in attempt 1'],
      '@web Third': ['it passes'],
      '@web Fourth': ['it passes'],
      '@windows Elsewhere': ['it passes'],
    },
    {
      'profiles/web.yaml': doomed.profile,
      'profiles/windows.yaml': sound.profile.replace('web', 'windows') + 'capabilities: { app: Root }',
    },
  )
  const run = await trellis(root, ['run'])
  assert.equal(run.code, 3, run.output)
  assert.deepEqual(attemptsIn(root, run), {
    First: ['passed'],
    Second: ['broken', 'broken'],
    Third: ['broken'],
    Fourth: ['broken'],
    Elsewhere: ['passed'],
  })
  assert.match(run.stdout, /The rack has no power/)
})

test('sessions on two servers are told apart, though they have one id', async () => {
  const [first, second] = await Promise.all([standIn(), standIn()])
  const root = suiteOf(
    { '@web Here': ['it passes'], '@windows There': ['the server collapses in attempt 1'], '@web Back': ['it passes'] },
    {
      'profiles/web.yaml': first.profile,
      'profiles/windows.yaml': second.profile.replace('web', 'windows') + 'capabilities: { app: Root }',
    },
  )
  const run = await trellis(root, ['run', '--parallel', '1'])
  assert.deepEqual([first.refuses, second.refuses], [false, true], run.output)
  assert.deepEqual(attemptsIn(root, run), { Here: ['passed'], There: ['broken', 'broken'], Back: ['passed'] })
})

/** A queue of scenarios written as "NAME PROFILE [MILLISECONDS] [@TAG]". */
function queueOf(scenarios, profiles) {
  const history = { ...emptyHistory, scenarios: {} }
  const jobs = scenarios.map((text) => {
    const [, name, profile, duration, tag] = /^(\w+) (\w+) ?(\d+)? ?(@\w+)?/.exec(text)
    const id = `${name}/web/${profile}`
    if (duration) history.scenarios[id] = { profile, results: [{ status: 'passed', duration: Number(duration) }] }
    return jobOf({ pickle: { id, name, tags: tag ? [{ name: tag }] : [] } })
  })
  const slots = new Map(Object.entries(profiles).map(([name, [count, reset = 'scenario']]) => [{ name, reset }, count]))
  const rules = rulesOf({ slots, workers: 9 }, { capacity: () => 9 }, { history, idOf: (id) => id })
  const ordered = rules.order(jobs)
  const queue = new Queue([...ordered], { ...rules, canAssign: async () => true })
  const running = new Map()
  for (let taker = 0; taker < jobs.length; taker++) queue.take().then((job) => running.set(job.pickle.name, job))
  const after = async (name) => {
    if (name) queue.release(running.get(name), false)
    running.delete(name)
    await new Promise(setImmediate)
    return [...running.keys()].sort().join('')
  }
  return { order: ordered.map(({ pickle }) => pickle.name).join(''), after }
}

test('the longest go first, where a profile has several seats and keeps no state', () => {
  const scenarios = ['a p 1', 'b p 30', 'c p', 'd p 20', 'e p 2', 'f p 40']
  assert.equal(queueOf(scenarios, { p: [2] }).order, 'fbcdea')
  for (const p of [[1], [2, 'feature'], [2, 'never']]) assert.equal(queueOf(scenarios, { p }).order, 'abcdef')
})

test('@serial scenarios never overlap, on any profile, and others fill the seats meanwhile', async () => {
  const scenarios = ['a p 9', 'b p 1 @serial', 'c p 1 @serial', 'd q 1 @serial', 'e q', 'f r 1 @serial', 'g r']
  const { after } = queueOf(scenarios, { p: [2], q: [1], r: [1, 'never'] })
  assert.equal(await after(), 'abe', 'g may count on f, so it does not pass it')
  assert.equal(await after('b'), 'ace')
  assert.equal(await after('e'), 'ac')
  assert.equal(await after('c'), 'ad')
  assert.equal(await after('d'), 'af')
  assert.equal(await after('f'), 'ag')
})
