import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { root } from './servers.mjs'
import { agentWith } from './ios-in-process.mjs'

const list = {
  kind: 'list',
  id: 'list',
  children: [{ kind: 'row', text: 'Row {i}', repeat: 40, tap: { set: { chosen: '{i}' } } }],
}
const field = { kind: 'field', id: 'field', hint: 'Name', bind: 'text' }
const button = (id, at) => ({ kind: 'button', id, text: 'Press', at, tap: { set: { chosen: id } } })
const open = (...nodes) => agentWith(nodes, { chosen: '', text: '' })
const finger = (...actions) => ({
  actions: [{ id: 'f', type: 'pointer', parameters: { pointerType: 'touch' }, actions }],
})
const move = (x, y, more) => ({ type: 'pointerMove', x, y, ...more })
const [down, up] = [{ type: 'pointerDown' }, { type: 'pointerUp' }]

test('errors carry the real codes and statuses', async () => {
  const { request, send, named, attribute } = await open(field)
  await assert.rejects(send('GET', '/nothing'), { code: 'unknown command', status: 404 })
  await assert.rejects(send('DELETE', '/actions'), { code: 'unknown command' })
  await assert.rejects(request('GET', '/session/other/source'), { code: 'invalid session id', status: 404 })
  await assert.rejects(named('nothing'), { code: 'no such element', status: 404 })
  await assert.rejects(attribute('unknown', 'name'), { code: 'stale element reference', status: 404 })
  await assert.rejects(attribute(await named('field'), 'text'), { code: 'unknown error', status: 500 })
  await assert.rejects(send('GET', '/alert/text'), { code: 'no such alert', status: 404 })
  await assert.rejects(send('POST', '/wda/tap', { x: 1 }), { code: 'invalid argument', status: 400 })
  await assert.rejects(request('POST', '/session'), { code: 'session not created', status: 500 })
})

test('an element keeps its id until it is rebuilt, and is stale after', async () => {
  const { clock, named, attribute } = await open({ ...field, rebuildEvery: 100 })
  const id = await named('field')
  assert.equal(await named('field'), id)
  clock.now = 100
  await assert.rejects(attribute(id, 'name'), { code: 'stale element reference' })
  assert.notEqual(await named('field'), id)
})

test('a find answers with the fields asked for, and passes over unknown ones', async () => {
  const { send, configure } = await open(field)
  const find = () => send('POST', '/element', { using: 'id', value: 'field' })
  await configure({
    elementResponseAttributes: 'name,text,label,displayed,value, rect,attribute/name,attribute/hittable',
  })
  const compact = await find()
  assert.deepEqual(Object.keys(compact), ['ELEMENT', 'element-6066-11e4-a52e-4f735466cecf'])
  await configure({ shouldUseCompactResponses: false })
  assert.deepEqual(await find(), {
    ...compact,
    name: 'XCUIElementTypeTextField',
    text: 'Name',
    label: '',
    displayed: true,
    'attribute/name': 'field',
    'attribute/hittable': true,
  })
  await configure({ elementResponseAttributes: 'attribute/text' })
  await assert.rejects(find(), /attribute 'text' is unknown/)
})

test('a cell and a button share their label with a text inside', async () => {
  const { names, find } = await open(button('go'), list)
  assert.deepEqual(await names('predicate string', 'label == "Row 2"'), ['Row 2', 'Row 2'])
  assert.deepEqual(await names('class chain', 'XCUIElementTypeStaticText', await find('id', 'go')), ['Press'])
})

test('a row out of sight is listed, its content is misplaced, and a click scrolls to it', async () => {
  const { phone, send, named, find, attribute } = await open(list)
  const cell = await named('Row 30')
  const text = await find('class chain', '*', cell)
  assert.deepEqual([await attribute(cell, 'visible'), await attribute(cell, 'hittable')], [false, false])
  assert.deepEqual([(await attribute(cell, 'rect')).y, (await attribute(text, 'rect')).y], [60 + 29 * 56, 60])
  await send('POST', `/element/${text}/click`)
  assert.equal(phone.variables.get('chosen'), '30')
})

test('a click on a covered element succeeds, and goes to the cover', async () => {
  const { phone, send, named, attribute } = await open(button('under'), { kind: 'overlay', id: 'cover' })
  const id = await named('under')
  assert.deepEqual([await attribute(id, 'visible'), await attribute(id, 'hittable')], [true, false])
  await send('POST', `/element/${id}/click`)
  assert.deepEqual([phone.taps[0].target.id, phone.variables.get('chosen')], ['cover', ''])
})

test('a click finds the free corner of a half covered element, and misses a hidden one', async () => {
  const hidden = { ...button('hidden', [0, 400, 100, 40]), hidden: true }
  const { phone, send, named } = await open(
    button('under', [0, 100, 100, 40]),
    button('over', [0, 100, 80, 40]),
    hidden,
  )
  await send('POST', `/element/${await named('under')}/click`)
  await send('POST', `/element/${await named('hidden')}/click`)
  assert.deepEqual([phone.taps.length, phone.variables.get('chosen')], [1, 'under'])
})

test('what the keyboard covers is not visible, and a click on it types a key', async () => {
  const { phone, send, named, attribute } = await open(field, button('low', [0, 560, 38, 40]))
  const low = await named('low')
  await send('POST', `/element/${await named('field')}/click`)
  assert.equal(await attribute(low, 'visible'), false)
  await send('POST', `/element/${low}/click`)
  assert.deepEqual([phone.variables.get('text'), phone.variables.get('chosen')], ['q', ''])
})

test('typing appends, a secure field gives bullets, and an empty one its placeholder', async () => {
  const { phone, send, named, attribute } = await open({ ...field, password: true })
  const id = await named('field')
  await send('POST', '/wda/keys', { value: ['lost'] })
  await send('POST', `/element/${id}/value`, { value: ['a', 'b'] })
  await send('POST', `/element/${id}/value`, { text: 'c' })
  await send('POST', '/wda/keys', { value: ['de\b'] })
  assert.deepEqual([phone.variables.get('text'), await attribute(id, 'value')], ['abcd', '••••'])
  assert.equal((await send('GET', '/element/active')).ELEMENT, id)
  await send('POST', `/element/${id}/clear`)
  assert.deepEqual([phone.variables.get('text'), await attribute(id, 'value')], ['', 'Name'])
})

test('a keyboard without the named key stays, and its own key submits the field', async () => {
  const { phone, send, named } = await open({ ...field, submit: { set: { chosen: 'submitted' } } })
  await send('POST', `/element/${await named('field')}/click`)
  await assert.rejects(send('POST', '/wda/keyboard/dismiss', { keyNames: ['done'] }), { code: 'invalid element state' })
  await send('POST', '/wda/keyboard/dismiss', { keyNames: ['go'] })
  assert.deepEqual([phone.screen().keyboard, phone.variables.get('chosen')], [undefined, 'submitted'])
})

test('scroll, drag, swipe and W3C actions move a list', async () => {
  const { send, named, attribute } = await open(list)
  const [table, first] = [await named('list'), await named('Row 1')]
  const scrolled = async () => 60 - (await attribute(first, 'rect')).y
  await send('POST', `/wda/element/${table}/scroll`, { direction: 'down', distance: 1 })
  assert.equal(await scrolled(), 760)
  await send('POST', '/wda/dragfromtoforduration', { fromX: 100, fromY: 200, toX: 100, toY: 500, duration: 1 })
  assert.equal(await scrolled(), 460)
  await send('POST', '/actions', finger(move(100, 500), down, move(100, 400), { type: 'pause', duration: 50 }, up))
  assert.equal(await scrolled(), 560)
  await send('POST', '/wda/swipe', { direction: 'up' })
  assert.ok((await scrolled()) > 560 + 844 / 3)
  await send('POST', `/wda/element/${first}/scroll`, { toVisible: true })
  assert.equal(await scrolled(), 0)
})

test('W3C actions tap from the middle of an element and type, and malformed ones are refused', async () => {
  const { phone, send, named } = await open(field)
  const keys = (...actions) => ({ actions: [{ id: 'k', type: 'key', actions }] })
  const key = (value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))
  await send('POST', '/actions', finger(move(5, 0, { origin: { ELEMENT: await named('field') } }), down, up))
  await send('POST', '/actions', keys(...key('a'), ...key('b'), ...key('\uE003')))
  assert.deepEqual([phone.taps[0].x, phone.variables.get('text')], [200, 'a'])
  await assert.rejects(send('POST', '/actions', finger(down, up)), /preceded by pointerMove/)
  await assert.rejects(send('POST', '/actions', finger(move(1))), /Both 'x' and 'y'/)
  await assert.rejects(send('POST', '/actions', keys(key('a')[0])), /closing Key Up/)
  await assert.rejects(
    send('POST', '/actions', { actions: [{ id: 'n', type: 'none', actions: [up] }] }),
    /Only actions/,
  )
})

test("a pop-up hides the app, and is found only with respectSystemAlerts or the alert's routes", async () => {
  const { phone, send, names, named, attribute, configure } = await open(field)
  phone.showPopup({ title: 'Rate us', message: 'Please', buttons: ['Later', 'Rate'] })
  assert.equal(await attribute(await named('field'), 'visible'), false)
  assert.deepEqual(await names('class name', 'XCUIElementTypeButton'), [])
  assert.equal(await send('GET', '/alert/text'), 'Rate us\nPlease')
  await configure({ respectSystemAlerts: true })
  assert.deepEqual(await names('class name', 'XCUIElementTypeButton'), ['Later', 'Rate'])
  await send('POST', '/alert/accept')
  assert.deepEqual([phone.taps[0].target.text, phone.screen().popup], ['Rate', undefined])
  phone.showPopup({ title: 'Rate us', buttons: ['Later', 'Rate'] })
  await configure({ defaultAlertAction: 'dismiss' })
  assert.equal(await attribute(await named('field'), 'visible'), true)
  assert.equal(phone.taps[1].target.text, 'Later')
})

test('a crashed app is an error, and a terminated one leaves the home screen', async () => {
  const { phone, send, names } = await open(field)
  phone.crash()
  await assert.rejects(send('GET', '/source'), { code: 'invalid element state', message: /possibly crashed/ })
  assert.equal(await send('POST', '/wda/apps/terminate', { bundleId: 'a.b' }), false)
  assert.deepEqual(await names('class name', 'XCUIElementTypeIcon'), ['Test'])
})

test('the page source escapes text, and leaves out what is excluded or not asked for', async () => {
  const { send } = await open({ kind: 'label', text: '<"a"&\n\x01>' })
  const source = await send('GET', '/source?scope=AppiumAUT&excluded_attributes=value,name,Visible')
  assert.match(source, /<AppiumAUT>\n {2}<XCUIElementTypeApplication .* bundleId="a.b">/)
  assert.match(
    source,
    /type="XCUIElementTypeStaticText" label="&lt;&quot;a&quot;&amp;&#10;&gt;" enabled="true" accessible/,
  )
  assert.doesNotMatch(source, /hittable/)
})

const screens = join(root, '../shared/outside/screens')
const skip = !existsSync(screens) && 'the real page sources are absent'

test('real page sources are served as written, and can be searched', { skip }, async () => {
  const { phone, send, names } = await open()
  const tags = (xml) => xml.match(/<XCUI[^>]*?(?=\/?>)/g)
  for (const name of ['calendar-ja', 'settings', 'keyboards']) {
    const xml = readFileSync(join(screens, `ios-${name}.xml`), 'utf8')
    phone.showPageSource(xml)
    assert.deepEqual(tags(await send('GET', '/source')), tags(xml))
  }
  assert.deepEqual(await names('class chain', '**/XCUIElementTypeCell[`visible == 0`][$label CONTAINS "“.”"$]'), [
    'Period shortcut',
  ])
})
