// Screens in the shapes of today's toolkits, judged with no device.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { androidTree } from '../../dist/platform/android/screen.js'
import { iosTree } from '../../dist/platform/ios/screen.js'
import { inputOf, isEnabled, readingOf } from '../../dist/screen/controls.js'
import { answerAmong, wordsOfDialog } from '../../dist/screen/dialogs.js'
import { hasScrolled, motionOf } from '../../dist/screen/motion.js'
import { spotOn } from '../../dist/screen/spots.js'
import { headingsOf, joinRows, rowsOf } from '../../dist/screen/tables.js'
import { android, androidSource, element, find, ios, iosSource, phone, target, view, whole } from './screens.mjs'

const clickable = true
const text = (words, box, more) => view('TextView', box, { text: words, ...more })
const button = (words, box, more) => view('Button', box, { text: words, clickable, ...more })
const tops = async (...search) => (await find(...search)).map(({ rect }) => rect.y)

test('an id is found with or without its package, and not in another package', async () => {
  const ids = ['shop:id/pay', 'pay', 'other:id/pay'].map((id, n) => text('', [0, n * 100, 9, 9], { 'resource-id': id }))
  assert.deepEqual(await tops(android(...ids), 'id', 'pay'), [0, 100])
  assert.deepEqual(await tops(android(...ids), 'testId', 'pay'), [100])
})

test('what React Native makes pressable on Android is one button, disabled with its label', async () => {
  const pressable = { 'content-desc': 'Log in', clickable, enabled: false }
  const tree = android(view('ViewGroup', [0, 0, 500, 100], pressable, text('Log in', [9, 9, 200, 50])))
  assert.deepEqual(await tops(tree, 'role', 'button', { roleName: 'Log in' }), [0])
  assert.deepEqual((await find(tree, 'text', 'Log in')).map(isEnabled), [false])
})

test('a description is text in Flutter, and not beside ordinary views or in Compose', async () => {
  const described = view('View', [0, 0, 100, 100], { 'content-desc': 'Total\n12' })
  const flutter = android(text('Advert', [0, 900, 99, 99]), view('View', whole, {}, described))
  assert.deepEqual(await tops(flutter, 'text', '12'), [0])
  for (const tree of [android(described), android(view('View', whole, {}, described, text('Hi', [0, 500, 9, 9])))])
    assert.deepEqual(await tops(tree, 'words', 'Total'), [])
})

test('two texts of one row find it once, and the row has the state of its switch', async () => {
  const labels = view(
    'RelativeLayout',
    [0, 0, 800, 150],
    {},
    text('Wi-Fi', [9, 9, 300, 60]),
    text('Wi-Fi is on', [9, 70, 300, 60]),
  )
  const toggle = view('Switch', [850, 40, 100, 70], { checkable: true, checked: true })
  const tree = android(view('LinearLayout', [0, 0, 1000, 150], { clickable }, labels, toggle))
  assert.deepEqual(
    (await find(tree, 'contains', 'Wi-Fi')).map((node) => inputOf(node).checked),
    [true],
  )
  assert.deepEqual(await tops(tree, 'role', 'switch', { roleName: 'Wi-Fi' }), [40])
})

test('a label is a hint, or the text before or just above, and its marks are optional', async () => {
  const field = (y, more) => view('EditText', [300, y, 600, 100], { clickable, ...more })
  const tree = android(
    ...[field(0, { hint: 'Email *' }), text('Town:', [0, 220, 200, 60]), field(200)],
    ...[text('Street', [300, 430, 200, 60]), field(500), text('Heading', [300, 700, 200, 60]), field(900)],
  )
  const found = await Promise.all(['Email', 'Town', 'Street', 'Heading'].map((name) => tops(tree, 'label', name)))
  assert.deepEqual(found, [[0], [200], [500], []])
})

test('the innermost container that holds a text counts, and the nearest neighbour', async () => {
  const card = (y, ...inside) => view('ViewGroup', [0, y, 1000, 100], { 'resource-id': 'card' }, ...inside)
  const line = (y, name) => card(y, text(name, [0, y, 200, 100]), button('Edit', [800, y, 200, 100]))
  const tree = android(card(0, line(100, 'Ann'), line(200, 'Bob')))
  assert.deepEqual(await tops(tree, 'id', 'card', { holds: { strategy: 'text', value: 'Bob' } }), [200])
  assert.deepEqual(await tops(tree, 'role', 'row', { holds: { strategy: 'contains', value: 'An' } }), [100])
  const neighbours = [{ side: 'rightOf', of: target('text', 'Bob') }]
  assert.deepEqual(await tops(tree, 'role', 'button', { neighbours }), [200])
})

test("React Native's containers on iOS do not show a label that is out of view", async () => {
  const label = (words, y) => element('StaticText', [0, y, 300, 30], { label: words })
  const content = element('Other', [0, 0, 400, 2000], { label: 'Near Far' }, label('Near', 10), label('Far', 1500))
  const tree = ios(element('Other', phone, { label: 'Near Far' }, element('ScrollView', phone, {}, content)))
  assert.deepEqual([await tops(tree, 'words', 'Near'), await tops(tree, 'words', 'Far')], [[10], []])
  assert.equal(readingOf(tree.root), 'Near')
})

test('a text view is text on the screen, unless the scenario typed it', async () => {
  const source = iosSource(element('TextView', phone, { value: 'Dear Ann' }))
  assert.deepEqual(await tops(iosTree(source), 'words', 'Ann'), [0])
  assert.deepEqual(await tops(iosTree(source, { typed: ['Dear Ann'] }), 'words', 'Ann'), [])
})

test('a tap goes by the drawing order, avoids a button in a row, and names a sheet that covers it', async () => {
  const spot = async (...views) => spotOn((await find(android(...views), 'id', 'it'))[0])
  const it = (order) => button('Buy', [0, 1500, 1000, 100], { 'resource-id': 'it', 'drawing-order': order })
  const cover = view('ViewGroup', [0, 1000, 1000, 1000], { clickable, 'drawing-order': 2 })
  assert.equal((await spot(cover, it(1))).cover.type, 'ViewGroup')
  assert.deepEqual(await spot(it(3), cover), { point: { x: 500, y: 1550 } })
  const sheet = view('FrameLayout', [0, 1000, 1000, 1000], { 'resource-id': 'shop:id/design_bottom_sheet' })
  assert.equal((await spot(it(0), sheet)).cover.type, 'FrameLayout')
  const row = view(
    'ViewGroup',
    [0, 0, 1000, 100],
    { clickable, 'resource-id': 'it' },
    button('Delete', [400, 0, 200, 100]),
  )
  assert.deepEqual(await spot(row), { point: { x: 300, y: 50 } })
})

test('dialogs, menus and sheets are told from screens', () => {
  const windowOf = (box, more) =>
    `<hierarchy width="1000" height="2000">${view('FrameLayout', box, more, text('Hi', box))}</hierarchy>`
  const kindOf = (...window) => androidTree(windowOf(...window)).modal?.kind
  assert.deepEqual(
    [kindOf([600, 100, 400, 500]), kindOf([0, 1200, 1000, 800]), kindOf(whole, { package: 'com.android.systemui' })],
    ['dialog', 'dialog', 'system'],
  )
  assert.deepEqual([kindOf([0, 60, 1000, 1800]), kindOf([90, 0, 910, 2000])], [undefined, undefined])
  const words = view('View', [0, 1300, 900, 90], { 'content-desc': 'Share with' })
  const scrim = view('View', [0, 0, 1000, 1200], { 'content-desc': 'Scrim', clickable })
  assert.equal(wordsOfDialog(android(view('View', whole, {}, words, scrim)).modal.node), 'Share with')
  assert.equal(android(button('Dismiss', [0, 0, 1000, 300], { 'content-desc': 'Dismiss' })).modal, undefined)
  const popover = [
    element('Other', phone, { name: 'PopoverDismissRegion' }),
    element('Button', [0, 0, 99, 44], { label: 'Copy' }),
  ]
  assert.equal(wordsOfDialog(ios(...popover).modal.node), 'Copy')
})

test("a React Native Modal is told from an activity's screen, and an iOS sheet by its grabber", () => {
  const card = view(
    'ViewGroup',
    [100, 800, 800, 400],
    {},
    text('Sure?', [150, 850, 300, 60]),
    button('Yes', [150, 1000, 300, 99]),
  )
  const content = view('ViewGroup', whole, { clickable }, card)
  assert.equal(wordsOfDialog(android(content).modal.node), 'Sure?')
  assert.equal(
    android(view('LinearLayout', whole, { 'resource-id': 'shop:id/action_bar_root' }, content)).modal,
    undefined,
  )
  const parts = [
    element('Button', [180, 400, 40, 20], { label: 'Sheet Grabber' }),
    element('StaticText', [0, 450, 99, 20], { label: 'Share' }),
  ]
  const behind = element('StaticText', [0, 50, 99, 20], { label: 'Notes' })
  assert.equal(wordsOfDialog(ios(behind, element('Other', [0, 400, 400, 400], {}, ...parts)).modal.node), 'Share')
})

test('a dialog is answered by its words, and never by a guess that could delete', () => {
  const answers = (labels, isQuestion) => [true, false].map((accept) => answerAmong(labels, accept, isQuestion))
  assert.deepEqual(answers(['Discard', 'Cancel']), ['Discard', 'Cancel'])
  assert.deepEqual(answers(['Keep', 'Discard']), ['Discard', 'Keep'])
  assert.deepEqual(answers(['OK']), ['OK', 'OK'])
  assert.deepEqual(answers(['Delete']), ['Delete', undefined])
  assert.deepEqual(answers(['Delete', 'Copy'], false), [undefined, undefined])
})

test('a tree that the server cut off says so', () => {
  const nested = (depth, wrap) => (depth === 0 ? '' : wrap(nested(depth - 1, wrap)))
  const deep = iosSource(nested(8, (inner) => element('Other', phone, {}, inner)))
  assert.deepEqual(
    [10, 11].map((maxDepth) => iosTree(deep, { maxDepth }).cutAt),
    [10, undefined],
  )
  const views = androidSource(nested(8, (inner) => view('ViewGroup', whole, {}, inner)))
  assert.deepEqual(
    [9, 10].map((maxDepth) => androidTree(views, { maxDepth }).cutAt),
    [9, undefined],
  )
})

test('a control is at rest where the tree before had it, whatever it counts down', () => {
  const at = (x, words = 'Go') => android(button(words, [x, 0, 200, 100]))
  const motion = (before) => motionOf(at(50).nodes.at(-1), before)
  assert.deepEqual([at(50), at(52), at(50, 'Wait'), at(90), android(), undefined].map(motion), [
    ...['at rest', 'at rest', 'at rest'],
    ...['moving', 'new', 'new'],
  ])
})

test('a list has scrolled when its rows have other texts, and not when one clock ticks', () => {
  const list = (...words) =>
    android(view('ListView', whole, {}, ...words.map((each, n) => text(each, [0, n * 100, 500, 100])))).nodes[2]
  const before = list(...'abcde', '10:00')
  assert.deepEqual(
    [hasScrolled(before, list(...'abcde', '10:01')), hasScrolled(before, list(...'cdefgh'))],
    [false, true],
  )
})

test('a table goes by the place of its cells, and two views of it are joined where they overlap', () => {
  const line = (y, ...cells) =>
    view('TableRow', [0, y, 1000, 100], {}, ...cells.map((cell, n) => (cell ? text(cell, [n * 300, y, 200, 100]) : '')))
  const [, , table] = android(
    view('TableLayout', whole, {}, line(0, 'Name', 'Sum'), line(100, '', '3', 'Edit'), line(200, 'Bob', '4')),
  ).nodes
  assert.deepEqual(rowsOf(table, headingsOf(table)), [
    ['', '3'],
    ['Bob', '4'],
  ])
  const rows = (...lines) => lines.map((each) => each.split('|'))
  assert.deepEqual(joinRows(rows('a|1', 'b|2', 'c|'), rows('|2', 'c|3', 'd|4')), rows('a|1', 'b|2', 'c|3', 'd|4'))
})

test("an XPath means what it does to each platform's server", async () => {
  const tree = android(button('Buy', [0, 100, 9, 9]))
  assert.deepEqual(await tops(tree, 'xpath', '/hierarchy/*/*[matches(@text, "^b", "i")]'), [100])
  await assert.rejects(find(tree, 'xpath', '//@text'), /must select elements/)
  const iPhone = ios(element('Button', [0, 100, 9, 9], { label: 'Buy' }))
  assert.deepEqual(await tops(iPhone, 'xpath', '/XCUIElementTypeApplication/*/*[lower-case(@label)="buy"]'), [100])
})
