// What the back end does across a run: clean-ups after any end, kept states, variables, and the keys of a profile.
import assert from 'node:assert/strict'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { allureResults, startTrellis, trellis } from '../harness/suite.mjs'
import { shopSuite, startShop } from './shop.mjs'

function suiteWith(scenarios, files = {}) {
  const root = shopSuite({ 'own/a.feature': `@web\nFeature: A\n${scenarios}`, ...files })
  rmSync(join(root, 'features'), { recursive: true })
  return root
}

const seeded = `
    * I send POST "orders" with:
      | customer | Ann |
    * I remember "id" of the response as "order"
    * afterwards I send DELETE "orders?id=\${order}"`
const code = (steps) => ({ 'step-definitions/own.cjs': `const { When, expect } = require('trellis-bdd')\n${steps}` })

test('a clean-up is sent after a failure and after the death of its worker, and its own failure counts', async () => {
  const { SITE, orders } = await startShop()
  const root = suiteWith(
    `Scenario: Fails${seeded}\n* the response has the status 500
     Scenario: Exits${seeded}\n* I exit
     Scenario: Refused${seeded}\n* afterwards I send POST "status?is=409"`,
    code(`When('I exit', () => process.exit(0))`),
  )
  const run = await trellis(root, ['run', 'own'], { SITE })
  assert.deepEqual([run.code, orders.size], [1, 0], run.output)
  assert.deepEqual(
    allureResults(root).map(({ status }) => status),
    ['failed', 'failed', 'failed'],
  )
  assert.match(run.stdout, /The clean-up POST \/api\/status\?is=409 got the status 409/)
})

test('a clean-up is sent after Ctrl-C', { skip: process.platform === 'win32' }, async () => {
  const { SITE, orders, log } = await startShop()
  const root = suiteWith(`Scenario: Waits${seeded}\n* I send GET "me"\n* I see the text "Never"`)
  const { child, ended } = startTrellis(root, ['run', 'own'], { SITE, TIMEOUT: '2m' })
  while (!log.includes('GET /api/me') && child.exitCode === null) await sleep(50)
  assert.equal(orders.size, 1)
  child.kill('SIGINT')
  assert.deepEqual([(await ended).code, orders.size], [130, 0])
})

test('a kept state is not used once it has expired, after other steps, with other values or by another account', async () => {
  const { SITE, log } = await startShop()
  const signIn = 'Given I have done "shop.sign in" with "Kim"'
  const unique = 'Given I have done "more.sign up"\nThen I see the text "Signed in as ${unique}"'
  const root = suiteWith(
    `Scenario: First\n${signIn}
     Scenario: Kept\n${signIn}\nAnd I send POST "expire"
     Scenario: Expired\n${signIn}
     Scenario: Kept anew\n${signIn}
     Scenario: After another step\nGiven I set the cookie "theme" to "red"\n${signIn}\nThen the cookie "theme" has the value "red"
     Scenario: Another account\n* "Bob" joins\n* as "Bob", ${signIn.slice(6)}
     Scenario: A unique name\n${unique}
     Scenario: Another unique name\n${unique}`,
    {
      'profiles/two.yaml': 'extends: web\naccounts: [{ id: a }, { id: b }]',
      'locators/more.yaml': `methods:\n  sign up:\n    - I do "shop.sign in" with "\${unique}"\n    - I see the text "Signed in"`,
    },
  )
  const run = await trellis(root, ['run', 'own', '--on', 'two'], { SITE, TIMEOUT: '3s' })
  assert.equal(run.code, 0, run.output)
  assert.equal(log.filter((line) => line === 'Kim logs in').length, 4)
  assert.match(run.stdout, /✓ Expired.*\n {2}The kept state did not work, so the steps are done again/)
})

test('--env-file, emulate, pageErrors, data in the tables of own steps, and this.driver.mock', async () => {
  const { SITE } = await startShop()
  const root = suiteWith(
    `Background:\n* I open the "shop" page
     Scenario: Passes
       * I tap the text "Device"
       * I see the text "412 2.625 true true"
       * I get:
         | \${env.COLOUR} | \${data.users.ann.age} | \${profile.shop.floors} | \${other} |
     Scenario: Breaks\n* I tap the text "Break"\n* I tap the text "Load"\n* I see the text "Hello"
     Scenario: Mocks\n* I mock`,
    {
      '.env': 'COLOUR=red',
      'ci.env': 'COLOUR=blue',
      'profiles/phone.yaml': 'extends: web\nemulate: Pixel 7\npageErrors: fail',
      ...code(`When('I get:', (table) => void expect(table.raw()).to.eql([['blue', '31', '2', '\${other}']]))
        When('I mock', async function () { await this.driver.mock('**/api/me') })`),
    },
  )
  const run = await trellis(root, ['run', 'own', '--on', 'phone', '--env-file', 'ci.env'], { SITE })
  const [passes, breaks, mocks] = allureResults(root)
  assert.equal(passes.status, 'passed', run.output)
  assert.match(breaks.statusDetails.message, /has had an uncaught error/)
  assert.match(mocks.statusDetails.message, /needs "webSocketUrl: true"[^]*the server answers/)
  assert.match(run.stdout, /test defect: this.driver.mock/)
})

test('a mock of WebdriverIO ends with its scenario, and its log stays out of the terminal', async () => {
  const { SITE } = await startShop()
  const load = '* I tap the text "Load"\n* I see the text "Hello'
  const root = suiteWith(
    `Scenario: Mocks\n* I open the "shop" page\n* I mock\n${load} Mock"\nScenario: Real\n* I open the "shop" page\n${load} Nobody"`,
    {
      'profiles/bidi.yaml': 'extends: web\ncapabilities: { webSocketUrl: true }',
      ...code(`When('I mock', async function () { (await this.driver.mock('**/api/me')).respond({ name: 'Mock' }) })`),
    },
  )
  const run = await trellis(root, ['run', 'own', '--on', 'bidi'], { SITE })
  assert.equal(run.code, 0, run.output)
  assert.doesNotMatch(run.output, /INFO|BIDI/)
})

test('check finds what cannot work', async () => {
  const cases = [
    ['* I see the text "${data.users.ann.nmae}"', /no "nmae" under "ann" in data\/users.yaml[^]*Did you mean "name"/],
    ['* I see the text "${profile.shop.city}"', /no "city" under "shop" in "values:" of the profile "web"/],
    ['* the response has the status 200', /No request has been sent/],
    ['* I send POST "orders" with:\n"""\n{ a: 1 }\n"""', /not JSON/],
    ['* I send POST "orders" with:\n| a | 1 |\n| a.b | 2 |', /"a.b" does not fit/],
    ['* I send GET "file:///etc/hosts"', /not an HTTP address/],
    ['* the time is "2031-02-30 10:00"', /not a date and time/],
    ['* the screen is accessible except for "colour-contrast"', /Did you mean "color-contrast"/],
    ['* "Bob" joins\n* as "Bbo", I go back', /"Bbo" has not joined[^]*Did you mean "Bob"/],
    ['* "Bob" joins on "andriod"', /no profile "andriod"/],
    ['* "Bob" joins on "android"\n* as "Bob", I reload the page', /cannot be done on android/],
    ['* "Bob" joins on "android"\n* I act as "Bob"\n* the time is "2031-02-03"', /cannot be done on android/],
    ['* "Bob" joins on "ios"\n* "Cy" joins on "ios"', /needs 2 devices of "ios" at once, and that profile has 1/],
    ['* "Bob" joins on "one"\n* "Cy" joins on "one"', /needs 2 accounts at once/],
    ['* "Bob" joins on "plain"\n* as "Bob", the app sent GET "/"', /only if the app sends them to \$\{relay.url\}/],
  ]
  const root = suiteWith(cases.map(([steps], index) => `Scenario: ${index}\n${steps}\n`).join(''), {
    'profiles/one.yaml': 'extends: web\naccounts: [{ id: a }]',
    'profiles/plain.yaml': 'platform: android\ncapabilities: { appPackage: com.example.test }',
  })
  const { stdout } = await trellis(root, ['check', 'own', '--json'], { SITE: 'http://127.0.0.1:9/' })
  const found = JSON.parse(stdout).findings.filter(({ severity }) => severity === 'error')
  assert.equal(found.length, cases.length, stdout)
  found.forEach(({ cause, remedy }, index) => assert.match(`${cause}\n${remedy}`, cases[index][1]))
})
