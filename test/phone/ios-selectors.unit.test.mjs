import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import fc from 'fast-check'
import { icuRegex } from '../../demo/dist/phone/ios/find/icu-regex.js'
import { parsePredicate } from '../../demo/dist/phone/ios/find/predicate.js'
import { agentWith } from './ios-in-process.mjs'

const r = String.raw
const label = (id, text) => ({ kind: 'label', id, text })
const row = (id, ...children) => ({ kind: 'row', id, label: id, children })
const nodes = [
  label('cafe', 'Café crème'),
  label('quote', r`It's "5\6"`),
  label('lines', 'one\ntwo'),
  label('price', '`$5`'),
  { kind: 'field', id: 'mail', hint: 'Email' },
  { kind: 'image', id: 'off', enabledWhen: 'never' },
  { kind: 'list', id: 'list', children: [row('r1', label('a', 'A'), label('b', 'B')), row('r2', label('c', 'C'))] },
]
const phone = await agentWith(nodes, { never: false })

function finds(using, cases) {
  for (const [query, expected] of cases) {
    test(`${query} finds ${expected || 'nothing'}`, async () =>
      assert.equal((await phone.names(using, query)).join(' '), expected))
  }
}

function rejects(using, code, queries) {
  for (const query of queries) {
    test(`${JSON.stringify(query)} is refused`, () => assert.rejects(phone.names(using, query), { code }))
  }
}

describe('predicates', () => {
  finds('predicate string', [
    ['name == "cafe"', 'cafe'],
    ["wdName = 'cafe'", 'cafe'],
    ['name == "CAFE"', ''],
    ['name ==[c] "CAFE"', 'cafe'],
    ['label BEGINSWITH[c] "cafe"', ''],
    ['label beginswith[cd] "cafe"', 'cafe'],
    [r`label ENDSWITH "cr\u00e8me"`, 'cafe'],
    [r`label == "It's \"5\\6\""`, 'quote'],
    [r`label == 'It\'s "5\\6"'`, 'quote'],
    [r`label CONTAINS "e\nt"`, 'lines'],
    ['label CONTAINS ""', ''],
    ['label LIKE "Caf? *"', 'cafe'],
    ['label LIKE "Caf."', ''],
    ['label MATCHES "Café"', ''],
    ['label MATCHES "one.two"', ''],
    ['label MATCHES "(?s)one.two"', 'lines'],
    [r`label MATCHES "one\\stwo"`, 'lines'],
    [r`label MATCHES "one\stwo"`, ''],
    [r`label MATCHES[c] "CAF\\x{e9}.*"`, 'cafe'],
    ['name IN {"a", "c", "z"}', 'a c'],
    ['ANY {"a", "b"} == name', 'a b'],
    ['rect.y BETWEEN {60, 104} AND type != "XCUIElementTypeOther"', 'cafe quote'],
    ['rect.y > 60 && rect.y < 192', 'quote lines'],
    ['label.length == 7', 'lines'],
    ['enabled == false', 'off'],
    ['enabled == 0', 'off'],
    ['enabled == "false"', ''],
    ['placeholderValue != nil AND value == placeholderValue', 'mail'],
    ['name == "a" OR name == "b" AND FALSEPREDICATE', 'a'],
    ['NOT (name != "a" AND name != "b") AND TRUEPREDICATE', 'a b'],
    ['type == "XCUIElementTypeApplication"', 'Test'],
  ])
  rejects('predicate string', 'unknown error', [
    '',
    'name',
    'name == "a',
    'name == "a" AND',
    '(name == "a"',
    'name == "a" name == "b"',
    'name === "a"',
    'name == a',
    'name == %@',
    'name == “a”',
    'name IN {"a" "b"}',
    'name CONTAINS[x] "a"',
    'text == "a"',
    'FALSEPREDICATE AND isVisible == 1',
    'rect.x CONTAINS "1"',
    'rect.x BETWEEN {1}',
    'label MATCHES "("',
  ])

  test('any text, once escaped, equals itself and nothing longer', () => {
    const holds = (text) => {
      const matches = parsePredicate(`label == "${text.replace(/["\\]/g, '\\$&')}"`)
      return matches({ label: text }) && !matches({ label: `${text}x` })
    }
    fc.assert(fc.property(fc.oneof(fc.string(), fc.string({ unit: 'binary' })), holds), { seed: 1 })
  })
})

describe('ICU expressions', () => {
  for (const [pattern, matching, other] of [
    ['a|b', 'b', 'ab'],
    ['a(?i)b', 'aB', 'AB'],
    ['(?i:[a-c])d', 'Bd', 'BD'],
    ['(?i)[^a]', 'b', 'A'],
    ['(?x) a \\  b # note', 'a b', 'ab'],
    ['(?m)a$\\n^b', 'a\nb', 'a b'],
    ['.', '😀', '\u2028'],
    [r`\uD83D\uDE00\x{1F600}\U0001F600`, '😀😀😀', '😀'],
    [r`\d\w\s`, '٣é\u00a0', '3e\u200b'],
    [r`[\s\u200b-\u200d'\-]+`, " \u200c'-", ','],
    [r`\Qa.*\E+`, 'a.**', 'abc'],
    [r`[\p{L}&&[^a]][[:digit:]]\p{Han}`, 'b1中', 'a1中'],
    [r`(a)(?<x>b)\1\k<x>`, 'abab', 'abba'],
    ['a*+[ab]', 'aab', 'aaa'],
    [r`é\b.\-\/\"`, 'é -/"', 'éa-/"'],
  ]) {
    test(pattern, () =>
      assert.deepEqual([icuRegex(pattern).test(matching), icuRegex(pattern).test(other)], [true, false]),
    )
  }
  for (const pattern of ['(', 'a)', '[a', '[]', '*a', 'a{', 'a{2,1}', '[z-a]', '\\', r`\u{41}`, r`\p{Nope}`, '(?q)a']) {
    test(`${pattern} is refused`, () => assert.throws(() => icuRegex(pattern), SyntaxError))
  }
})

describe('class chains', () => {
  finds('class chain', [
    ['XCUIElementTypeCell', ''],
    ['XCUIElementTypeWindow/*/XCUIElementTypeTable/*', 'r1 r2'],
    ['**/XCUIElementTypeCell[-1]', 'r2'],
    ['**/XCUIElementTypeCell[3]', ''],
    ['**/XCUIElementTypeCell/XCUIElementTypeStaticText[1]', 'a'],
    ['**/XCUIElementTypeCell[2]/*', 'c'],
    ['**/*/**/XCUIElementTypeCell', 'r1 r2'],
    ['**/XCUIElementTypeCell[$label == "B"$]', 'r1'],
    ['**/XCUIElementTypeCell[$name == "r1"$]', ''],
    ['**/*[`name IN {"a", "b", "c"}`][`name != "a"`][2]', 'c'],
    ['**/*[`label == "``$5``"`]', 'price'],
    ['**/XCUIElementTypeOther[$label == "`$$5`"$]/*[1]', 'cafe'],
  ])
  rejects('class chain', 'invalid selector', [
    '**/',
    '**/Cell',
    '//XCUIElementTypeCell',
    '**/**/*',
    '*/',
    '*[0]',
    '*[1][2]',
    '*[1][`name == "a"`]',
    '*[`name == "a"]',
    '*[name == "a"]',
    '* /*',
  ])
  rejects('class chain', 'unknown error', ['**/*[`text == "a"`]'])
})

describe('XPath', () => {
  finds('xpath', [
    ['/XCUIElementTypeApplication', 'Test'],
    ['/AppiumAUT/*', ''],
    ['//XCUIElementTypeCell/XCUIElementTypeAny[1]', 'a c'],
    ['//*[@label="C"]/..', 'r2'],
    ['//*[@placeholderValue="Email" and @hittable="true"]', 'mail'],
    ['//*[ends-with(lower-case(@label), "crème") or matches(@name, "^R2", "i")]', 'cafe r2'],
    ['count(//*)', ''],
  ])
  rejects('xpath', 'invalid selector', ['//*[', '//*[nothing(@name)]', ''])
  rejects('xpath', 'unknown error', ['//@name'])
})

describe('other strategies', () => {
  finds('accessibility id', [
    ['cafe', 'cafe'],
    ['Café crème', ''],
  ])
  finds('class name', [['XCUIElementTypeCell', 'r1 r2']])
  rejects('class name', 'invalid argument', ['Cell'])
  rejects('css selector', 'invalid argument', ['a'])

  test('a search from an element can find that element, but nothing outside it', async () => {
    const first = await phone.named('r1')
    assert.deepEqual(await phone.names('predicate string', 'TRUEPREDICATE', first), ['r1', 'a', 'b'])
    assert.deepEqual(await phone.names('class chain', '**/*', first), ['a', 'b'])
    assert.deepEqual(await phone.names('xpath', '//*', first), ['r1', 'a', 'b'])
    assert.deepEqual(await phone.names('xpath', 'following-sibling::*', first), [])
    await phone.configure({ limitXPathContextScope: false })
    assert.deepEqual(await phone.names('xpath', 'following-sibling::*', first), ['r2'])
  })
})
