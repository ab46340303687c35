// When XCTest's wait for an idle app is switched off, on a fake clock and a fake driver.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { IdleWait } from '../../dist/platform/ios/idle-wait.js'

/** A tap takes `own` ms, and `waits` times the timeout. Between two taps lies a look of 200 ms. */
function phone({ own = 100, waits, timeout = 0.5 }) {
  let [time, lastInputAt] = [0, 0]
  const state = { timeout, changes: [], gaps: [] }
  const driver = {
    getSettings: async () => ({ waitForIdleTimeout: state.timeout }),
    updateSettings: async (settings) => state.changes.push((state.timeout = settings.waitForIdleTimeout)),
  }
  const wait = new IdleWait(driver, { now: () => time, sleep: async (milliseconds) => void (time += milliseconds) })
  const input = async () => {
    state.gaps.push(time - lastInputAt)
    lastInputAt = time += own + waits * state.timeout * 1000
    return true
  }
  async function send(times, isTap = true) {
    for (; times > 0; times--) {
      time += 200
      await wait.send(input, isTap, lastInputAt)
    }
    return state
  }
  return { wait, send }
}

test('an app that never goes idle loses the wait, and still gets half a second between two inputs', async () => {
  const { changes, gaps } = await phone({ waits: 2 }).send(6)
  assert.deepEqual({ changes, gaps }, { changes: [0], gaps: [200, 200, 200, 500, 500, 500] })
})

test('each scenario leaves the wait on, and the next need not learn again', async () => {
  const { wait, send } = phone({ waits: 2 })
  await send(4)
  await wait.restore()
  assert.deepEqual((await send(1)).changes, [0, 0.5, 0])
})

test('transitions, slow typing and a timeout of the suite keep the wait', async () => {
  assert.deepEqual((await phone({ waits: 1 }).send(6)).changes, [])
  assert.deepEqual((await phone({ waits: 2 }).send(6, false)).changes, [])
  assert.deepEqual((await phone({ waits: 2, timeout: 5 }).send(6)).changes, [])
})

test('a phone that is merely slow gets the wait back after one tap, for good', async () => {
  assert.deepEqual((await phone({ own: 900, waits: 1 }).send(12)).changes, [0, 0.5])
})
