// A regular expression, valid in Java and in ICU, for every spelling of a text that reads the same.
import { lookAlikes, normalise } from '../../core/text'

/** Phones match the whole value. The pattern may let a little too much through: callers compare what it finds. */
export function textPattern(text: string, extent: 'whole' | 'part'): string {
  const wanted = normalise(text)
  const spelt = (wanted.match(/\.{3,}|f+[fil]|TM|°[CF]|./gsu) ?? []).map(spellings).join(`${unseen}*`)
  const edge = extent === 'whole' ? `${blank}*` : '.*'
  const asTyped = wanted === text ? '' : `|${literalPattern(text)}`
  return `(?s)${edge}(?:${spelt}${asTyped})${edge}`
}

/** Matches exactly this text. It has letters, digits and `\u` escapes only, so no string syntax can misread it. */
export function literalPattern(text: string): string {
  return text.replace(/[^A-Za-z0-9]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16)
    return code.length > 4 ? `\\x{${code}}` : `\\u${code.padStart(4, '0')}`
  })
}

const unseen = '[\\p{Cf}\\ufe0e\\ufe0f]'
const blank = '[\\s\\p{Z}\\p{Cf}\\u0085\\ufe0e\\ufe0f]'

function spellings(piece: string): string {
  if (piece === ' ') return `${blank}+`
  if ([...piece].length > 1) return ligatures(piece)
  const parts = [...piece.normalize('NFD')]
  const whole = anyOf(variantsOf(piece))
  if (parts.length === 1) return whole
  return `(?:${whole}|${parts.map((part) => anyOf(variantsOf(part))).join('')})`
}

/** One character may stand for up to three of these, anywhere in the run. */
function ligatures(run: string): string {
  const stretches = [...run].flatMap((_, at) => [1, 2, 3].map((length) => run.slice(at, at + length)))
  return `(?:${anyOf([...new Set(stretches.flatMap(variantsOf))])}${unseen}*){1,${run.length}}`
}

function anyOf(characters: readonly string[]): string {
  const escaped = characters.map(literalPattern).join('')
  return characters.length === 1 ? escaped : `[${escaped}]`
}

/** The single characters that read as `piece`. */
function variantsOf(piece: string): string[] {
  variants ??= tabulate()
  return [...([...piece].length === 1 ? [piece] : []), ...(variants.get(piece) ?? [])]
}

let variants: Map<string, string[]> | undefined

function tabulate(): Map<string, string[]> {
  // Compatibility ideographs, Kangxi radicals, ligatures, and full- and half-width forms.
  const ranges = [
    [0xf900, 0xfad9],
    [0x2f00, 0x2fd5],
    [0xfb00, 0xfb04],
    [0xff01, 0xffe6],
  ] as const
  const characters = ranges.flatMap(([from, to]) =>
    Array.from({ length: to - from + 1 }, (_, index) => String.fromCharCode(from + index)),
  )
  const table = new Map<string, string[]>()
  for (const character of [
    ...characters,
    ...lookAlikes.join(''),
    ...'\u00b5\u2026\u2103\u2109\u2122\u2126\u212a\u212b',
  ]) {
    const reading = normalise(character)
    if (reading !== character) table.set(reading, [...(table.get(reading) ?? []), character])
  }
  return table
}
