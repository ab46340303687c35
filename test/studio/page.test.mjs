// Studio's page in real Chromium, from the first edit to Ctrl-C. The tests share one Studio, and go in order.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, afterEach, test } from 'node:test'
import { markProcesses, skip } from '../harness/processes.mjs'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'
import { openPage, until } from './browser.mjs'
import { connect, startStudio } from './studio.mjs'

const markup = '<img src=x onerror=alert(1)>'
const password = 'correct-horse-battery'
const site = await serve({
  '/': `<h1>${markup.replace('<', '&lt;')}</h1><input id=pass><p id=count>0</p>
    <button onclick="count.textContent++; document.body.style.background = 'teal'">More</button>`,
})
const root = makeSuite({
  'features/count.feature': `Feature: Counting
  @good
  Scenario: Once ${markup}
    Given I open the "home" page
    When I tap "more"
    Then "count" has the text "1"

  Scenario: Wrong
    Given I open the "home" page
    When I fill "pass" with "\${secret.WORD}"
    And I print the word
    Then "title" has the text "Shop"
    And I tap "more"
`,
  'features/steps.feature': `Feature: Steps
  Scenario: By hand
    When I tap "more"
    And I tap twice
    Then "count" has the text "3"
    And I see "never"

  @slow
  Scenario: Endless
    Given I open the "home" page
    And I tap "more"
    Then I see "never"
`,
  'features/draft.feature': 'Feature: Draft\r\n  Scenario: One\r\n    Given I open the "home" page\r\n',
  'features/中文.feature': '功能: 计数\n  场景: 一次\n    当 点击“more”\n',
  'locators/home.yaml': `ready: more
open: /
elements:
  more: button
  count: { id: count }
  pass: { id: pass }
  title: { css: h1, timeout: 200ms }
  never: { id: never, timeout: 5m }
`,
  'step-definitions/steps.cjs': `const { Before, When } = require('trellis-bdd')
Before(async function () { await this.driver.url('about:blank') })
When('I print the word', () => console.log('The word is', process.env.WORD))
When('I tap twice', async function () { for (const _ of [1, 2]) await this.pages.home.elements.more.tap() })
`,
  'profiles/web.yaml': `platform: web\nbaseUrl: ${site}\ntimeout: 60s\n`,
  '.env': `WORD=${password}\n`,
})
const archive = join(root, '.trellis/studio')
for (let count = 10; count < 35; count++) {
  mkdirSync(join(archive, `202001010000000${count}-000000`), { recursive: true })
  writeFileSync(join(archive, `202001010000000${count}-000000/run.json`), count % 2 ? '{"version":2}' : '{')
}
const processes = markProcesses()
const studio = await startStudio(root, [], processes.env)
const { call, events } = await connect(studio)
const page = await openPage(studio.url)
const { browser } = page
after(() => Promise.all([page.close(), studio.stop()]))
afterEach(async () =>
  assert.deepEqual(
    (await page.errors()).filter((error) => !/WebSocket/.test(error)),
    [],
  ),
)

const read = (path) => readFileSync(join(root, path), 'utf8')
const type = async (text) => browser.elementSendKeys(Object.values(await browser.getActiveElement())[0], text)
const press = (...keys) => browser.keys(keys)
const goToLine = async (words) => {
  await browser.$(`.cm-line*=${words}`).click()
  await press('End')
}
const picture = () => browser.execute(() => globalThis.document.querySelector('.device-column img')?.src)
const sessions = () =>
  processes
    .alive()
    .filter(({ command }) => /--remote-debugging/.test(command) && !/--type=|^\/bin\/sh /.test(command))
    .map(({ pid }) => pid)

test('a step is completed, checked while unsaved, saved with its line ends, and leads to its locator', async () => {
  await page.open('features/中文.feature')
  assert.deepEqual(await page.texts('.code-title, .code-keyword, .code-string'), ['功能:', '场景:', '当', '“more”'])
  await page.open('features/draft.feature')
  await press('Control', 'End')
  await type('    When I tap "mor"')
  await page.shows('.cm-lintRange-error')
  await page.click('Problems')
  await page.shows('.problems', /There is no element "mor".*Did you mean "more"/s)
  await press('Control', 'p')
  await type('draf\n')
  await page.edits('features/draft.feature')
  await press('ArrowLeft')
  await press('Control', ' ')
  await page.click('home.more', '.cm-tooltip')
  await page.lacks('.cm-lintRange-error')
  await press('Control', 's')
  await page.lacks('.file-tabs .unsaved')
  assert.match(read('features/draft.feature'), /page\r\n {4}When I tap "home.more"$/)
  await press('Control', 'd')
  await page.shows('.cm-activeLine', /more: button/)
})

test('a reload keeps the open files, and the line after a title is indented', async () => {
  const tabs = await page.texts('.file-tabs')
  await page.open('features/draft.feature')
  await browser.refresh()
  // The files open one by one, and each is in front for a moment.
  await until(async () => String(await page.texts('.file-tabs')) === String(tabs))
  await page.edits('features/draft.feature')
  await goToLine('Scenario: One')
  await type('\n* I go back')
  await page.shows('.cm-activeLine', /^ {4}\* I go back$/)
  await press('Control', 's')
  await page.lacks('.file-tabs .unsaved')
})

test('a change on the disk shows up, and is a conflict with both sides where there is unsaved work', async () => {
  const text = (name) => `Feature: ${name}\n  Scenario: One\n    Given I open the "home" page\n`
  await page.open('features/draft.feature')
  writeFileSync(join(root, 'features/draft.feature'), text('Theirs'))
  await page.shows('.cm-line', /Feature: Theirs/)
  await goToLine('Theirs')
  await type(' and mine')
  await press('Alt', 'w')
  await page.click('Cancel', 'dialog')
  writeFileSync(join(root, 'features/draft.feature'), text('Theirs again'))
  await page.shows('.cm-merge-a', /Theirs again/)
  await page.shows('.cm-merge-b', /Theirs and mine/)
  await type('!')
  await page.shows('.cm-merge-b', /Theirs and mine!/)
  await press('Backspace')
  await press('Control', 's')
  await page.shows('.toast', /was not saved/)
  await page.click('Keep both files')
  await page.lacks('.conflict')
  assert.deepEqual(
    [read('features/draft.feature'), read('features/draft-mine.feature')],
    [text('Theirs again'), text('Theirs and mine')],
  )
  await page.edits('features/draft.feature')
  await press('Control', 'z')
  await page.shows('.cm-line', /Theirs and mine/)
  await press('Control', 's')
  await page.lacks('.file-tabs .unsaved')
})

test('files are made, renamed and searched', async () => {
  await page.click('New page')
  await type('home\n')
  await page.shows('dialog [role=alert]', /There is already a locators\/home.yaml/)
  await type('s\n')
  await page.edits('locators/homes.yaml')
  await press('F2')
  await page.shows('dialog')
  await type('cart\n')
  await page.edits('locators/cart.yaml')
  assert.deepEqual(readdirSync(join(root, 'locators')), ['cart.yaml', 'home.yaml'])
  await page.click('Search')
  await browser.$('.search').addValue('<IMG')
  await page.click('onerror', '.found')
  await page.shows('.cm-activeLine', /Scenario: Once <img/)
  await page.click('Files')
})

test('the tab of a deleted file keeps its name from others, and is a conflict if the file comes back', async () => {
  const mine = join(root, 'features/draft-mine.feature')
  await page.open('features/draft-mine.feature')
  rmSync(mine)
  await page.shows('.notice', /gone from the disk/)
  await page.open('features/draft.feature')
  await press('F2')
  await page.shows('dialog')
  await press('Control', 'a')
  await type('draft-mine\n')
  await page.shows('dialog [role=alert]', /draft-mine.feature is still open/)
  await page.click('Cancel', 'dialog')
  await page.click('draft-mine.feature', '.file-tabs')
  writeFileSync(mine, 'Feature: Back\n')
  await page.shows('.conflict')
  assert.equal((await page.texts('.notice')).length, 1)
  await page.click("Use the disk's")
  await page.open('features/count.feature')
})

test("a feature's results come step by step, with each screen, and text stays text", async () => {
  await page.click('Run feature')
  await page.shows('.run-heading', /1 passed, 1 failed/)
  const first = events.filter(({ event, detail }) => event === 'scenario' && detail.index === 0)
  const moments = first.map(({ detail }) => detail.scenario.steps.map(({ status }) => status).join())
  assert.ok(moments.includes('passed,running,pending'), moments.join('\n'))
  assert.ok((await page.shows('.failure', /locators\/home.yaml:7/)).includes(markup))
  await page.shows('.run-gutter .run-failed')

  await page.click(`Once ${markup}`, '.results')
  await page.click('I open the "home" page', '.results')
  await page.shows('.device-column', /After: Given I open/)
  const before = await picture()
  await press('ArrowDown')
  await page.shows('.device-column', /After: When I tap/)
  await until(async () => (await picture()) !== before)
  assert.deepEqual(await page.texts('img[src=x]'), [])
  assert.ok(!existsSync(join(root, 'reports/summary.json')), "the command line's reports are left alone")
})

test('a secret is in no event and in no file of the run', async () => {
  await page.click('Output')
  await page.shows('.output', /The word is \*\*\*/)
  const files = readdirSync(archive, { recursive: true }).filter((file) => /\.\w+$/.test(file))
  assert.ok(files.some((file) => file.endsWith('cucumber.html')))
  assert.deepEqual(
    files.filter((file) => readFileSync(join(archive, file), 'utf8').includes(password)),
    [],
  )
  assert.ok(!JSON.stringify(events).includes(password))
})

test('past runs are bounded, and a report runs where it can neither learn the token nor reach Studio', async () => {
  assert.equal(readdirSync(archive).length, 20)
  const [{ id, report }, ...others] = await call('runs.past')
  assert.deepEqual([JSON.parse(read(`.trellis/studio/${id}/run.json`)).version, others], [1, []])
  assert.ok(!report.includes(studio.token))
  const own = await browser.getWindowHandle()
  await page.click('Runs')
  await page.click('Report of count.feature')
  await browser.switchToWindow(await until(async () => (await browser.getWindowHandles()).find((each) => each !== own)))
  await page.shows('body', /features\/count.feature/)
  const reach = await browser.execute(async () => {
    const { origin, opener, document, location } = globalThis
    return [
      origin,
      opener,
      document.referrer,
      await fetch(location.href, { mode: 'no-cors' }).then(
        () => 'reached',
        () => 'blocked',
      ),
    ]
  })
  assert.deepEqual(reach, ['null', null, '', 'blocked'])
  await page.errors()
  await browser.closeWindow()
  await browser.switchToWindow(own)
  await page.click('Files')
})

test('steps run one by one on the screen as the run left it, with no reset and no hook, and Stop ends one', async () => {
  await page.open('features/steps.feature')
  await goToLine('When I tap')
  for (const next of [/I tap twice/, /has the text "3"/, /I see "never"/]) {
    await press('Alt', 'Enter')
    await page.shows('.cm-activeLine', next)
  }
  await press('Alt', 'Enter')
  await page.shows('.step[data-status=running]', /never/)
  await page.click('Stop')
  await page.shows('.run-heading[data-status=stopped]')
  assert.equal((await call('runs.past')).length, 1)
})

test('Stop ends a run by tag, and leaves the same session usable', { skip }, async () => {
  const before = sessions()
  assert.equal(before.length, 1)
  await page.click('Run by tag')
  await page.click('@slow', 'dialog')
  await page.click('Run', 'dialog')
  await page.shows('.step[data-status=running]', /Then I see "never"/)
  await assert.rejects(call('device.restart'), { reason: 'busy' })
  await press('Control', '.')
  await page.shows('.run-heading[data-status=stopped]', /@slow/)
  assert.deepEqual(await page.texts('.failure'), [])
  await page.open('features/count.feature')
  await goToLine('has the text')
  await page.click('Run step')
  await page.shows('.run-heading[data-status=passed]', /count.feature:6/)
  assert.deepEqual(sessions(), before)
})

test('a scenario that has moved is found when it is run again', async () => {
  const moved = read('features/count.feature').replace('    When I tap', `${'\n'.repeat(5)}    # moved\n$&`)
  writeFileSync(join(root, 'features/count.feature'), moved)
  await page.shows('.cm-line', /# moved/)
  await page.click('Runs')
  await page.click('1 passed, 1 failed', '.sidebar')
  await page.click('Run Wrong', '.results')
  const { detail } = await until(() => events.find(({ event, detail }) => event === 'run' && detail.title === 'Wrong'))
  await call('runs.stop')
  await page.shows('.run-heading:not([data-status=running])', /Wrong/)
  await page.shows('.device-status', /Connected/)
  assert.equal(detail.target.line, 14)
})

test('a device that dies says so, and connects again', { skip }, async () => {
  process.kill(Number(sessions()[0]), 'SIGKILL')
  await page.shows('.device-column [role=alert]', /No connection to web.*The session was lost/s)
  await page.click('Connect again')
  await page.shows('.device-status', /Connected/)
  assert.equal(sessions().length, 1)
})

test('Ctrl-C ends all that Studio started, and the page offers what was not saved', { skip }, async () => {
  await goToLine('Counting')
  await type('!')
  assert.equal((await studio.stop()).code, 130)
  await until(
    () => processes.alive().length === 0,
    () => JSON.stringify(processes.alive()),
  )
  await page.shows('.server-gone', /Studio has stopped.*Download count.feature/s)
})
