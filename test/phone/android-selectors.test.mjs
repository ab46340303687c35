import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import fc from 'fast-check'
import { javaRegex } from '../../demo/dist/phone/android/find/java-regex.js'
import { serverWith } from './android-in-process.mjs'
import { root } from './servers.mjs'

const uia = '-android uiautomator'
const nodes = [
  { kind: 'button', id: 'go', text: 'Log in', label: 'Enter' },
  { kind: 'label', testId: 'bare', text: 'Say "hi"; (a, b)' },
  { kind: 'label', text: 'C:\\new\nline' },
  { kind: 'list', id: 'list', height: 112, children: [{ kind: 'row', id: 'row', text: 'Row {i}', repeat: 9 }] },
]

const accepted = [
  ['id', 'go', ['Log in']],
  ['id', 'a.b:id/go', ['Log in']],
  ['id', 'bare', []],
  ['accessibility id', 'Enter', ['Log in']],
  ['class name', '.Button', ['Log in']],
  ['xpath', '//*[ends-with(@text, "in")]', ['Log in']],
  ['xpath', '/hierarchy | //@text', []],
  [uia, 'new UiSelector().text("Log in")', ['Log in']],
  [uia, 'UiSelector() .description( "Enter" ).clickable(true);', ['Log in']],
  [uia, '.textContains("LOG")', ['Log in']],
  [uia, 'resourceId("bare")', ['Say "hi"; (a, b)']],
  [uia, 'text("Say \\"hi\\"; (a, b)")', ['Say "hi"; (a, b)']],
  [uia, 'text("C:\\new\nline")', ['C:\\new\nline']],
  [uia, 'text("C:\\\\new\\nline")', []],
  [uia, 'textMatches("C.*line")', ['C:\\new\nline']],
  [uia, 'textMatches("Log")', []],
  [uia, 'textStartsWith("row")', ['Row 1', 'Row 2']],
  [uia, 'textStartsWith("Row").instance(1)', ['Row 2']],
  [uia, 'text("Row 2");className(android.widget.Button);text("Log in")', ['Row 2', 'Log in']],
  [uia, 'resourceId("a.b:id/row").childSelector(className("android.widget.TextView"))', ['Row 1', 'Row 2']],
  [uia, 'text("Log in").fromParent(new UiSelector().index(1))', ['Say "hi"; (a, b)']],
  [uia, 'new UiScrollable(scrollable(true)).scrollIntoView(text("Row 8"))', ['Row 8']],
  [uia, 'new UiScrollable(scrollable(true)).scrollTextIntoView("Row 10")', []],
  [uia, 'UiScrollable(scrollable(true)).getChildByText(className(".x"), "Row 5")', []],
  [uia, 'UiScrollable(scrollable(true)).getChildByText(textContains("Row"), "Row 5").getMaxSearchSwipes()', ['Row 5']],
]
for (const [strategy, selector, texts] of accepted) {
  test(`${strategy} ${JSON.stringify(selector)} finds ${texts.length}`, async () => {
    assert.deepEqual(await (await serverWith(nodes)).texts(strategy, selector), texts)
  })
}

const rejected = [
  ...['', 'text("a"', 'text(a)', "text('a')", 'text()', 'text("a",)', 'text("a", "b")', 'text("a\\")', 'hint("a")'],
  ...[
    'index("1")',
    'index(1.5)',
    'enabled(yes)',
    'text("a") text("b")',
    'text("a")\n.index(0)',
    'text("a");;text("b")',
  ],
  ...['new UiSelector', 'new UiSelector(1)', 'classNameContains("a")', 'constructor(true)', 'new UiScrollable()'],
  'new UiScrollable(scrollable(true)).scrollSideways()',
]
for (const selector of rejected) {
  test(`the UiSelector ${JSON.stringify(selector)} is invalid`, async () => {
    await assert.rejects((await serverWith(nodes)).texts(uia, selector), { code: 'invalid selector', status: 400 })
  })
}

test('a bad pattern is an unknown error, and XPath 2 is refused when XPath 1 is enforced', async () => {
  const { texts, configure } = await serverWith(nodes)
  await assert.rejects(texts(uia, 'textMatches("(a")'), { code: 'unknown error', status: 500 })
  await assert.rejects(texts('css selector', 'a'), { code: 'invalid selector' })
  await configure({ enforceXPath1: true })
  assert.deepEqual(await texts('xpath', '//*[@content-desc="Enter"]'), ['Log in'])
  await assert.rejects(texts('xpath', '//*[ends-with(@text, "in")]'), { code: 'invalid selector' })
})

test('a search from an element stays below it', async () => {
  const { send, texts, configure } = await serverWith(nodes)
  const [, { ELEMENT: second }] = await send('POST', '/elements', { strategy: 'id', selector: 'row' })
  assert.deepEqual(await texts('class name', 'android.widget.TextView', second), ['Row 2'])
  assert.deepEqual(await texts(uia, 'textContains("Row")', second), ['Row 2'])
  assert.deepEqual(await texts('xpath', './/*', second), ['', 'Row 2'])
  await configure({ limitXPathContextScope: false })
  assert.deepEqual(await texts('xpath', '..//android.widget.TextView', second), ['Row 1', 'Row 2'])
})

const patterns = [
  ['a.b', 'a\nb', false],
  ['(?s)a.b', 'a\nb', true],
  ['(?i)straße[a-c]', 'STRAßEB', true],
  ['(?i)é', 'É', false],
  ['(?iu)é', 'É', true],
  ['(?i:a)b', 'AB', false],
  ['\\u2011\\x{1F600}\\uD83D\\uDE00\\x41', '‑😀😀A', true],
  ['\\Qa.(\\E+', 'a.((', true],
  ['\\s', '\u00A0', false],
  ['[\\s\\p{Z}]+\\h', '\t\u200A\u00A0', true],
  ['[a-z&&[^b]]+', 'ab', false],
  ['[]-]\\-}', ']-}', true],
  ['a*+a', 'aa', false],
  ['(?>x)(a)\\1|b', 'xaa', true],
  ['a|b', 'ab', false],
]
test('patterns mean what they mean in Java', () => {
  for (const [pattern, text, expected] of patterns) assert.equal(javaRegex(pattern).test(text), expected, pattern)
  for (const pattern of ['(a', 'a)', '[a', '*a', 'a{', '\\y', '\\', '[b-a]', '\\p{Nope}', '\\u12']) {
    assert.throws(() => javaRegex(pattern), Error, pattern)
  }
})

test('quoted text matches itself and nothing longer', () => {
  const text = fc.string({ unit: 'binary' }).filter((value) => !value.includes('\\E'))
  const matchesOnlyItself = (value) => {
    const pattern = javaRegex(`\\Q${value}\\E`)
    return pattern.test(value) && !pattern.test(`${value}\n`)
  }
  fc.assert(fc.property(text, matchesOnlyItself), { seed: 1 })
})

const screens = join(root, '../shared/outside/screens')
const skip = !existsSync(screens) && 'the page sources in ../shared/outside are absent'
test('a real page source comes back as it was, and can be searched', { skip }, async () => {
  const { phone, send, texts } = await serverWith([])
  const tags = (xml) => xml.match(/<[^>]+>/g).map((tag) => tag.replace(/\s*\/>$/, '/>'))
  for (const name of readdirSync(screens).filter((file) => file.startsWith('android-'))) {
    const xml = readFileSync(join(screens, name), 'utf8')
    phone.showPageSource(xml)
    assert.deepEqual(tags(await send('GET', '/source')), tags(xml), name)
  }
  phone.showPageSource(readFileSync(join(screens, 'android-not-responding.xml'), 'utf8'))
  assert.deepEqual(await texts('id', 'android:id/aerr_wait'), ['Wait'])
  assert.deepEqual(await texts(uia, 'clickable(true)'), ['Close app', 'Wait'])
})
