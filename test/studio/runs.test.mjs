// Running up to a step, running on several profiles at once, and traces, in real Chromium. The tests go in order.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, afterEach, test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'
import { openPage, until } from './browser.mjs'
import { connect, startStudio } from './studio.mjs'

const [heard, waiting] = [[], []]
const shop = (title, colour) => `<body style="background: ${colour}"><h1>${title}</h1><p id=count>0</p>
  <button onclick="count.textContent++">More</button><script>top.appHasRun = true</script>`
const site = await serve({
  '/web/': shop('Shop', 'white'),
  '/other/': shop('Laden', 'gold'),
  '/tell': (request, response) => (heard.push(request.url.split('?')[1]), response.end()),
  // Nobody goes on until two are there.
  '/meet': (_, response) => waiting.push(response) === 2 && waiting.splice(0).forEach((each) => each.end()),
})
const origin = new URL(site).origin
const root = makeSuite({
  'features/draft.feature': `Feature: Draft
  Background:
    Given the time is "2031-02-03 10:00"
    And I open "."
  Scenario: Half written
    When I tap "shop.more"
    And I tap "shop.more"
    And I tap "shop.more"
    And I have not written this yet
`,
  'features/商店.feature': `Feature: Shop
  Scenario: Title
    Given I open "."
    And the other profile is running too
    Then "shop.title" has the text "Shop"
    And I tap "shop.more"
`,
  'features/people.feature': `Feature: People
  Scenario: Two shoppers
    Given "Bob" joins on "other"
    When I act as "Bob"
    Then "shop.title" has the text "Laden"
    When I act as myself
    Then "shop.title" has the text "Shop"
    And as "Bob", "shop.title" has the text "Laden"
`,
  'locators/shop.yaml': 'elements:\n  more: button\n  title: { css: h1, timeout: 200ms }\n',
  'step-definitions/steps.cjs': `const { After, Before, Given } = require('trellis-bdd')
Before(() => fetch('${origin}/tell?before'))
After(() => fetch('${origin}/tell?after'))
Given('the other profile is running too', { timeout: 60000 }, () => fetch('${origin}/meet'))\n`,
  'profiles/web.yaml': `platform: web\nbaseUrl: ${origin}/web/\ntimeout: 60s\ntrace: failures\n`,
  'profiles/other.yaml': `extends: web\nbaseUrl: ${origin}/other/\n`,
})
const studio = await startStudio(root, ['--on', 'web'])
const { call, socket } = await connect(studio)
const page = await openPage(studio.url, { width: 1280, height: 720 })
const { browser } = page
after(() => (socket.close(), Promise.all([page.close(), studio.stop()])))
afterEach(async () => assert.deepEqual(await page.errors(), []))

const attributes = (selector, name) =>
  browser.execute(
    (css, key) => [...globalThis.document.querySelectorAll(css)].map((each) => each.getAttribute(key)),
    selector,
    name,
  )

test('"to here" stops after the step at the cursor, whatever follows it, and runs no After hook', async () => {
  await page.open('features/draft.feature')
  await browser.$('.cm-line*=And I tap').click()
  await page.click('Run to here')
  await page.shows('.run-heading[data-status=passed]', /Up to draft.feature:7/)
  await page.shows('.device-status', /Connected/)
  assert.equal((await call('inspecting.screen')).nodes.find(({ id }) => id === 'count').label, '2')
  assert.deepEqual(heard, ['before'])

  await browser.$('.cm-line*=not written').click()
  await browser.keys(['Alt', 'Shift', 'Enter'])
  await page.shows('.results .findings', /draft.feature:9/)
})

test('a scenario runs on two profiles at once, and shows side by side', async () => {
  await page.open('features/商店.feature')
  await page.click('Run on several profiles')
  await browser.$('dialog [value=other]').click()
  await page.click('Done', 'dialog')
  await page.click('Run feature')
  await page.shows('.run-heading', /1 passed, 1 failed/)
  assert.deepEqual(await page.texts('.column-names .column'), ['web', 'other'])
  assert.deepEqual(await attributes('.step .column', 'data-status'), [
    ...['passed', 'passed', 'passed', 'passed'],
    ...['passed', 'failed', 'passed', 'skipped'],
  ])
  await page.shows('.failure', /^On other: .*Laden/s)
  await page.shows('.device-hint', /After: Then "shop.title"/)
  assert.deepEqual(await attributes('.side-by-side img', 'alt'), ['The screen of web', 'The screen of other'])
  assert.equal(new Set(await attributes('.side-by-side img', 'src')).size, 2)
})

test("a trace shows the app's page, runs none of its script, and can reach neither Studio nor its token", async () => {
  const own = await browser.getWindowHandle()
  await page.click('Trace on other')
  const [address, ...others] = await attributes('a.trace', 'href')
  assert.deepEqual([address.includes(studio.token), others], [false, []])
  await browser.switchToWindow(await until(async () => (await browser.getWindowHandles()).find((each) => each !== own)))
  const copied = () =>
    [...globalThis.document.querySelectorAll('iframe')].map((each) => each.contentDocument?.body.innerText)
  await until(async () => /Laden/.test(await browser.execute(copied)))
  assert.deepEqual(await page.errors(), [])
  const reach = await browser.execute(async () => {
    const { opener, document, location, appHasRun = false, open, localStorage, sessionStorage } = globalThis
    const fetched = await fetch(location.href).then(Boolean, () => false)
    return [appHasRun, opener, document.referrer, open('/'), fetched, JSON.stringify([localStorage, sessionStorage])]
  })
  assert.ok(!reach.pop().includes(studio.token))
  assert.deepEqual(reach, [false, null, '', null, false])
  await page.errors()
  await browser.closeWindow()
  await browser.switchToWindow(own)

  const status = async (path) => (await fetch(studio.origin + path)).status
  const [, , key, name] = address.split('/')
  const paths = [address, `/report/${key}/..%2Fcucumber.html`, `/report/${key}x/${name}`]
  assert.deepEqual(await Promise.all(paths.map(status)), [200, 404, 404])
})

test('Run again takes the profiles of that run', async () => {
  await page.click('Run on several profiles')
  await browser.$('dialog [value=other]').click()
  await page.click('Done', 'dialog')
  const { id } = await call('runs.latest')
  await page.click('Run again')
  await page.shows(`.run-heading:not([data-run="${id}"])`, /1 passed, 1 failed/)
})

test("a run has several people, and another person's step does not run alone on the device that is shown", async () => {
  const run = async (kind, line) => {
    await call('runs.start', { kind, file: 'features/people.feature', line }, 'People')
    return until(() => call('runs.latest').then((latest) => latest.status !== 'running' && latest))
  }
  const { status, id, scenarios } = await run('scenario', 2)
  assert.equal(status, 'passed')
  const screenOf = (index) => readFileSync(join(root, '.trellis/studio', id, `${scenarios[0].steps[index].screen}.png`))
  assert.deepEqual([screenOf(5).equals(screenOf(2)), screenOf(5).equals(screenOf(4))], [true, false])
  for (const line of [3, 5]) assert.match((await run('step', line)).findings[0].cause, /needs the session of Bob/)
  assert.equal((await run('step', 7)).status, 'passed')
})
