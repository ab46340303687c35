// Studio in real Chromium, where it could change what a test means without a word. The tests go in order.
import assert from 'node:assert/strict'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, afterEach, test } from 'node:test'
import { written } from '../../dist/steps/listing.js'
import { phrases } from '../../dist/steps/phrases.js'
import { serve } from '../harness/site.mjs'
import { makeSuite, trellis } from '../harness/suite.mjs'
import { openPage, until } from './browser.mjs'
import { paneOf } from './inspect-pane.mjs'
import { connect, startStudio } from './studio.mjs'

const todo = (words) =>
  `<li onclick="log('row')"><input class=toggle type=checkbox onclick="event.stopPropagation()" onchange="log('done ${words}'); this.parentNode.remove()"><label>${words}</label>
   <svg class=bin onclick="event.stopPropagation(); log('bin ${words}')"><rect width=20 height=20 /></svg></li>`
let [logged, release] = [[]]
const site = await serve({
  '/': `<!doctype html><style>
      li { position: relative; height: 44px; width: 400px; list-style: none }
      .toggle { position: absolute; width: 40px; height: 40px; margin: 0; opacity: 0 }
      li label { display: block; padding: 10px 60px; background: linear-gradient(90deg, teal 40px, white 40px) }
      svg { position: absolute; top: 10px; right: 0; width: 20px; height: 20px }
    </style><script>const log = (words) => fetch('/log?' + words)</script>
    <button id=save onclick="log('save')">Save</button><h1>Todos</h1><ul>${['Milk', 'Tea', 'Jam'].map(todo).join('')}</ul>
    <p>Nickname <input onchange="log('nick ' + this.value)"></p><p><b>Town</b> <input></p>
    <label>Password <input type=password></label>
    <span id=note ondblclick="log('twice')">A note</span>
    <div style="height: 30px; overflow: auto"><div style="height: 36px"></div><button>Hid</button></div>
    <p id=under style="margin: 0; height: 40px">Under it</p><div style="height: 500px"></div>
    <canvas id=map width=400 height=200 style="background: tan" onclick="log('map ' + Math.floor(event.offsetY / 40))"></canvas>
    <div style="height: 2000px"></div>`,
  '/log': (request, response) => (logged.push(decodeURI(request.url.split('?')[1])), response.end()),
  '/held': (_, response) => (release = () => response.end()),
})
const outline = `Feature: Rows
  Scenario Outline: Titles
    Given I open "/"
    Then "home.title" has the text "<title>"

    Examples:
      | title |
      | Todos |
      | Wrong |
`
const root = makeSuite({
  'features/rows.feature': outline,
  'features/held.feature':
    'Feature: Held\n  Scenario: Held\n    Given I am held\n    And I open "/"\n    Then "home.title" has the text "No"\n',
  'features/typed.feature': 'Feature: Typed\n  Scenario: Typed\n    ',
  'features/todo.feature': 'Feature: Todo\n  Scenario: Todo\n    Given I open "/"\n    Then I see "home.title"\n',
  'features/earlier.feature':
    'Feature: Earlier\n  Scenario: Earlier\n    * I fill "home.title" with "${secret.HOME_PASSWORD}"\n',
  'locators/home.yaml': 'ready: title\nelements:\n  title: { css: h1, timeout: 300ms }\n',
  'step-definitions/steps.cjs': `const { Given } = require('trellis-bdd')
Given('I am held', { timeout: 120000 }, () => fetch('${site.replace(/\/$/, '')}/held'))
Given(/^I (?:add|put) a biscuit to the tin$/, () => {})\n`,
  'data/site.yaml': 'title: Shop\n',
  'features/data.feature': 'Feature: Data\n  Scenario: Data\n    Then "home.title" has the text "${data.site.title}"\n',
  'profiles/web.yaml': `platform: web\nbaseUrl: ${site}\ntimeout: 20s\n`,
  'profiles/other.yaml': 'extends: web\n',
})
const studio = await startStudio(root, ['--on', 'web'])
const { call, events, next, socket } = await connect(studio)
const page = await openPage(studio.url, { width: 1280, height: 720 })
const [{ browser }, pane] = [page, paneOf(page, call)]
after(() => (socket.close(), Promise.all([page.close(), studio.stop()])))
afterEach(async () => assert.deepEqual(await page.errors(), []))

const read = (path) => readFileSync(join(root, path), 'utf8')
const type = async (text) => browser.elementSendKeys(Object.values(await browser.getActiveElement())[0], text)
const press = (...keys) => browser.keys(keys)
const goToLine = async (words) => (await browser.$(`.cm-line*=${words}`).click(), press('End'))
const lines = async () => (await page.texts('.cm-line')).map((line) => line.trim())
const runs = () => events.filter(({ event, detail }) => event === 'run' && detail.status !== 'running')
async function ran(start) {
  const before = runs().length
  await start()
  const { detail } = await until(() => runs()[before])
  // The run before may have ended in the same way.
  await page.shows(`.run-heading[data-run="${detail.id}"][data-status=${detail.status}]`)
  await page.shows('.device-status', /Connected/)
  return detail
}

test('Enter keeps a step that is typed in full, and Tab takes the first offer', async () => {
  await page.open('features/typed.feature')
  await press('Control', 'End')
  for (const step of ['Then the app is not running', '* 向左滑动']) {
    await type(step)
    await page.shows('.cm-tooltip-autocomplete')
    await press('Enter')
  }
  await type('When I tap "home.title')
  await page.shows('.cm-tooltip-autocomplete')
  await press('Enter')
  await type('* I long pre')
  await page.shows('.cm-tooltip-autocomplete li:first-child', /I long press/)
  await press('Tab')
  await page.shows('.cm-tooltip-autocomplete li:first-child', /home.title/)
  await press('Tab')
  await type(' #')
  const typed = [
    'Then the app is not running',
    '* 向左滑动',
    'When I tap "home.title"',
    '* I long press "home.title" #',
  ]
  assert.deepEqual((await lines()).slice(2), typed)
})

test('Enter keeps every phrase, with the offers open', async (t) => {
  const steps = phrases.map(({ text, language }) => written(text, language))
  const results = []
  for (let at = 0; at < steps.length; at += 10)
    results.push(...(await browser.execute(typeEach, steps.slice(at, at + 10))))
  assert.deepEqual(
    results.filter(({ step, text }) => text !== `* ${step}\n`),
    [],
  )
  assert.ok(results.some(({ wasOpen }) => wasOpen))
  t.diagnostic(`${results.filter(({ wasOpen }) => wasOpen).length} of ${steps.length} phrases had offers open`)
  await press('Control', 'a')
  await press('Backspace')
  await type('Feature: Typed\nScenario: Typed\n* I put a biscuit to the tim')
  await page.click('Problems')
  await page.shows('.problems', /Did you mean: I put a biscuit to the tin/)
  await page.click('Search')
  await browser.$('.search').addValue('the tim')
  await page.shows('.found', /typed.feature/)
  await page.click('Files')
  await press('Alt', 'w')
  await page.click('Discard changes', 'dialog')
  rmSync(join(root, 'features/typed.feature'))
})

/** Runs in the page, which is quicker than real keys.  */
async function typeEach(steps) {
  const { document, KeyboardEvent } = globalThis
  const content = document.querySelector('.cm-content')
  const { view } = content.cmTile ?? content.cmView
  const put = (insert, from) =>
    view.dispatch({
      changes: { from, to: view.state.doc.length, insert },
      selection: { anchor: from + insert.length },
      userEvent: 'input.type',
    })
  const start = 'Feature: A\nScenario: A\n'
  const isOpen = () =>
    document.querySelector('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)') !== null
  const results = []
  for (const step of steps) {
    put(`${start}* ${step}`, 0)
    // Quotes end the offers of phrases.
    if (!/["$]/.test(step)) {
      content.dispatchEvent(new KeyboardEvent('keydown', { key: ' ', ctrlKey: true }))
      for (const end = Date.now() + 1000; !isOpen() && Date.now() < end;)
        await new Promise((resolve) => setTimeout(resolve, 10))
    }
    const wasOpen = isOpen()
    content.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }))
    results.push({ step, wasOpen, text: view.state.sliceDoc(start.length) })
  }
  return results
}

test("Run again takes the same row, in a renamed file, on that run's profile", async () => {
  await page.open('features/rows.feature')
  await goToLine('Wrong')
  const first = await ran(() => browser.$('.run-controls .main').doubleClick())
  assert.deepEqual([first.status, first.target.line], ['failed', 9])
  await goToLine('Feature: Rows')
  await type('\n# above')
  await press('Control', 's')
  await page.lacks('.file-tabs .unsaved')
  await call('files.rename', 'features/rows.feature', 'features/titles.feature')
  await call('device.choose', 'other')
  await page.shows('.glass:has(img[alt$=" other"])')
  const { status, target, profile } = await ran(() => page.click('Run again'))
  assert.deepEqual([status, target.file, target.line, profile], ['failed', 'features/titles.feature', 10, 'web'])

  writeFileSync(join(root, 'features/titles.feature'), outline.replace('      | Wrong |\n', ''))
  await until(async () => !(await lines()).includes('| Wrong |'))
  await page.click('Run again')
  await page.shows('.toast', /no longer in features\/titles.feature/)
  await page.click('Dismiss', '.toast')
})

test('marks and links follow their steps when a line is added during a run', async () => {
  await page.open('features/held.feature')
  await goToLine('Scenario: Held')
  await ran(async () => {
    await press('Control', 'Enter')
    await until(() => release)
    await type('\n# added')
    release()
  })
  const markedLine = () => {
    const { y, height } = globalThis.document.querySelector('.run-gutter .run-failed')?.getBoundingClientRect() ?? {}
    return [...globalThis.document.querySelectorAll('.cm-line')].findLast(
      (line) => line.getBoundingClientRect().y < y + height / 2,
    )?.innerText
  }
  assert.match(await until(() => browser.execute(markedLine)), /has the text "No"/)
  await page.click('And I open "/"', '.results')
  await page.shows('.cm-activeLine', /And I open/)
  await page.click('Back to the live screen')
})

test('a single step reads the data files as they are now', async () => {
  const step = () => call('runs.start', { kind: 'step', file: 'features/data.feature', line: 3 }, 'Data')
  assert.equal((await ran(step)).status, 'failed')
  const changed = next('files', (paths) => paths.includes('data/site.yaml'))
  writeFileSync(join(root, 'data/site.yaml'), 'title: Todos\n')
  await changed
  assert.equal((await ran(step)).status, 'passed')
})

const inRow = (words, noun) => (nodes) => {
  const row = nodes.find(({ label, noun }) => label === words && noun === 'label')?.parent
  return nodes.find((node) => node.parent === row && node.noun === noun)
}
const field = (nth) => (nodes) => nodes.filter(({ control }) => control === 'field')[nth]
const steps = async () => (
  await pane.idle(),
  read('features/todo.feature')
    .split('\n')
    .slice(3, -2)
    .map((line) => line.trim())
)

test('a styled checkbox and an icon are recorded by their row, at the cursor, and undone with their element', async () => {
  await page.open('features/todo.feature')
  await goToLine('Given I open')
  await page.click('Record', '.modes')
  const before = read('locators/home.yaml')
  await pane.click(inRow('Tea', 'svg'))
  assert.deepEqual(await steps(), ['When I tap "home.bin(Tea)"'])
  await page.click('Undo step')
  await page.shows('.toast', /Took out/)
  assert.deepEqual([await steps(), read('locators/home.yaml')], [[], before])
  await page.click('Dismiss', '.toast')

  logged = []
  // The second row has moved up by the time that its click is carried out.
  await pane.clickAtOnce(inRow('Milk', 'checkbox'), inRow('Tea', 'checkbox'), inRow('Jam', 'svg'))
  assert.deepEqual(await steps(), [
    'When I check "home.checkbox(Milk)"',
    'And I check "home.checkbox(Tea)"',
    'And I tap "home.bin(Jam)"',
  ])
  assert.match(
    read('locators/home.yaml'),
    /role: listitem, text: .\{name\}.[^]*role: checkbox, within: .?row\(\{name\}\)/,
  )
})

test('no typed text and no click is dropped, and a password gets an empty box and a variable of its own', async () => {
  await pane.click(field(0))
  await type('Bo')
  await pane.click('save')
  await pane.clickAtOnce('note', 'note')
  await pane.click(field(1))
  await type('Oslo')
  await pane.click('Password', 2)
  await page.click('Fill…')
  await page.shows('.value-entry input[type=password]')
  assert.equal(await browser.$('.value-entry [name=text]').getValue(), '')
  await type('wrong-one\n')
  assert.deepEqual((await steps()).slice(3), [
    'And I fill "home.nickname" with "Bo"',
    'And I tap "home.save"',
    'And I double tap "home.note"',
    'And I fill "home.town" with "Oslo"',
    'And I fill "home.password" with "${secret.HOME_PASSWORD_2}"',
  ])
  assert.match(read('locators/home.yaml'), /role: textbox, within: nicknameLabel[^]*role: textbox, rightOf: townLabel/)
})

test('a click on a scrolled page, where there is no element, replays to the same place', async () => {
  assert.equal((await call('inspecting.screen')).nodes.find(({ label }) => label === 'Hid').hit, undefined)
  await pane.wheel('under', 200)
  await pane.click((nodes) => nodes.find(({ id, box, hit }) => id === 'map' && hit?.height > 199 && box.y < 400))
  assert.match((await steps()).slice(8).join('\n'), /^And I scroll to "home.map"\nAnd I tap at /)
  await until(() => logged.length === 7)
  const recorded = logged.splice(0).sort()
  assert.deepEqual(recorded, ['bin Jam', 'done Milk', 'done Tea', 'map 2', 'nick Bo', 'save', 'twice'])
  rmSync(join(root, 'features/earlier.feature'))
  const { code, output } = await trellis(root, ['run', 'features/todo.feature', '--on', 'web'], {
    HOME_PASSWORD_2: 'wrong-one',
  })
  assert.equal(code, 0, output)
  assert.deepEqual(logged.sort(), recorded)
})

test('pointing at something else asks before it replaces a locator, and can be undone', async () => {
  const before = read('locators/home.yaml')
  await page.click('Got it')
  await browser.$('[data-element=save] > button').click()
  await page.click('Point at save anew')
  await pane.click('map')
  await page.shows('dialog', /Replace the locator of save\?[^]*Now: \{ id: save \}\s+New: \{ id: map \}/)
  assert.equal(read('locators/home.yaml'), before)
  await page.click('Replace', 'dialog')
  await until(() => read('locators/home.yaml') !== before)
  await page.click('Undo', '.toast')
  await until(() => read('locators/home.yaml') === before)
})

test('the keyboard finds a node in the tree and saves it, and a deleted file is not unsaved', async () => {
  await press('Alt', 'l')
  await page.shows('.tree-search input:focus')
  await type('under it\n')
  await browser.$('.element-name input').setValue('below')
  await press('Enter')
  await until(() => /below:\n +web: \{ id: under \}/.test(read('locators/home.yaml')))
  rmSync(join(root, 'features/todo.feature'))
  await page.shows('.notice', /gone from the disk/)
  assert.deepEqual(await page.texts('.file-tabs .front.unsaved'), [])
  await page.click('Save it again')
  await until(() => existsSync(join(root, 'features/todo.feature')))
})
