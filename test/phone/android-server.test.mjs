import assert from 'node:assert/strict'
import { test } from 'node:test'
import { serverWith } from './android-in-process.mjs'

const uia = '-android uiautomator'
const rows = [{ kind: 'list', id: 'list', children: [{ kind: 'row', text: 'Row {i}', repeat: 40 }] }]
const finger = (...actions) => ({ actions: [{ type: 'pointer', id: 'finger', actions }] })
const move = (x, y, duration = 0) => ({ type: 'pointerMove', x, y, duration })
const [down, up, rest] = [{ type: 'pointerDown' }, { type: 'pointerUp' }, { type: 'pause', duration: 40 }]

test('a full answer has the fields that the server knows, with flags as text', async () => {
  const { send, configure } = await serverWith([{ kind: 'field', id: 'name', hint: 'Name' }])
  const known = 'name,text,enabled,attribute/hint,attribute/resourceId'
  const elementResponseAttributes = `${known},attribute/showing-hint, rect,type`
  await configure({ shouldUseCompactResponses: false, elementResponseAttributes, noSuchSetting: 1 })
  const answer = await send('POST', '/element', { strategy: 'id', selector: 'name' })
  assert.deepEqual(Object.entries(answer).slice(2), [
    ['name', null],
    ['text', 'Name'],
    ['enabled', 'true'],
    ['attribute/hint', 'Name'],
    ['attribute/resourceId', 'a.b:id/name'],
  ])
  await assert.rejects(send('GET', `/element/${answer.ELEMENT}/attribute/showing-hint`), { code: 'unknown command' })
  assert.match(await send('GET', '/source'), /hint="Name".*showing-hint="true"/)
  assert.equal('noSuchSetting' in (await send('GET', '/appium/settings')), false)
  await assert.rejects(configure({ waitForIdleTimeout: '0' }), { code: 'invalid argument' })
})

test('an unknown route, session or element is an error', async () => {
  const { send, request } = await serverWith([])
  await assert.rejects(send('POST', '/touch/perform'), { code: 'unknown command', status: 404 })
  await assert.rejects(request('GET', '/session/other/source'), { code: 'invalid session id', status: 404 })
  await assert.rejects(send('GET', '/element/other/text'), { code: 'no such element', status: 404 })
})

test('a rebuilt element goes stale, unless a UiSelector found it', async () => {
  const { clock, find, textOf } = await serverWith([{ kind: 'label', id: 'x', text: 'Tick', rebuildEvery: 100 }])
  const byId = await find('id', 'x')
  clock.now = 100
  await assert.rejects(textOf(byId), { code: 'stale element reference' })
  const bySelector = await find(uia, 'text("Tick")')
  clock.now = 200
  assert.equal(await textOf(bySelector), 'Tick')
})

test('sending keys appends only to a field with no hint, and brings no keyboard', async () => {
  const { phone, send, find, textOf } = await serverWith([
    { kind: 'field', id: 'plain', text: 'a', maxLength: 3 },
    { kind: 'field', id: 'hinted', text: 'a', hint: 'Hint' },
    { kind: 'label', id: 'label' },
  ])
  const sendKeys = async (name) => {
    const id = await find('id', name)
    await send('POST', `/element/${id}/value`, { text: 'bcd' })
    return textOf(id)
  }
  assert.deepEqual([await sendKeys('plain'), await sendKeys('hinted')], ['abc', 'bcd'])
  assert.equal(phone.screen().keyboard, undefined)
  await assert.rejects(sendKeys('label'), { code: 'invalid element state' })
})

test('only XPath sees a toast, only its text can be read, and it goes after 3.5 s', async () => {
  const { clock, send, find, textOf, texts } = await serverWith([{ kind: 'button', id: 'b', tap: { toast: 'Done' } }])
  await send('POST', `/element/${await find('id', 'b')}/click`)
  assert.deepEqual(await texts(uia, 'text("Done")'), [])
  assert.deepEqual(await texts('class name', 'android.widget.Toast'), [])
  clock.now = 3500
  const toast = await find('xpath', '//android.widget.Toast')
  assert.equal(await textOf(toast), 'Done')
  await assert.rejects(send('GET', `/element/${toast}/rect`), { code: 'stale element reference' })
  clock.now = 3501
  assert.doesNotMatch(await send('GET', '/source'), /Toast/)
})

test('a drag moves a list by its length, a fling goes further, and both stop at the ends', async () => {
  const { send, texts } = await serverWith(rows)
  const shown = () => texts('class name', 'android.widget.TextView')
  await send('POST', '/actions', finger(move(400, 1000), down, move(400, 776, 20), rest, up))
  assert.equal((await shown())[0], 'Row 3')
  await send('POST', '/actions', finger(move(400, 1000), down, move(400, 776, 20), up))
  assert.equal((await shown()).at(-1), 'Row 40')
  await send('POST', '/actions', finger(move(400, 300), down, move(400, 1500, 20), up))
  assert.equal((await shown())[0], 'Row 1')
})

test('malformed actions are refused', async () => {
  const { send } = await serverWith(rows)
  const keys = (value) => ({ actions: [{ type: 'key', id: 'keys', actions: [{ type: 'keyDown', value }] }] })
  const wheel = { actions: [{ type: 'wheel', id: 'wheel', actions: [] }] }
  const noDuration = finger({ type: 'pointerMove', x: 1, y: 1 })
  for (const body of [finger(down), finger(move(1, 1), down, down), noDuration, wheel, keys(''), keys('日')]) {
    await assert.rejects(send('POST', '/actions', body), { code: 'invalid argument' }, JSON.stringify(body))
  }
})
