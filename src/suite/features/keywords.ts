// Gherkin's keywords in one language, and how to recognise them when they are typed loosely or wrongly.
import { dialects } from '@cucumber/gherkin'
import { editDistance } from '../../core/spelling'
import { normalise } from '../../core/text'

export const titleKinds = ['feature', 'rule', 'background', 'scenario', 'scenarioOutline', 'examples'] as const
export type TitleKind = (typeof titleKinds)[number]

export interface Keywords {
  readonly language: string
  /** Both lists have the longest keyword first. Most step keywords end in a space. */
  readonly titles: readonly { readonly kind: TitleKind; readonly keyword: string; readonly folded: string }[]
  readonly steps: readonly { readonly kind: StepKind; readonly keyword: string; readonly folded: string }[]
}

/** A line's keyword and what follows it. */
export interface Reading<Kind> {
  readonly kind: Kind
  readonly keyword: string
  /** What stands where the keyword should. */
  readonly written: string
  readonly rest: string
  /** `loose` differs only in case, spaces or the colon's width. The others are mistakes. */
  readonly fit: 'exact' | 'loose' | 'punctuation' | 'misspelt' | 'foreign'
}
export type Title = Reading<TitleKind>
export type Step = Reading<StepKind>

export function keywordsOf(language: string): Keywords {
  const known = cache.get(language)
  if (known) return known
  const list = <Kind extends TitleKind | StepKind>(kinds: readonly Kind[]) =>
    kinds
      .flatMap((kind) =>
        (dialects[language]?.[kind] ?? []).map((keyword) => ({ kind, keyword, folded: fold(keyword) })),
      )
      .sort((a, b) => b.keyword.length - a.keyword.length)
  const keywords = { language, titles: list(titleKinds), steps: list(stepKinds) }
  cache.set(language, keywords)
  return keywords
}

/** Reads `Scenario: name`, exactly or loosely. */
export function readTitle(text: string, { titles }: Keywords): Title | undefined {
  const colon = text.search(/[:：]/)
  if (colon < 1 || colon > 60) return undefined
  const written = text.slice(0, colon)
  const exact = titles.find(({ keyword }) => keyword === written)
  const folded = exact ? '' : fold(written)
  const title = exact ?? titles.find((each) => each.folded === folded)
  const fit = exact && text[colon] === ':' ? 'exact' : 'loose'
  return title && { kind: title.kind, keyword: title.keyword, written, rest: text.slice(colon + 1), fit }
}

/** Reads `Given text`, exactly or loosely. */
export function readStep(text: string, { steps }: Keywords): Step | undefined {
  const exact = steps.find(({ keyword }) => text.startsWith(keyword))
  if (exact) return split(text, exact, exact.keyword.length, 'exact')
  const ends = [...text.slice(0, 40).matchAll(/\s+|['’]/g)].map((gap) => gap.index + gap[0].length)
  for (const end of ends.reverse()) {
    const folded = fold(text.slice(0, end))
    const loose = steps.find((step) => step.folded === folded)
    if (loose) return split(text, loose, end, 'loose')
  }
  return undefined
}

/** The title that a line was probably meant to be: `Senario: x`, `Scenario x`, `Scenario 1: x`, `场景: x`. */
export function guessTitle(text: string, keywords: Keywords): Title | undefined {
  const colon = text.slice(0, 60).search(/[:：]/)
  const written = text.slice(0, Math.max(colon, 0))
  const rest = text.slice(colon + 1)
  for (const other of neighbours(keywords)) {
    const foreign = readTitle(text, other)
    const own = foreign && keywords.titles.findLast(({ kind }) => kind === foreign.kind)
    if (own) return { ...own, keyword: usual(own.kind, keywords), written, rest, fit: 'foreign' }
  }
  const misspelt = colon > 0 && !/\d/.test(written) && nearest(written, keywords.titles)
  if (misspelt) return { ...misspelt, written, rest, fit: 'misspelt' }
  const start = fold(text.slice(0, 60))
  const bare = keywords.titles.find(
    ({ folded }) => start.startsWith(folded) && !/^[a-z]/.test(start.slice(folded.length)),
  )
  if (bare) return split(text, bare, bare.keyword.length, 'punctuation')
  const word = /^\S+/.exec(text)?.[0] ?? ''
  const both = word.length > 5 && nearest(word, keywords.titles)
  return both ? split(text, both, word.length, 'misspelt') : undefined
}

/** The steps that a line may have been meant to be, likeliest first: `Given: x`, `Givenx`, `Gvien x`, `假如 x`. */
export function guessSteps(text: string, keywords: Keywords): Step[] {
  const words = keywords.steps.filter(({ folded }) => folded !== '*')
  const guesses = words
    .filter(({ keyword, folded }) => fold(text.slice(0, keyword.trimEnd().length)) === folded)
    .map((step) => split(text, step, step.keyword.trimEnd().length, 'punctuation'))
  for (const other of neighbours(keywords)) {
    const foreign = readStep(text, other)
    if (foreign) guesses.push({ ...foreign, keyword: usual(foreign.kind, keywords), fit: 'foreign' })
  }
  // Chinese and Japanese put no space after a keyword, so any of the first characters may be its last.
  const gaps = [...text.slice(0, 40).matchAll(/\s+/g)].slice(0, 3).map((gap) => gap.index)
  for (const end of /^[\u3040-\u9fff]/.test(text) ? [2, 1, 3] : gaps) {
    const near = nearest(text.slice(0, end).replace(/[:：,]$/, ''), words)
    if (near) guesses.push(split(text, near, end, 'misspelt'))
  }
  return guesses.map((guess) => ({ ...guess, rest: guess.rest.replace(/^[:：,，]\s*/, '') }))
}

/** The keyword of a kind that a message should name. */
export function usual(kind: TitleKind | StepKind, { language }: Keywords): string {
  const all = (dialects[language]?.[kind] ?? []).filter((keyword) => keyword !== '* ')
  // Most languages list their word for "Example" before the one for "Scenario".
  return (kind === 'scenario' && !language.startsWith('zh') ? all.at(-1) : all[0]) ?? '* '
}

/** A step of a page method needs no keyword, but people write one. */
export function withoutKeyword(text: string): string {
  for (const language of everyday) {
    const step = readStep(text, keywordsOf(language))
    // 当 is "when", but 当前 is "current".
    if (step?.rest && (language === 'en' || /^[\s我"“「$]/.test(text.slice(step.keyword.length)))) return step.rest
  }
  return text
}

const stepKinds = ['given', 'when', 'then', 'and', 'but'] as const
type StepKind = (typeof stepKinds)[number]

const cache = new Map<string, Keywords>()

/** The languages of the built-in steps, which are the ones that get mixed up in a file. */
const everyday = ['en', 'zh-CN', 'zh-TW']

function neighbours({ language }: Keywords): Keywords[] {
  return everyday.filter((other) => other !== language).map(keywordsOf)
}

function fold(text: string): string {
  return normalise(text).toLowerCase()
}

function split<Kind>(
  text: string,
  { kind, keyword }: { kind: Kind; keyword: string },
  end: number,
  fit: Reading<Kind>['fit'],
): Reading<Kind> {
  return { kind, keyword, written: text.slice(0, end).trim(), rest: text.slice(end).trim(), fit }
}

function nearest<Known extends { folded: string }>(written: string, known: readonly Known[]): Known | undefined {
  const word = fold(written)
  let best: Known | undefined
  let fewest = Infinity
  for (const each of known) {
    const allowed = each.folded.length > 12 ? 3 : each.folded.length > 4 ? 2 : 1
    if (word === '' || Math.abs(each.folded.length - word.length) > allowed) continue
    const edits = editDistance(word, each.folded)
    if (edits <= allowed && edits < fewest && edits < each.folded.length) [best, fewest] = [each, edits]
  }
  return best
}

/** The title that a line stands under. */
export interface Section {
  readonly kind: TitleKind | 'start'
  readonly indent: number
}
