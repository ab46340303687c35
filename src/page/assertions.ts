// chai's `expect`, with assertions on elements and pages that wait.
import { Assertion, expect as chaiExpect, util } from 'chai'
import type { TableContent } from '../platform/abilities'
import { StepFailure } from '../core/failure'
import type { Target } from '../suite/locators/references'
import { owe, perform } from './activity'
import { expectEnabled, expectLikeness, expectText, expectValue, expectVisible } from './checks'
import { asText, type Element, elementSubjects } from './element'
import { expectNotPage, expectPage } from './navigation'
import { needValues, type Page, pageSubjects } from './page'
import type { ScenarioContext } from './context'
import { expectRows } from './rows'
import { expectAttribute, expectChecked, expectCount, expectFocused, expectPattern, expectTexts } from './states'

type Chain<Self> = { readonly [word in 'to' | 'be' | 'is' | 'have' | 'has' | 'still' | 'not']: Self }

export interface PageAssertion extends Chain<PageAssertion> {
  readonly visible: Promise<void>
  /** Compares the whole screen with a baseline, leaving out the elements that follow. */
  lookLike(baseline: string, ...ignoring: Element[]): Promise<void>
}

export interface ElementAssertion extends Chain<ElementAssertion> {
  readonly visible: Promise<void>
  readonly enabled: Promise<void>
  readonly checked: Promise<void>
  readonly focused: Promise<void>
  /** As a person reads it. */
  text(text: string): Promise<void>
  /** Code point by code point. */
  exactText(text: string): Promise<void>
  textMatching(pattern: RegExp): Promise<void>
  /** Of all its visible matches, in order. */
  texts(texts: readonly string[]): Promise<void>
  /** Of a table: all its rows, in order. Each names the same columns, by their headings. */
  rows(rows: readonly Row[]): Promise<void>
  /** How many of its matches are visible. */
  count(count: number): Promise<void>
  value(value: string): Promise<void>
  attribute(name: string, value: string): Promise<void>
  lookLike(baseline: string, ...ignoring: Element[]): Promise<void>
  readonly contain: { text(text: string): Promise<void>; rows(rows: readonly Row[]): Promise<void> }
}

type Row = Readonly<Record<string, string | number>>

type Expect = {
  (element: Element, message?: string): ElementAssertion
  (page: Pick<Page, 'waitUntilShown' | 'isShown'>, message?: string): PageAssertion
} & Chai.ExpectStatic

export const expect = Object.assign((subject: unknown, message?: string): Chai.Assertion => {
  // Called with no values, it throws the mistake that says which it needs.
  if (typeof subject === 'function') needValues.get(subject)?.()
  const assertion = chaiExpect(subject, message)
  const name =
    elementSubjects.get(subject as object)?.target.name ?? pageSubjects.get(subject as object)?.definition.name
  // `await expect(element).to.have.text`, never called, would check nothing.
  if (name) util.flag(assertion, 'made', owe(`an assertion: the one after expect(${name}) is not complete`))
  return assertion
}, chaiExpect) as Expect

type Check = (context: ScenarioContext, target: Target, wanted: boolean) => Promise<void>

function markMade(assertion: object): void {
  ;(util.flag(assertion, 'made') as (() => void) | undefined)?.()
}

function assertOn(assertion: object, word: string, check: Check): Promise<void> {
  markMade(assertion)
  const subject = util.flag(assertion, 'object') as object
  const wanted = util.flag(assertion, 'negate') !== true
  const [element, page] = [elementSubjects.get(subject), pageSubjects.get(subject)]
  const name = `expect(${element?.target.name ?? page?.definition.name}) … ${wanted ? '' : 'not '}${word}`
  const message = util.flag(assertion, 'message') as string | undefined
  const explained = (error: unknown): never => {
    throw message && error instanceof StepFailure ? error.reworded(`${message}: ${error.message}`) : error
  }
  if (element) return perform(name, () => check(element.context, element.target, wanted).catch(explained))
  if (page && word === 'visible')
    return perform(name, () => (wanted ? expectPage : expectNotPage)(page.context, page.definition).catch(explained))
  throw new TypeError(
    `"${word}" is an assertion on an element of this.pages, and ${page ? 'a page' : util.inspect(subject)} is not one.`,
  )
}

for (const [word, check] of [
  ['visible', expectVisible],
  ['enabled', expectEnabled],
  ['checked', expectChecked],
  ['focused', expectFocused],
] as const) {
  Assertion.addProperty(word, function (this: object) {
    return assertOn(this, word, check)
  })
}

Assertion.addMethod('text', function (this: object, given: unknown) {
  const [text, comparison] = [asText(given), util.flag(this, 'contains') ? 'contains' : 'reads'] as const
  return assertOn(this, 'text', (context, target, wanted) => expectText(context, target, text, comparison, wanted))
})

Assertion.addMethod('exactText', function (this: object, given: unknown) {
  const text = asText(given)
  return assertOn(this, 'exactText', (context, target, wanted) => expectText(context, target, text, 'exact', wanted))
})

Assertion.addMethod('value', function (this: object, given: unknown) {
  const value = asText(given)
  if (util.flag(this, 'contains')) throw new TypeError('A value is compared whole: use .to.have.value(…).')
  return assertOn(this, 'value', (context, target, wanted) => expectValue(context, target, value, wanted))
})

Assertion.addMethod('textMatching', function (this: object, pattern: unknown) {
  if (!(pattern instanceof RegExp)) throw new TypeError(`Expected a regular expression, and got ${String(pattern)}`)
  return assertOn(this, 'textMatching', (context, target, wanted) => expectPattern(context, target, pattern, wanted))
})

Assertion.addMethod('texts', function (this: object, given: unknown) {
  if (!Array.isArray(given)) throw new TypeError(`Expected a list of texts, and got ${String(given)}`)
  if (util.flag(this, 'negate') || util.flag(this, 'contains'))
    throw new TypeError('A list is compared whole: use .to.have.texts([…]).')
  const texts = given.map(asText)
  return assertOn(this, 'texts', (context, target) => expectTexts(context, target, texts))
})

Assertion.addMethod('rows', function (this: object, given: unknown) {
  if (util.flag(this, 'negate')) throw new TypeError('Say which rows it has: use .to.have.rows([…]) without "not".')
  const [table, extent] = [asTable(given), util.flag(this, 'contains') ? 'some' : 'all'] as const
  return assertOn(this, 'rows', (context, target) => expectRows(context, target, table, extent))
})

function asTable(given: unknown): TableContent {
  const isRow = (row: unknown): row is Row => typeof row === 'object' && row !== null && !Array.isArray(row)
  const rows = Array.isArray(given) && given.every(isRow) ? given : undefined
  const headings = Object.keys(rows?.[0] ?? {})
  if (!rows?.every((row) => headings.length > 0 && Object.keys(row).length === headings.length))
    throw new TypeError(
      `Expected rows with the same headings, such as [{ Name: 'Bob' }], and got ${util.inspect(given)}`,
    )
  return { headings, rows: rows.map((row) => headings.map((heading) => asText(row[heading]))) }
}

Assertion.addMethod('count', function (this: object, count: unknown) {
  if (!Number.isInteger(count)) throw new TypeError(`Expected a whole number, and got ${String(count)}`)
  return assertOn(this, 'count', (context, target, wanted) => expectCount(context, target, count as number, wanted))
})

Assertion.addMethod('attribute', function (this: object, name: unknown, value: unknown) {
  const pair = [asText(name), asText(value)] as const
  return assertOn(this, 'attribute', (context, target, wanted) => expectAttribute(context, target, pair, wanted))
})

Assertion.addMethod('lookLike', function (this: object, given: unknown, ...ignoring: object[]) {
  if (util.flag(this, 'negate'))
    throw new TypeError('lookLike cannot be used with "not": almost any screen would pass.')
  const name = asText(given)
  markMade(this)
  const masks = ignoring.map((each) => elementSubjects.get(each)?.target ?? notAnElement(each))
  const page = pageSubjects.get(util.flag(this, 'object') as object)
  if (!page) return assertOn(this, 'lookLike', (context, element) => expectLikeness(context, { name, element, masks }))
  return perform(`expect(${page.definition.name}) … lookLike`, () => expectLikeness(page.context, { name, masks }))
})

function notAnElement(value: unknown): never {
  throw new TypeError(`Only an element of this.pages can be ignored, and ${util.inspect(value)} is not one.`)
}

// chai's own assertions, such as `exist` and `ok`, would judge the handle and pass whatever the screen shows.
const { assert } = Assertion.prototype
Assertion.prototype.assert = function (this: Chai.AssertionPrototype, ...args: Parameters<typeof assert>) {
  const subject = util.flag(this, 'object') as object
  if (elementSubjects.has(subject)) {
    throw new TypeError(
      'That assertion does not look at the screen. On an element use visible, enabled, checked, focused, text, exactText, textMatching, texts, rows, count, value or attribute.',
    )
  }
  markMade(this)
  assert.apply(this, args)
}

// WebdriverIO gives an object even for an element that is not there, and so does any command that is not awaited.
for (const word of ['exist', 'exists', 'ok', 'null', 'undefined']) {
  Assertion.overwriteProperty(
    word,
    (usual?: () => unknown) =>
      function (this: object) {
        const subject = util.flag(this, 'object') as
          { then?: unknown; isExisting?: unknown; foundWith?: unknown } | undefined
        const remedy =
          typeof subject?.isExisting === 'function' || subject?.foundWith
            ? 'For an element of this.driver, write: expect(await element.isExisting()).to.be.true'
            : typeof subject?.then === 'function' &&
              !util.flag(this, 'eventually') &&
              'Put "await" in front of the value.'
        if (remedy) throw new TypeError(`"${word}" gives the same result whatever the screen shows. ${remedy}`)
        return usual?.call(this)
      },
  )
}
