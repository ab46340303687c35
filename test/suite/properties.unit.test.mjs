// Any input gives a result or a located message.
import fc from 'fast-check'
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { readPages } from '../../dist/suite/locators/read.js'
import { readProfiles } from '../../dist/suite/profiles/read.js'
import { readVariables } from '../../dist/suite/variables.js'
import { featureIn, suiteWith } from './reading.mjs'

const settings = { seed: 3, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) }
const root = suiteWith({})

const readers = {
  'features/a.feature': {
    sample:
      '@web\nFeature: a\n  prose\n  Background:\n    Given I tap "a"\n      """\n      b\n      """\n  Rule: c\n  @d\n  Scenario Outline: e\n    When I tap "<f>"\n      | g |\n    Examples:\n      | f |\n      | 1 |\n',
    read: (file) => featureIn(root, file),
    result: (read) => read.feature,
  },
  'features/a.feature.md': {
    sample:
      '# Feature: a\n`@web`\n## Scenario Outline: b\n* When I tap "<c>"\n```\nd\n```\n### Examples:\n  | c |\n  | - |\n  | 1 |\n',
    read: (file) => featureIn(root, file),
    result: (read) => read.feature,
  },
  'locators/a.yaml': {
    sample:
      'ready: [a]\nopen: { web: / }\nelements:\n  a: &a { id: "{b}", index: 1 }\n  c:\n    <<: *a\n    web: d\nmethods:\n  e:\n    with: [f]\n    steps:\n      - I tap "<f>"\n',
    read: () => readPages(root),
    result: (read) => !read.pages.get('a').incomplete,
  },
  'profiles/a.yaml': {
    sample:
      'platform: web\ntimeout: 2s\ncapabilities:\n  a: [1, { b: "${port.c}" }]\ndevices: 2\nenv:\n  D: ${E:-f}\nstart:\n  - run: g ${V}\n',
    read: () => readProfiles(root, { V: 'a "b"' }).get('a'),
    result: (read) => read.profile,
  },
  '.env': {
    sample: '# a\nB=c\nexport D="e\nf"\n',
    read: () => readVariables(root, {}),
    result: (read) => read.variables,
  },
}

const piece = fc.oneof(
  fc.constantFrom(...'\n\r\t :：,，-#@|"\'“”{}[]<>&*!?%$\\\u00a0\u3000\u2028\ufeff\0'),
  fc.constantFrom('', '', '"""', '${', '\n---\n', '\n  ', '__proto__', 'Scenario:', 'given ', '功能：', '# language: '),
  fc.string({ unit: 'binary', maxLength: 3 }),
)
const edited = (sample) =>
  fc
    .array(fc.tuple(fc.nat(sample.length), fc.nat(6), piece), { minLength: 1, maxLength: 6 })
    .map((edits) => edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), sample))

for (const [file, { sample, read, result }] of Object.entries(readers)) {
  test(`${file} gives a result or a located message`, () => {
    const content = fc.oneof({ weight: 6, arbitrary: edited(sample) }, fc.uint8Array({ maxLength: 60 }))
    const property = fc.property(content, (written) => {
      suiteWith({ [file]: written }, root)
      const reading = read(file)
      assert.ok(result(reading) || reading.mistakes.some((mistake) => !mistake.warning))
      for (const { at, cause, remedy } of reading.mistakes) {
        assert.ok(at.file === file && at.line >= 1 && at.column >= 1 && cause && remedy)
        assert.doesNotMatch(cause + remedy, /undefined|TypeError|\[object/)
        if (at.text !== '') assert.ok(at.column <= at.text.length + 1, `column ${at.column} of ${at.text}`)
      }
    })
    fc.assert(property, settings)
  })
}

test('a quoted locator keeps any text', () => {
  const text = fc
    .array(piece, { minLength: 1 })
    .map((pieces) => `a${pieces.join('').replace(/[\p{C}\u2028\u2029]/gu, '')}`)
  const property = fc.property(text, (value) => {
    const quoted = `'${value.replaceAll("'", "''")}'`
    const { pages } = readPages(
      suiteWith({ 'locators/a.yaml': `elements:\n  a: { text: ${quoted} }\n  b: ${quoted}` }, root),
    )
    for (const name of ['a', 'b']) assert.equal(pages.get('a').elements.get(name).locators.web.value, value)
  })
  fc.assert(property, settings)
})
