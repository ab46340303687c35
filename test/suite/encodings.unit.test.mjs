// Each encoding and line end, in each kind of file.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertMistakes, dotEnv, feature, page, profile } from './reading.mjs'

const kinds = {
  feature: [
    (text) => `Feature: a\n  Scenario: b\n    When I tap "${text}"\n`,
    feature,
    (read) => read.steps[0][0].slice(7, -1),
  ],
  locators: [
    (text) => `elements:\n  b:\n    text: ${text}\n`,
    page,
    (read) => read.page.elements.get('b').locators.web.value,
  ],
  profile: [(text) => `platform: web\n\ndescription: ${text}\n`, profile, (read) => read.profile.description],
  '.env': [(text) => `A=1\n\nB=${text}\n`, dotEnv, (read) => read.variables.B],
}

const utf16 = (text) => Buffer.from(text, 'utf16le')
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)).buffer)
const bytes = (hex) => Buffer.from(hex, 'hex').toString('latin1')
const latin1 = (text) => Buffer.from(text, 'latin1')

const unicode = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'Ctrl-Z at the end': (text) => `${text}\x1a`,
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE with no mark': utf16,
  'UTF-16BE with no mark': (text) => utf16(text).swap16(),
  'UTF-32': (text) => utf32(`\ufeff${text}`),
}
const legacy = {
  Grüßen: 'Gr\xfc\xdfen',
  Größe: 'Gr\xf6\xdfe',
  AÇÃO: 'A\xc7\xc3O',
  'déjà été à 20°C': 'd\xe9j\xe0 \xe9t\xe9 \xe0 20\xb0C',
  '¿Qué?': '\xbfQu\xe9?',
  'Bob’s 5 € – œuf…': 'Bob\x92s 5 \x80 \x96 \x9cuf\x85',
  登录: bytes('b5c7c2bc'),
  是: bytes('cac7'),
  确定: bytes('c8b7b6a8'),
  '你好，Ana': `${bytes('c4e3bac3a3ac')}Ana`,
}
const refused = {
  'what reads as both Windows-1252 and GBK': [`A${bytes('c7f8')}`, /^3:\d+ .*ambiguous.*"AÇø".*"A区".*UTF-8/],
  'Windows-1251': [bytes('cff0e8e2e5f2'), /^3:\d+ This file is not UTF-8/],
  'Windows-1250': [`Za${bytes('bff3b3e6')}`, /^3:\d+ This file is not UTF-8/],
  'Shift JIS': [bytes('838d834f83438393'), /^3:\d+ This file is not UTF-8/],
  'EUC-KR': [bytes('bec8b3e7c7cfbcbcbfe4'), /^3:\d+ .*ambiguous.*EUC-KR/],
  'Mac Roman': ['M\x9fller', /^3:\d+ This file is not UTF-8/],
  'UTF-8 mixed with Windows-1252': ['Zo\xeb\n# M\xc3\xbcller', /^3:\d+ Part of this file is UTF-8/],
  'UTF-16 appended to UTF-8': ['a\0b\0', /^3:\d+ .*mixes UTF-8 with UTF-16/],
  'a line past the limit': ['a'.repeat(20_001), /^3:\d+ .*limit of 20000/],
  'a file past the limit': ['\n'.repeat(11 * 2 ** 20), /^1:1 .*limit of 10 MB/],
}

for (const [kind, [write, read, valueOf]] of Object.entries(kinds)) {
  const assertReads = (content, expected, name) => {
    const result = read(content)
    assert.deepEqual(result.mistakes, [], name)
    assert.equal(valueOf(result), expected, name)
  }
  test(`${kind}: every form of Unicode and line end`, () => {
    for (const [name, save] of Object.entries(unicode)) assertReads(save(write('Zoë 王 😀')), 'Zoë 王 😀', name)
  })
  test(`${kind}: Windows-1252 and GBK`, () => {
    for (const [text, saved] of Object.entries(legacy)) assertReads(latin1(write(saved)), text, text)
  })
  for (const [name, [saved, expected]] of Object.entries(refused)) {
    test(`${kind}: refuses ${name}`, () => assertMistakes(read(latin1(write(saved))), expected))
  }
}
