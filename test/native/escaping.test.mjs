import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { androidRules } from '../../dist/platform/android/selectors.js'
import { iosRules } from '../../dist/platform/ios/selectors.js'
import { androidTree } from '../../dist/platform/android/screen.js'
import { iosTree } from '../../dist/platform/ios/screen.js'
import { queryOf } from '../../dist/platform/native/locators.js'
import { search } from '../../dist/screen/search.js'
import { normalise } from '../../dist/core/text.js'
import { serverWith } from '../phone/android-in-process.mjs'
import { agentWith } from '../phone/ios-in-process.mjs'

const settings = { seed: 7, numRuns: 150 }
const signs = [...'"\'\\`$%@*?.+|^()[]{},;=<>&/ abE1é语👋', '\\"', '\\n', '\\u0041', '{text}', '")', '$&', ' or ']
const hostile = fc
  .array(fc.constantFrom(...signs), { minLength: 1, maxLength: 8 })
  .map((pieces) => pieces.join(''))
  .filter((text) => text.trim() !== '')

/** Each gives the places, among labels with these texts, of those that are found. */
const platforms = {
  async android(target, texts) {
    const { send } = await serverWith(texts.map((text, n) => ({ kind: 'label', text, testId: `n${n}` })))
    const query = queryOf(target, androidRules)
    const { name: using, value } = query
    if (query.strategy !== 'driver') return idsIn(androidTree(await send('GET', '/source')), query)
    const found = await send('POST', '/elements', { strategy: using, selector: value })
    return Promise.all(found.map(({ ELEMENT }) => send('GET', `/element/${ELEMENT}/attribute/resource-id`)))
  },
  async ios(target, texts) {
    const { names, send } = await agentWith(texts.map((text, n) => ({ kind: 'label', text, testId: `n${n}` })))
    const query = queryOf(target, iosRules)
    const { name: using, value } = query
    if (query.strategy !== 'driver') return idsIn(iosTree(await send('GET', '/source')), query)
    return names(using.replace('-ios ', ''), value)
  },
}

const idsIn = async (tree, query) => (await search(tree, query)).visible.map(({ id }) => id)

const equals = (seen, text) => seen === text
const selectors = [
  ['android', 'xpath', '//*[@text="{text}"]', equals],
  ['android', 'xpath', "//*[contains(@text, '{text}')]", (seen, text) => seen.includes(text)],
  ['android', 'uiautomator', 'new UiSelector().text("{text}")', equals],
  ['android', 'uiautomator', 'new UiSelector().text("x{text}").enabled(true)', (seen, text) => seen === `x${text}`],
  [
    'android',
    'uiautomator',
    'new UiSelector().textMatches("x?{text}")',
    (seen, text) => [text, `x${text}`].includes(seen),
  ],
  ['ios', 'xpath', '//*[@value="{text}"]', equals],
  ['ios', 'predicate', 'value == "{text}"', equals],
  ['ios', 'predicate', "value ENDSWITH '{text}'", (seen, text) => seen.endsWith(text)],
  ['ios', 'predicate', 'value LIKE "{text}"', equals],
  ['ios', 'predicate', 'value MATCHES "{text}"', equals],
  ['ios', 'classChain', '**/*[`value == "{text}"`]', equals],
]

for (const [platform, strategy, value, fits] of selectors) {
  test(`any text in ${value} finds just what fits it on ${platform}`, () =>
    fc.assert(
      fc.asyncProperty(hostile, hostile, async (text, other) => {
        const texts = [other, text, `x${text}`, `${text}x`]
        const found = await platforms[platform]({ strategy, value, values: { text } }, texts)
        assert.deepEqual(
          found,
          texts.flatMap((seen, n) => (fits(seen, text) ? `n${n}` : [])),
        )
      }),
      settings,
    ))
}

const spellings = [
  ["'", '\u2019', '\u02bc', '\uff07'],
  ['"', '\u201c', '\u201d'],
  ['-', '\u2011', '\u2013', '\u2212'],
  [' ', '\u00a0', '\u200a', '\u202f', '\u3000', '\n', ' \t ', '\r\n'],
  ['é', 'e\u0301'],
  ['ệ', 'e\u0323\u0302'],
  ['が', 'か\u3099'],
  ['ガ', '\uff76\uff9e'],
  ['한', '\u1112\u1161\u11ab'],
  ['A', '\uff21', 'A\u200b', '\u200eA', 'A\u00ad'],
  ['...', '\u2026'],
  ['.'],
  ['fi', '\ufb01'],
  ['f'],
  ['°C', '\u2103'],
  ['❤', '❤\ufe0f'],
  ...[...'\\$*([語👋'].map((sign) => [sign]),
]
const twoSpellings = fc
  .array(
    fc.constantFrom(...spellings).chain((group) => fc.tuple(fc.constantFrom(...group), fc.constantFrom(...group))),
    { minLength: 1, maxLength: 6 },
  )
  .map((pairs) => [0, 1].map((side) => pairs.map((pair) => pair[side]).join('')))
  .filter(([text]) => normalise(text) !== '')

for (const [platform, find] of Object.entries(platforms)) {
  test(`a text finds each spelling that reads the same on ${platform}`, () =>
    fc.assert(
      fc.asyncProperty(twoSpellings, async ([written, shown]) => {
        assert.equal(normalise(written), normalise(shown))
        const texts = [shown, `x${shown}y`, 'other']
        const target = { value: '{text}', values: { text: written } }
        assert.deepEqual(await find({ ...target, strategy: 'text' }, texts), ['n0'])
        assert.deepEqual(await find({ ...target, strategy: 'contains' }, texts), ['n0', 'n1'])
      }),
      settings,
    ))
}
