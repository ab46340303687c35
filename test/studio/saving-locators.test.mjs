// Saving a locator changes that locator, and nothing else of its file.
import assert from 'node:assert/strict'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import fc from 'fast-check'
import { FileStore } from '../../dist/studio/files/store.js'
import { PageDraft } from '../../dist/studio/inspecting/page-draft.js'
import { withLocator, withSecret } from '../../dist/studio/inspecting/page-edit.js'
import { readPages } from '../../dist/suite/locators/read.js'

const file = 'locators/page.yaml'
const save = (text, element, platform, locator) =>
  withLocator({ file, text }, { element, platform, locator, onWindows: false })
const lines = (...each) => `${each.join('\n')}\n`

const root = mkdtempSync(join(tmpdir(), 'trellis-saving-'))
mkdirSync(join(root, 'locators'))
const files = new FileStore(root)
after(() => {
  files.close()
  rmSync(root, { recursive: true })
})

/** From the disk, as a run reads it. */
function readBack() {
  const { pages, mistakes } = readPages(root)
  assert.deepEqual(mistakes, [])
  const plain = (key, value) => (key === 'at' ? undefined : value instanceof Map ? Object.fromEntries(value) : value)
  return JSON.parse(JSON.stringify(pages.get('page'), plain))
}

const edits = {
  'a new page': [
    undefined,
    ['email', 'android', { id: 'email' }],
    lines('ready: email', 'elements:', '  email:', '    android: { id: email }'),
  ],
  'a new element comes last among the elements': [
    lines('elements:', '    a: { id: a } # first', '', '# how', 'methods:', '    go: [I tap "a"]'),
    ['b', 'web', { role: 'button', name: 'Yes, go' }],
    lines(
      ...['elements:', '    a: { id: a } # first', '    b:', '        web: { role: button, name: "Yes, go" }'],
      ...['', '# how', 'methods:', '    go: [I tap "a"]'],
    ),
  ],
  'a further platform, which learns that it is a secret': [
    lines('elements:', '  pin:', '    android: { id: pin, secret: true }'),
    ['pin', 'ios', { accessibility: 'pin' }],
    lines(
      'elements:',
      '  pin:',
      '    android: { id: pin, secret: true }',
      '    ios: { accessibility: pin, secret: true }',
    ),
  ],
  'one for all becomes one for each': [
    lines('elements:', "  a: { text: 'OK', index: 1, timeout: 5s } # why"),
    ['a', 'web', { testId: 'ok' }],
    lines(
      'elements:',
      '  a: # why',
      "    mobile: { text: 'OK', index: 1, timeout: 5s }",
      '    web: { testId: ok, timeout: 5s }',
    ),
  ],
  'mobile becomes the other phone': [
    lines('elements:', '  a:', '    mobile: { id: a, timeout: 20s }'),
    ['a', 'ios', { text: 'no' }],
    lines('elements:', '  a:', '    android: { id: a, timeout: 20s }', '    ios: { text: "no", timeout: 20s }'),
  ],
  'a block stays a block': [
    lines('elements:', '  a:', '    web:', '      role: link # old', '      name: Home', '      timeout: 2s'),
    ['a', 'web', { id: 'home' }],
    lines('elements:', '  a:', '    web:', '      id: home # old', '      timeout: 2s'),
  ],
  'a shared container stays with the others': [
    lines('elements:', '  f: { id: f }', '  a:', '    within: f', '    android: { id: a }'),
    ['a', 'web', { id: 'b' }],
    lines('elements:', '  f: { id: f }', '  a:', '    android: { id: a, within: f }', '    web: { id: b }'),
  ],
  'JSON, and no line end at the end': [
    '{"elements": {"a": {"web": "#a"}}}',
    ['a', 'ios', { id: 'a' }],
    '{"elements": {"a": {"web": "#a", ios: { id: a }}}}',
  ],
  'full-width punctuation': [
    lines('elements：', '  登录：', '    android： { text：“登录” }'),
    ['登录', 'android', { text: '进入' }],
    lines('elements：', '  登录：', '    android： { text： 进入 }'),
  ],
  'an empty section': [
    lines('# soon', 'elements:'),
    ['a', 'web', { id: 'a' }],
    lines('# soon', 'elements:', '  a:', '    web: { id: a }'),
  ],
}

for (const [name, [before, change, expected]] of Object.entries(edits))
  test(`writes it as a person would: ${name}`, () => assert.equal(save(before, ...change), expected))

test('refuses what it cannot do safely, and says what to do', () => {
  const refuses = (text, element, message) => assert.throws(() => save(text, element, 'web', { id: 'x' }), message)
  refuses(lines('elements:', '  a: &same { id: a }', '  b: *same'), 'a', /left the file alone[^]*web: \{ id: x \}/)
  refuses(lines('elements:', '  a: { id: a', '  b: {'), 'b', /page\.yaml:2[^]*once that is mended/)
  refuses(lines('elements:', '  row: { text: "{name}" }'), 'row', /takes an argument/)
  for (const name of ['a.b', 'a(b)', ' ', 'a"b', 'a\nb']) refuses('', name, /cannot be called/)
})

test('marks a secret where the locator is a map', () => {
  const marked = (text) => withSecret({ file, text }, 'a', 'web')
  assert.equal(marked('elements:\n  a: { id: a }\n'), 'elements:\n  a: { id: a, secret: true }\n')
  assert.equal(marked('elements:\n  a:\n    web: { id: a }\n'), 'elements:\n  a:\n    web: { id: a, secret: true }\n')
  assert.equal(marked('elements:\n  a: input\n'), undefined)
})

const all = ['android', 'ios', 'web', 'windows']
const anyText = fc
  .oneof(
    fc.string({ unit: 'binary', minLength: 1 }),
    fc.string({ unit: fc.constantFrom(...`aC :#,'"\\[]}-&!*|\n\t\b\u00a0：，“”「」.`), minLength: 1 }),
    fc.constantFrom('007', 'no', 'null', 'C:\tx', 'a\n.png', '1.10', '~', '<<'),
  )
  .filter((text) => text.trim() !== '' && !text.includes('{'))

const locatorKeys = fc
  .tuple(
    fc.constantFrom(['id: a'], ["text: 'b, c'"], ['role: button', 'name: Go on'], ['xpath: "//a[@b=\'#\']"']),
    fc.subarray(['index: 2', 'within: box', 'timeout: 3s', 'secret: true']),
  )
  .map((parts) => parts.flat())
/** A map as lines: in brackets after its key, or as a block under it. */
const asMap = (key, entries, block) =>
  block ? [`${key}:`, ...entries.map((line) => `\t${line}`)] : [`${key}: { ${entries.join(', ')} }`]
const layer = (key) =>
  fc.oneof(
    fc.tuple(locatorKeys, fc.boolean()).map(([keys, block]) => asMap(key, keys, block)),
    fc.constant([`${key}: { id: plain }`]),
  )
const element = (name) =>
  fc.oneof(
    layer(name),
    fc.constant([`${name}: footer a.legal`]),
    fc.constant([`${name}: >-`, '\t//a', '\t/b']),
    fc
      .tuple(
        fc.oneof(locatorKeys, fc.subarray(['index: 1', 'timeout: 9s'])),
        fc.shuffledSubarray([...all, 'mobile'], { minLength: 1 }).chain((keys) => fc.tuple(...keys.map(layer))),
      )
      // A role's name that no platform uses is a mistake.
      .filter(([shared, layers]) => !shared.includes('role: button') || layers.length < 3)
      .map(([shared, layers]) => asMap(name, [...shared, ...layers.flat()], true)),
  )
const anyFile = fc
  .record({
    elements: fc.tuple(element('one'), element('two')),
    indent: fc.constantFrom('  ', '    '),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    remarks: fc.infiniteStream(fc.constantFrom('', '', 'beside', 'above')),
    methods: fc.boolean(),
  })
  .map(({ elements, indent, lineEnd, remarks, methods }) => {
    const plain = [
      'ready: box',
      ...asMap('elements', ['box: { id: box }', ...elements.flat()], true),
      ...(methods ? asMap('methods', ['go:', '\t- I tap "one"'], true) : []),
    ]
    const commented = plain.flatMap((line, at) => {
      const remark = /\t\/|>-/.test(line + plain[at - 1]) ? '' : remarks.next().value
      return remark === 'above' ? [`# note ${at}`, line] : remark ? `${line}  # note ${at}` : line
    })
    return commented.map((line) => line.replaceAll('\t', indent) + lineEnd).join('')
  })

test('any locator saved into any file reads back, and all else stays', () => {
  const change = fc.record({
    name: fc.constantFrom('one', 'two', 'new', 'no', '新 的', 'a: b'),
    platform: fc.constantFrom(...all),
    strategy: fc.constantFrom('id', 'text', 'xpath'),
    value: anyText,
    index: fc.option(fc.nat(3), { nil: undefined }),
  })
  const holds = (text, { name, platform, strategy, value, index }) => {
    writeFileSync(join(root, file), text)
    const before = readBack()
    const draft = new PageDraft('page', readPages(root).pages, { files, platform, onWindows: true })
    draft.put(name, { [strategy]: value, index })
    draft.write()
    const [after, edited] = [readBack(), readFileSync(join(root, file), 'utf8')]
    const old = before.elements[name]?.locators ?? {}
    const { timeout, ...saved } = after.elements[name].locators[platform]
    const secret = Object.values(old).some((each) => each.secret)
    assert.deepEqual(saved, { strategy, value, secret, ...(index !== undefined && { index }) })
    if (old[platform]?.timeout) assert.equal(timeout, old[platform].timeout)
    for (const other of all.filter((each) => each !== platform))
      assert.deepEqual(after.elements[name].locators[other], old[other])

    const without = (page) => ({ ...page, elements: { ...page.elements, [name]: undefined } })
    assert.deepEqual(without(after), without(before))
    assert.deepEqual(Object.keys(after.elements), [...new Set([...Object.keys(before.elements), name])])
    assert.deepEqual(edited.match(/# note \d+/g), text.match(/# note \d+/g))
    assert.deepEqual(new Set(edited.match(/\r?\n/g)), new Set(text.match(/\r?\n/g)))
  }
  fc.assert(fc.property(anyFile, change, holds), { seed: 10, numRuns: 400 })
})
