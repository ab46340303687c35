// `--pause` and `I pause for a look`, in a terminal that util-linux's `script` provides, and with none.
import assert from 'node:assert/strict'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite, repository, startProgram, trellis } from '../harness/suite.mjs'

const page = `<!doctype html><button id="pay" onclick="note.textContent = 'Paid'">Pay</button>
<button id="help" onclick="note.textContent = 'Helped'">Help</button><p id="note"></p>`

const suite = async () =>
  makeSuite({
    'profiles/web.yaml': `platform: web\nbaseUrl: ${await serve({ '/': page })}`,
    'locators/shop.yaml': 'elements:\n  pay: { id: buy, timeout: 200ms }\n  help: { id: help }',
    'step-definitions/steps.cjs': `require('trellis-bdd').When('I pay', function () { return this.pages.shop.elements.pay.tap() })`,
    'features/shop.feature': `@web
Feature: Shop
  Scenario: Paying
    When I pause for a look
    Then I see the text "Helped"
    When I pay
    Then I see the text "Paid"`,
  })

test(
  'a person looks, mends a locator and retries',
  { skip: process.platform !== 'linux', timeout: 180_000 },
  async (t) => {
    const root = await suite()
    const command = `"${process.execPath}" "${join(repository, 'bin/trellis.js')}" run --pause`
    const { child, prints, ended } = startProgram(root, ['script', '-qec', command, '/dev/null'], { TERM: 'xterm' })
    t.after(() => child.kill())
    const type = (keys, answer) => (child.stdin.write(keys), prints(answer))
    await prints(/Paused\..*trellis> /s)
    await type('screen\r', /button "Pay" +\{ id: pay \}\s+button "Help" +shop\.help/)
    await type('locate { css: button }\r', /2 visible matches/)
    await type('I fly\r', /No step definitions match/)
    await type('I tap "shop.h', /I tap "shop\.h/)
    await type('\t', /I tap "shop\.help/)
    await type('"\r', /✓/)
    await type('continue\r', /Paused at a failure:\s+I pay\s+shop\.pay did not appear.*trellis> /s)
    writeFileSync(join(root, 'locators/shop.yaml'), 'elements:\n  pay: { id: pay }')
    await type('retry\r', /1 passed/)
    const { code, output } = await ended
    assert.equal(code, 0)
    assert.match(output, /tried again from a pause/)
  },
)

test(
  "a pause in code, or in a method that code calls, stops the step's time limit, which then goes on",
  { skip: process.platform !== 'linux', timeout: 180_000 },
  async (t) => {
    const scenario = (name, step) => `  Scenario: ${name}\n    When ${step}\n`
    const root = makeSuite({
      'profiles/web.yaml': `platform: web\nbaseUrl: ${await serve({ '/': page })}`,
      'locators/shop.yaml': 'elements: {}\nmethods:\n  look: [I pause for a look]',
      'step-definitions/steps.cjs': `const { When } = require('trellis-bdd')
const limit = { timeout: 1500 }
When('I look by a method', limit, function () { return this.pages.shop.look() })
When('I look and hang', limit, async function () { await this.pages.shop.pauseForALook(); await new Promise(() => {}) })
When('the limit has passed', () => new Promise((resolve) => setTimeout(resolve, limit.timeout + 100)))`,
      'features/shop.feature': `Feature: Shop\n${scenario('Method', 'I look by a method')}${scenario('Code', 'I look and hang')}`,
    })
    const refused = await trellis(root, ['check'])
    assert.match(refused.output, /steps\.cjs:4.*waits for a person at a terminal/s)
    const command = `"${process.execPath}" "${join(repository, 'bin/trellis.js')}" run --parallel 2`
    const { child, prints, ended } = startProgram(root, ['script', '-qec', command, '/dev/null'], { TERM: 'xterm' })
    t.after(() => child.kill())
    const type = (keys, answer) => (child.stdin.write(keys), prints(answer))
    await prints(/trellis> /)
    await type('the limit has passed\r', /✓/)
    await type('continue\r', /continue.*continue.*Paused\..*trellis> /s)
    await type('continue\r', /\d failed/)
    const { output } = await ended
    assert.match(output, /When I look and hang.*function timed out, ensure the promise resolves within 1500 milli/s)
    assert.match(output, /1 passed/)
    assert.doesNotMatch(output, /✓.*Paused\..*Paused\.|Paused\.[^✓]*Paused\./s, 'one scenario at a time')
  },
)

test(
  'Ctrl-C at the prompt ends the run, with its reports',
  { skip: process.platform !== 'linux', timeout: 180_000 },
  async (t) => {
    const root = await suite()
    const command = `"${process.execPath}" "${join(repository, 'bin/trellis.js')}" run`
    const { child, prints, ended } = startProgram(root, ['script', '-qec', command, '/dev/null'], { TERM: 'xterm' })
    t.after(() => child.kill())
    await prints(/Paused\..*trellis> /s)
    child.stdin.write('\x03')
    assert.equal((await ended).code, 130)
    assert.ok(existsSync(join(root, 'reports/junit.xml')))
  },
)

test('with no terminal the flag is refused, and the step is a mistake', async () => {
  const root = await suite()
  const [flag, step] = [await trellis(root, ['run', '--pause']), await trellis(root, ['run'])]
  assert.deepEqual([flag.code, step.code], [2, 2])
  assert.match(flag.output, /--pause takes steps from a terminal/)
  assert.match(step.output, /shop\.feature:4.*waits for a person at a terminal/s)
})
