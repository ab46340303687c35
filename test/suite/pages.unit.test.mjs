import assert from 'node:assert/strict'
import { test } from 'node:test'
import { readPages } from '../../dist/suite/locators/read.js'
import { assertMistakes, meaning, page, suiteWith } from './reading.mjs'

const element = (written) => page(`elements:\n  e: ${written}\n  other: { id: other }\n`)
const withoutAt = (value) => JSON.parse(JSON.stringify(value, (key, each) => (key === 'at' ? undefined : each)))

function locators(written) {
  const read = element(written)
  assert.deepEqual(read.mistakes, [], written)
  return withoutAt(read.page.elements.get('e').locators)
}

const login = `ready: [email, submit]
open: { web: /login, mobile: "shop://login", ios: "shop://in" }
elements:
  email: { id: email, secret: true }
  submit:
    android: { id: login_button }
    web: { role: button, name: "Log in" }
  legal: footer a.legal # small print
methods:
  sign in:
    with: [email]
    steps:
      - When I fill "email" with "<email>"
      - I tap "submit"
dismiss: { mobile: I tap "submit" }
`

test('reads a whole page', () => {
  const { page: read, mistakes } = page(login)
  assert.deepEqual([mistakes, read.incomplete], [[], false])
  assert.deepEqual(withoutAt(read.open), {
    android: { value: 'shop://login' },
    ios: { value: 'shop://in' },
    web: { value: '/login' },
  })
  assert.deepEqual(withoutAt(read.ready.windows), [{ value: 'email' }, { value: 'submit' }])
  assert.deepEqual(Object.keys(read.dismiss), ['android', 'ios'])
  assert.deepEqual(withoutAt(read.elements.get('submit').locators), {
    android: { strategy: 'id', value: 'login_button', secret: false },
    web: { strategy: 'role', value: 'button', name: 'Log in', secret: false },
  })
  const { at } = read.elements.get('submit').locators.android
  assert.deepEqual(at, { file: 'locators/a.yaml', line: 6, column: 20, text: '    android: { id: login_button }' })
  assert.equal(read.elements.get('legal').locators.web.value, 'footer a.legal')
  assert.deepEqual(withoutAt(read.methods.get('sign in').steps.web), [
    { value: 'I fill "email" with "<email>"' },
    { value: 'I tap "submit"' },
  ])
})

test('odd spaces, full-width punctuation and curly quotes give the clean page', () => {
  const spellings = [
    login.replace(/^ +|(?<=: ?) /gm, (spaces) => '\u00a0'.repeat(spaces.length)),
    login.replace(/^ +/gm, (spaces) => '\u3000'.repeat(spaces.length / 2)),
    login.replace('  legal', '\u3000legal'),
    login.replace(/^ +/gm, (spaces) => '\u3000'.repeat(spaces.length)),
    login.replaceAll(': ', '：').replaceAll(':\n', '：\n').replaceAll(', ', '，'),
    login.replaceAll(': ', ':\u3000'),
    login.replace(/"([^"]*)"/g, '“$1”'),
  ]
  for (const text of spellings) assert.equal(meaning(page(text)), meaning(page(login)), text)
})

test('columns count in the line as written', () => {
  assertMistakes(page('elements：\n\u3000e：{ text：“a”，indx：1 }'), /^2:15 "indx"/)
})

test('values stay as typed', () => {
  for (const value of [
    '007',
    '1.10',
    'no',
    'null',
    '~',
    '~x',
    '1e3',
    '提示：错误',
    'a\u00a0b',
    'say “hi”',
    '你好，世界',
  ]) {
    assert.equal(locators(`{ text: ${value} }`).web.value, value)
    assert.equal(locators(value).web.value, value)
  }
  assert.equal(locators(`{ text: '“hi”' }`).web.value, '“hi”')
  assert.equal(locators("“#a, it's [b]”").web.value, "#a, it's [b]")
  assert.equal(locators('\n    xpath: >\n      //a[.="名：b"]').web.value, '//a[.="名：b"]')
})

test('platforms override what is shared', () => {
  assert.deepEqual(
    locators('{ id: a, timeout: 2s, mobile: { text: b, index: 1 }, ios: "~c", web: { timeout: 1m, secret: yes } }'),
    {
      android: { strategy: 'text', value: 'b', index: 1, timeout: 2000, secret: false },
      ios: { strategy: 'selector', value: '~c', timeout: 2000, secret: false },
      web: { strategy: 'id', value: 'a', timeout: 60_000, secret: true },
      windows: { strategy: 'id', value: 'a', timeout: 2000, secret: false },
    },
  )
  assert.equal(locators('{ role: button, name: Go, ios: { id: go } }').ios.name, undefined)
})

test('holes are identifiers, in order of appearance', () => {
  const read = element(
    String.raw`{ within: "row({名字})", web: { xpath: '//a[{b}][{名字}]' }, ios: { predicate: 'x{2}\p{L}{c}' } }`,
  )
  assert.deepEqual(read.page.elements.get('e').parameters, ['名字', 'b', 'c'])
})

const slips = [
  ['#id', /^2:6 YAML read #id as a comment/],
  ['\n    css: #id', /^3:10 .*css: "#id"/],
  ['{ css: #id }', /^2:3 .*Write: e: { css: "#id" }/],
  ['[data-id]', /^2:6 .*Quote it: "\[data-id\]"/],
  ['[data-id] a', /^2:3 .*Write: e: "\[data-id\] a"/],
  ['{ css: [data-id] }', /^2:13 .*Quote it: "\[data-id\]"/],
  ['{ xpath: //a[@b="c"], index: 1 }', /Write: e: { xpath: '\/\/a\[@b="c"\]', index: 1 }/],
  ['{ text: {name} }', /^2:14 .*Quote it: "{name}"/],
  ['{ text: Hi {name} }', /Write: e: { text: "Hi {name}" }/],
  ['form #email', /^2:6 .*Quote it: "form #email"/],
  ['\n    text: Order #12 is late', /^3:11 .*"Order #12 is late"/],
  ['footer #the small print', /^2:6 \[warning\] /],
  ['*=Next', /^2:6 .*"\*=Next"/],
  ['*=Next page', /Write: e: "\*=Next page"/],
  ['{ text: Hello, world }', /^2:21 .*Quote it: text: "Hello, world"/],
  ['{ text: Error: oops }', /Write: e: { text: "Error: oops" }/],
  ['{ id:a }', /^2:8 .*Write: id: a/],
  ['\n    id:a', /^3:5 YAML needs a space/],
  ['{ id: a', /^2:3 .*never closed.*e: { id: a }/],
  ['{ text: !important }', /as a tag/],
  ['{ text: &amp; more }', /as an anchor/],
  ['{ image: "C:\\new\\a.png" }', /backslash/],
  ['\n\tid: a', /^3:1 .*tabs/],
  ['', /^2:3 "e" has no value/],
  ['{ id: "" }', /"id" has no value/],
  ['{ id: a, id: b }', /^2:15 "id" is already on line 2/],
  ['{ id: a, css: b }', /^2:15 A locator has one strategy/],
  ['{ andriod: a }', /Did you mean "android"/],
  ['{ web: { ios: a } }', /"ios" is not a key of a locator/],
  ['{ constructor: a }', /"constructor" is not a key/],
  ['{ index: 1 }', /does not say how to find it/],
  ['{ ios: a, web: { index: 1 } }', /does not say how to find it on web/],
  ['{ name: a }', /"name" goes with "role"/],
  ['{ id: a, index: -1 }', /whole number/],
  ['{ id: a, timeout: 20 }', /Write 20s or 20ms/],
  ['{ id: a, secret: ture }', /Did you mean "true"/],
  ['{ id: a, context: native }', /Write webview/],
]
for (const [written, expected] of slips) {
  test(`reports e: ${JSON.stringify(written)}`, () => {
    const read = element(written)
    assertMistakes(read, expected)
    assert.equal(read.page.incomplete, !expected.source.includes('warning'))
  })
}

test('reads on after lines that are not YAML', () => {
  const read = page('elements:\n  a: { css: #a }\n  b: [b] c\n  c: { xpth: c }\n  d:{ id: d }\n  e: { id: e }\n')
  assertMistakes(read, /^2:3 /, /^3:3 /, /^4:8 /, /^5:3 YAML needs a space/)
  assert.ok(read.page.elements.has('e'))
})

test('steps of methods', () => {
  const method = (...steps) => page(`methods:\n  m:\n${steps.map((step) => `    - ${step}\n`).join('')}`)
  const read = method('and I tap “a”', '当我点击「b」', '当前页面是 "c"', '“d” has the text “提示：e”', 'Android is up')
  assert.deepEqual(
    read.page.methods.get('m').steps.ios.map((step) => step.value),
    ['I tap "a"', '我点击"b"', '当前页面是 "c"', '"d" has the text "提示：e"', 'Android is up'],
  )
  assertMistakes(method('I tap "<who>"'), /^3:14 .*with: \[who\]/)
  assertMistakes(method('I tap "Order # 1"'), /^3:7 .*Quote it: 'I tap "Order # 1"'/)
  assertMistakes(method('I tap "Error: a"'), /^3:7 .*Quote it: 'I tap "Error: a"'/)
  assertMistakes(method('"a" has the text "b"'), /^3:5 .*Write: - '"a" has the text "b"'/)
  assertMistakes(method(), /^2:3 "m" has no value/)
  assertMistakes(page('methods:\n  m: { with: email, steps: I tap "<emial>" }'), /Did you mean <email>/)
  assertMistakes(page('methods:\n  m:\n    steps:\n      I tap "a"\n      I tap "b"'), /^4:7 .*one line/)
})

test('anchors, aliases and merges, within limits', () => {
  const read = page('x-slow: &slow { timeout: 1m, id: a }\nelements:\n  a: &a { <<: *slow, id: b }\n  c: *a')
  assert.deepEqual(withoutAt(read.page.elements.get('c').locators.web), {
    strategy: 'id',
    value: 'b',
    timeout: 60_000,
    secret: false,
  })
  const levels = (count, write) => Array.from({ length: count }, (_, n) => `x-${n + 1}: &a${n + 1} ${write(`*a${n}`)}`)
  const grown = (count, write) => page(['x-0: &a0 [a]', ...levels(count, write)].join('\n'))
  assertMistakes(
    grown(30, (alias) => `[${Array(9).fill(alias)}]`),
    /limit of 100000 values/,
  )
  assertMistakes(
    grown(60, (alias) => `[${alias}]`),
    /limit of 50 levels/,
  )
  assertMistakes(page(`x-a: ${'['.repeat(5000)}`), /limit of 50 levels/)
  assertMistakes(page('elements: &a { b: *a }'), /no anchor above/)
  assertMistakes(page('ready: a\n---\nready: b'), /^3:1 A second YAML document/)
})

test('a page is named for its file', () => {
  const text = 'elements: { a: b }'
  const files = ['登录 页.YML', 'shop/cart.yaml', 'web/cart.yml', 'a.b.yaml', 'cafe\u0301.yaml']
  const read = readPages(suiteWith(Object.fromEntries(files.map((file) => [`locators/${file}`, text]))))
  assert.deepEqual([...read.pages.keys()], ['a.b', 'café', 'cart', '登录 页'])
  assertMistakes(read, /"a-b"/, /"cart" is already in locators\/shop\/cart.yaml/)
  assertMistakes(page('elements:\n  row(name): a'), /^2:3 .*parentheses/)
  assertMistakes(page('```yaml\nready: a\n```'), /^1:1 This is a Markdown fence/)
  assertMistakes(page('elemnts: {}'), /^1:1 .*"elements"/)
})
