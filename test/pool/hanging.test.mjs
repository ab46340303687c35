// A server that stops answering.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { asEnvironmentError } from '../../dist/webdriver/errors.js'
import { trellis } from '../harness/suite.mjs'
import { attached, makeMachine, noting, posixOnly } from './machine.mjs'

/** The 10 s of a probe, which are counted in ticks, pass in one, and the clock then says that minutes have gone by. */
const haste = `const [every, now] = [setInterval, Date.now]
let ticks = 0
globalThis.setInterval = (work, time) => (time === 100 ? every(() => (ticks++, work()), 10) : every(work, time))
Date.now = () => now() + (ticks >= 100 && require('node:fs').existsSync('hung') ? 180_000 : 0)`

test('an Appium that hangs while it opens a session is started again, and the phone stays', posixOnly, async () => {
  const android = { env: { ...attached('a'), HANGS: 'once', NODE_OPTIONS: ' ' }, requestTimeout: '1s' }
  const root = makeMachine(
    { android },
    { 'features/a.feature': 'Feature: A\n  Scenario: A\n    Given I wait for the file "hung"\n', 'haste.cjs': haste },
  )
  const NODE_OPTIONS = `--require ${JSON.stringify(join(root, 'haste.cjs'))}`
  const { code, output } = await trellis(root, ['run'], { NODE_OPTIONS })
  assert.equal(code, 0, output)
  assert.match(output, /Appium of android has stopped answering\. It is being started again/)
})

test('an Appium that drops its connections just before it dies is not said to hang', posixOnly, async () => {
  const root = makeMachine({ android: { env: { ...attached('a'), DIES: 'once' } } }, noting('one'))
  const { code, output } = await trellis(root, ['run'])
  assert.equal(code, 0, output)
  assert.match(output, /Appium of android exited with code 7\. It is being started again/)
})

test("a request that got no answer names the profile's key, in whichever way WebdriverIO tells of it", () => {
  for (const words of [
    'Request timed out! Consider increasing the "connectionRetryTimeout" option.',
    'Request failed with error code UND_ERR_HEADERS_TIMEOUT',
  ]) {
    const { message } = asEnvironmentError(new Error(`WebDriverError: ${words}`))
    assert.match(message, /^The session was lost: no answer within the profile's "requestTimeout"\n/)
  }
})
