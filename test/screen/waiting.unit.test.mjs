// The waiting loop, on a fake clock and a fake device. Each look takes 100 ms, and the timeout is a second.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { theOnly, waitFor } from '../../dist/page/waiting/wait.js'

const target = { name: 'cart.pay', strategy: 'id', value: 'pay', values: {}, definition: { page: 'cart' } }
const match = { description: 'the Button "Pay"', enabled: true, mayBeCovered: true }
const [nothing, one] = [[], [match]].map((matches) => ({ matches, hidden: [] }))
const unsettled = { ...nothing, unsettled: true }
const doubting = (kind) => ({ ...nothing, doubt: async () => ({ kind, cause: `It is a ${kind}.` }) })

const appears = { purpose: 'see', judge: theOnly(() => ({ result: 'seen' })) }
const goes = {
  purpose: 'see',
  provesAbsence: () => true,
  needsClearView: true,
  judge: (looked) => (looked.matches.length === 0 ? { result: 'gone' } : { kind: 'present', looked }),
}

/** `screen` gives what a look that starts at a time finds. */
async function run(wait, screen, { lookTime = 100, trouble, latest, ...more } = {}) {
  let time = 0
  const starts = []
  const device = {
    async look(sought) {
      if (sought === target) starts.push(time)
      time += lookTime
      return screen(time - lookTime, sought)
    },
    trouble: async () => trouble,
    screen: () => Promise.reject(new Error('It has no tree.')),
  }
  const profile = { platform: 'android', timeout: 1000 }
  const context = { device, profile, pages: new Map(), lastSeen: { note() {}, isNew() {}, latest }, note() {}, ...more }
  const clock = { now: () => time, sleep: async (milliseconds) => void (time += milliseconds) }
  const outcome = await waitFor(context, target, wait, clock).catch(({ message }) => message)
  return { outcome, looks: starts.length, lastStart: starts.at(-1) }
}

test('what holds already costs one look, and what is late is waited for', async () => {
  assert.deepEqual(await run(appears, () => one), { outcome: 'seen', looks: 1, lastStart: 0 })
  assert.deepEqual(await run(appears, (at) => (at < 700 ? nothing : one)), {
    outcome: 'seen',
    looks: 8,
    lastStart: 700,
  })
})

test('the look that decides starts after the timeout, however slow a look is', async () => {
  assert.deepEqual(await run(appears, () => nothing), {
    outcome: 'cart.pay did not appear within 1s',
    looks: 11,
    lastStart: 1000,
  })
  assert.equal((await run(appears, (at) => (at === 0 ? nothing : one), { lookTime: 5000 })).outcome, 'seen')
})

test('a screen that keeps changing proves nothing, and is not waited for for ever', async () => {
  const { outcome, lastStart } = await run(goes, () => unsettled)
  assert.match(outcome, /kept changing/)
  assert.equal(lastStart, 1400)
  assert.match((await run(goes, () => doubting('change'))).outcome, /kept changing/)
})

test('a nudge that moves the screen starts the clock again', async () => {
  let nudges = 30
  const { outcome, lastStart } = await run({ ...appears, nudge: async () => nudges-- > 0 }, () => nothing)
  assert.deepEqual([outcome, lastStart], ['cart.pay did not appear within 1s', 4000])
})

test('an error is never an absence, and ends the wait at once', async () => {
  const { outcome, looks } = await run(goes, () => nothing, { trouble: 'The app has crashed.' })
  assert.deepEqual([outcome, looks], ['The app has crashed.\nSo Trellis cannot tell whether cart.pay is there.', 1])
  assert.equal((await run(goes, () => Promise.reject(new Error('No answer')))).outcome, 'No answer')
})

test('an absence waits for a banner or an alert to go, and then looks again', async () => {
  for (const kind of ['banner', 'overlay']) {
    assert.deepEqual(await run(goes, (at) => (at < 500 ? doubting(kind) : nothing)), {
      outcome: 'gone',
      looks: 6,
      lastStart: 500,
    })
    assert.match((await run(goes, (at) => (at < 500 ? doubting(kind) : one))).outcome, /was still visible/)
    assert.match((await run(goes, () => doubting(kind))).outcome, /^It is a \w+.\nSo Trellis cannot tell/)
  }
})

test('a scenario that last saw something on the alert may say what is not on it', async () => {
  const latest = { name: 'the title', strategy: 'text' }
  const under = (kind) => run(goes, (_, sought) => (sought === latest ? one : doubting(kind)), { latest })
  assert.equal((await under('overlay')).outcome, 'gone')
  assert.match((await under('banner')).outcome, /cannot tell/)
})

test('an action happens once, after any obstacle has gone', async () => {
  let taps = 0
  const tap = {
    purpose: 'tap',
    judge: theOnly(({ obstacle }) => (obstacle ? { kind: 'obstacle', obstacle } : { result: ++taps })),
  }
  const covered = { ...nothing, matches: [{ ...match, obstacle: 'is covered' }] }
  assert.deepEqual(await run(tap, (at) => (at < 300 ? covered : one)), { outcome: 1, looks: 4, lastStart: 300 })
  assert.equal((await run(tap, () => covered)).outcome, 'cart.pay is visible, but after 1s it is covered')
  assert.match((await run(tap, () => ({ ...nothing, matches: [match, match] }))).outcome, /still had 2 visible matches/)
  assert.equal(taps, 1)
})
