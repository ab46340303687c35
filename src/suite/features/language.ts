// Tells which language a feature file's keywords are in.
import { dialects } from '@cucumber/gherkin'
import { keywordsOf, readStep, readTitle } from './keywords'
import type { Mistake } from '../../core/mistake'
import { positionAt, type Source } from '../source'
import { closest } from '../../core/spelling'

/** By its `# language:` line, or else by its keywords, or else the `usual` one. */
export function languageOf(source: Source, usual: string): { language: string; mistakes: Mistake[] } {
  const lines = source.lines.map((line) => line.trim())
  const first = lines.findIndex((line) => /^[^#@＠]/.test(line))
  const header = lines.slice(0, first === -1 ? undefined : first).findIndex((line) => languageLine.test(line))
  const named = languageLine.exec(lines[header] ?? '')?.[1]
  const declared = named === undefined ? undefined : findLanguage(named)
  if (declared) return { language: declared, mistakes: [] }

  const language = detect(lines, lines[first] ?? '', usual)
  // Gherkin takes "# Language: Klingon" for a comment, so it may well be one.
  if (named === undefined || !lines[header]?.includes('language')) return { language, mistakes: [] }
  return { language, mistakes: [{ at: positionAt(source, header + 1), ...unknownLanguage(named) }] }
}

export const languageLine = /^#\s*language\s*[:：]\s*([\p{L}_-]+)$/iu

/** Gherkin's code for a language that is given by its code in any case, or by its name. */
export function findLanguage(written: string): string | undefined {
  if (Object.hasOwn(dialects, written)) return written
  const wanted = written.toLowerCase().replace('_', '-')
  const code = aliases.get(wanted) ?? wanted
  const known = Object.entries(dialects)
  const named = known.find(([id, { name, native }]) => [id, name, native].some((each) => each.toLowerCase() === code))
  return (named ?? known.find(([id]) => /^[a-z]{2}-[a-z]{2}$/.test(code) && id === code.slice(0, 2)))?.[0]
}

export function unknownLanguage(written: string): Mistake {
  const guess = closest(written, Object.keys(dialects))
  return {
    cause: `Gherkin has no language "${written}".`,
    remedy: guess ? `Did you mean "${guess}"?` : 'Write a code such as en, de, fr, ja or zh-CN.',
  }
}

const aliases = new Map([
  ...['zh', 'cn', 'zh-hans', 'chinese', '中文'].map((alias) => [alias, 'zh-cn'] as const),
  ...['zh-hk', 'zh-hant'].map((alias) => [alias, 'zh-tw'] as const),
])

function detect(lines: readonly string[], first: string, usual: string): string {
  const opensIn = (language: string): boolean => readTitle(first, keywordsOf(language))?.kind === 'feature'
  if (first === '' || opensIn(usual)) return usual
  const opening = Object.keys(dialects).filter(opensIn)
  const sample = lines.slice(0, 200)
  const score = (language: string): number =>
    sample.filter((line) => readTitle(line, keywordsOf(language)) ?? readStep(line, keywordsOf(language))).length
  // Several languages share a word for "Feature", and a misspelt one is in none.
  const candidates = opening.length > 0 ? opening : [usual, 'en', 'zh-CN', 'zh-TW']
  return candidates.reduce((best, language) => (score(language) > score(best) ? language : best))
}
