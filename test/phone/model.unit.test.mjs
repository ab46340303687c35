import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { lessonTitles } from '../../demo/dist/app/lessons.js'
import { lingua } from '../../demo/dist/app/lingua.js'
import { Phone } from '../../demo/dist/phone/model/phone.js'
import { readApp } from '../../demo/dist/phone/model/read-app.js'
import { drawScreenshot } from '../../demo/dist/phone/model/screenshot.js'
import { Traffic } from '../../demo/dist/phone/model/traffic.js'
import { centre, flatten } from '../../demo/dist/phone/model/view.js'

const appWith = (nodes) => ({
  id: 'a.b',
  name: 'Test',
  state: { taps: 0 },
  latency: 0,
  launch: { go: 'only' },
  screens: { only: { nodes } },
})

function run(app, platform = 'android') {
  let now = 0
  const phone = new Phone(app, platform, 1, () => now)
  phone.launch()
  const wait = (ms) => (now += ms)
  const shown = () => flatten(phone.screen().root).filter((view) => view.visible)
  const view = (text) => shown().find((candidate) => [candidate.text, candidate.hint].includes(text))
  const tap = (text) => phone.tap(centre(view(text).visible))
  const steps = (...texts) => texts.forEach((text) => (wait(200), tap(text), wait(200)))
  return { phone, wait, view, tap, steps }
}

test('the old screen stays until the next one arrives', () => {
  const { phone, wait, tap } = run(lingua())
  assert.equal(phone.screenName(), undefined)
  wait(40)
  tap('Log in')
  wait(39)
  assert.equal(phone.screenName(), 'start')
  wait(1)
  assert.equal(phone.screenName(), 'choice')
})

test('a node appears, slides, becomes enabled and vanishes on time', () => {
  const timing = { appearAfter: 100, slideFor: 100, enableAfter: 200, vanishAfter: 300 }
  const { wait, view, tap } = run(appWith([{ kind: 'button', text: '{taps}', tap: { increment: 'taps' }, ...timing }]))
  assert.equal(view('0'), undefined)
  wait(150)
  assert.equal(view('0').frame.x, 116)
  tap('0')
  wait(50)
  tap('0')
  assert.equal(view('1').frame.x, 16)
  wait(100)
  assert.equal(view('1'), undefined)
})

test('an overlay takes the tap until it goes', () => {
  const button = { kind: 'button', text: 'Add', tap: { increment: 'taps' } }
  const { phone, wait, tap } = run(appWith([button, { kind: 'overlay', vanishAfter: 50 }]))
  tap('Add')
  wait(50)
  tap('Add')
  assert.deepEqual(
    [phone.taps.map(({ target }) => target.kind), phone.variables.get('taps')],
    [['overlay', 'button'], 1],
  )
})

test('a horizontal list follows only a sideways drag', () => {
  const children = [{ kind: 'button', text: 'Card {i}', repeat: 10 }]
  const { phone, view } = run(appWith([{ kind: 'list', direction: 'horizontal', children }]))
  assert.equal(phone.drag({ x: 300, y: 80 }, { x: 300, y: 10 }), false)
  assert.equal(phone.drag({ x: 300, y: 80 }, { x: -5000, y: 80 }), true)
  assert.deepEqual([view('Card 1'), view('Card 10').frame.x], [undefined, 254])
})

test('Lingua counts a lesson once, and keeps the count over a restart', () => {
  assert.deepEqual([lessonTitles.length, lessonTitles[36], lessonTitles[39]], [40, 'At the airport', 'Farewells'])
  const { phone, wait, view, steps } = run(lingua())
  const lesson = ['Lessons', 'Lesson 2: Numbers', 'Mark as done']
  steps('Log in', 'Continue as guest', ...lesson, ...lesson)
  phone.terminate()
  phone.launch()
  wait(40)
  assert.ok(view('1 of 40 lessons done'))
  assert.equal(phone.variables.get('lesson'), 0)
})

for (const [brokenLogin, screen] of [
  [false, 'reminders'],
  [true, 'email'],
]) {
  test(`with brokenLogin ${brokenLogin}, the right password on iOS leads to ${screen}`, () => {
    const { phone, view, steps } = run(lingua({ brokenLogin }), 'ios')
    steps('Log in', 'Continue with email')
    phone.setText(view('Email'), 'learner@example.com')
    phone.setText(view('Password'), 'correct-horse')
    steps('Log in')
    assert.equal(phone.screenName(), screen)
  })
}

test('a fault skips the requests that it is told to, and then hits once', async () => {
  const { phone } = run(appWith([]))
  const traffic = new Traffic(phone)
  traffic.inject({ crash: true, match: 'POST /click', skip: 1 })
  const handle = traffic.watch(() => phone.appState())
  const states = []
  for (const path of ['/click', '/find', '/click', '/click']) {
    states.push(await handle({ method: 'POST', path, body: '' }))
    phone.launch()
  }
  assert.deepEqual(states, ['foreground', 'foreground', 'not running', 'foreground'])
})

test('a screenshot shows the text', async () => {
  const draw = (text) => drawScreenshot(run(appWith([{ kind: 'label', text }])).phone.screen())
  assert.deepEqual(await draw('one'), await draw('one'))
  assert.notDeepEqual(await draw('one'), await draw('two'))
})

test('an app file is read, and a mistake in it is named with its place', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'phone-'))
  t.after(() => rmSync(folder, { recursive: true }))
  const read = (app) => {
    writeFileSync(join(folder, 'app.json'), JSON.stringify(app))
    return readApp(join(folder, 'app.json'))
  }
  assert.equal(read(lingua()).name, 'Lingua')
  assert.throws(() => read(appWith([{ kind: 'label', txet: 'a' }])), /app.json: screens.only.nodes\[0\]: "txet"/)
  assert.throws(() => read(appWith([{ kind: 'button', tap: { go: 'gone' } }])), /tap.go: "gone" is not one of only/)
  assert.throws(() => read(appWith([{ kind: 'button', tap: { toast: 'a', back: true } }])), /exactly one of/)
})
