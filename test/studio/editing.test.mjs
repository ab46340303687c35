// What Studio tells the editor: findings on unsaved text, completions, and where a step's names are written.
import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { makeSuite } from '../harness/suite.mjs'
import { connect, startStudio } from './studio.mjs'

const steps = (more = '') => String.raw`const { Given } = require('trellis-bdd')
Given(/^I (?:am|was) logged in as "([^"]*)"(?: again)? with (\d+) lives?\.$/, function (name, lives) {})
Given('I buy/order {int} apple(s) for {string} and {string}', function (count, one, other) {})
${more}`
const root = makeSuite({
  'features/shop.feature': '@smoke\nFeature: Shop\n  Scenario: In\n    When I do "login.sign in" with "a"\n',
  'locators/login.yaml': `ready: email
open: /login
elements:
  email:
    android: { id: email }
    web: { id: email, secret: true }
  account: { text: '{name}' }
  next: { android: { id: next } }
methods:
  sign in:
    with: [name]
    steps:
      - I tap "account(<name>)"
`,
  'locators/home.yaml': 'ready: email\nelements:\n  email: h1\n',
  'profiles/web.yaml': 'platform: web\nbaseUrl: http://127.0.0.1/\n',
  'step-definitions/steps.cjs': steps(),
})
const studio = await startStudio(root)
const { call, next } = await connect(studio)
after(() => studio.stop())

const mistakes = async (...drafts) => (await call('editing.check', drafts)).findings.filter(({ warning }) => !warning)
const draft = (step) => ['features/shop.feature', `Feature: Shop\n  Scenario: In\n    When ${step}\n`]
const complete = (text, language = 'en', earlier = []) => call('editing.complete', { text, earlier }, language)
const labels = async (...args) => (await complete(...args)).options.map(({ label }) => label)

test('the checker reads unsaved texts in the place of their files, and forgets them again', async () => {
  const [{ at, cause, remedy }] = await mistakes(draft('I tap "login.emial"'))
  assert.deepEqual(at, { file: 'features/shop.feature', line: 3, column: 5 })
  assert.match(`${cause} ${remedy}`, /no element "emial".*Did you mean "email"/)
  assert.deepEqual(await mistakes(draft('I tap "home.logo"'), ['locators/home.yaml', 'elements:\n  logo: img\n']), [])
  assert.deepEqual(await mistakes(), [])
  assert.deepEqual((await call('editing.check', [])).tags, ['@smoke'])
})

test("whole steps are offered: the suite's own, and the built-in ones in the feature's language", async () => {
  const templates = async (...args) => (await complete(...args)).options.map(({ template }) => template)
  const english = await templates('I ')
  assert.deepEqual(english.slice(0, 2), [
    'I am logged in as "${text}" with ${number} live.',
    'I buy ${number} apple for "${text}" and "${text2}"',
  ])
  assert.ok(english.includes('I fill "${1:}" with "${2:text}"'))
  assert.ok((await templates('', 'zh-CN')).includes('点击 "${1:}"'))
  assert.ok(!english.includes('点击 "${1:}"'))
  assert.equal((await complete('if I see "email", I ta')).from, 'if I see "email", '.length)
})

test('between quotes, the names that fit that slot are offered', async () => {
  const elements = ['home.email', 'login.email', 'login.account(name)', 'login.next']
  for (const text of ['I tap "', 'I type "x" into "lo', '"', 'I tap $lo', '点击“', 'if I see "email", I tap "'])
    assert.deepEqual(await labels(text), elements, text)
  for (const text of ['I open the "', 'I am on the "h', '位于“'])
    assert.deepEqual(await labels(text), ['home', 'login'], text)
  assert.deepEqual(await labels('I do "'), ['login.sign in'])
  for (const text of ['I fill "email" with "', 'I see the text "']) assert.deepEqual(await labels(text), [], text)
  const { options, from } = await complete('I tap "e', 'en', ['I am on the "home" page'])
  assert.deepEqual([from, options.filter(({ near }) => near).map(({ label }) => label)], [7, ['home.email']])
})

test("a step leads to its locator for the profile's platform, on the page that the scenario is at", async () => {
  const places = async (text, earlier = []) =>
    (await call('editing.explain', { text, earlier })).names.map(({ file, line }) => `${file}:${line}`)
  assert.deepEqual(await places('I tap "email"', ['I open the "login" page']), ['locators/login.yaml:6'])
  assert.deepEqual(await places('点击“email”', ['位于“home”页面']), ['locators/home.yaml:3'])
  assert.deepEqual(await places('I tap "next"'), ['locators/login.yaml:8'], 'where the missing one belongs')
  assert.deepEqual(await places('if I see "account(A)", I do "sign in" with "a"'), [
    'locators/login.yaml:7',
    'locators/login.yaml:10',
  ])
  assert.deepEqual(await places('I tap "email"'), [])
  const { code } = await call('editing.explain', { text: 'I order 2 apples for "a" and "b"', earlier: [] })
  assert.equal(code, 'step-definitions/steps.cjs:3')
})

test("a change to the suite's code is picked up, and code that fails to load is a finding", async () => {
  assert.match((await mistakes(draft('I dance')))[0].cause, /No step definition matches/)
  const changed = next('files')
  writeFileSync(join(root, 'step-definitions/steps.cjs'), steps("throw new Error('Half written')"))
  await changed
  const [{ at, cause }] = await mistakes()
  assert.deepEqual([at.file, at.line, cause], ['step-definitions/steps.cjs', 4, 'Half written'])
  assert.deepEqual(await labels('I do "'), ['login.sign in'])
})

test('a profile with a mistake says so, and runs nothing', async () => {
  const changed = next('device')
  writeFileSync(join(root, 'profiles/web.yaml'), 'platform: web\ntimout: 1s\n')
  assert.match((await changed).profile.problem, /profiles\/web.yaml:2.*Did you mean "timeout"/s)
  await assert.rejects(call('runs.start', { kind: 'tags', tags: '' }, 'All'), { message: /timout/ })
})
