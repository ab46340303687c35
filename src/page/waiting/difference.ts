// Shows how two texts differ, also where the eye cannot tell.
import { normalise } from '../../core/text'
import { conceal, reshaped } from '../../secrets/secrets'

export type Comparison = 'reads' | 'contains' | 'exact'

export function difference(wanted: string, seen: string, comparison: Comparison): string[] {
  const lines = [`Expected: ${quoted(wanted)}`, `Seen:     ${quoted(seen)}`]
  const [one, other] = comparison === 'exact' ? [wanted, seen] : [normalise(wanted), normalise(seen)]
  const [lowerOne, lowerOther] = [one.toLowerCase(), other.toLowerCase()]
  if (comparison === 'contains' ? lowerOther.includes(lowerOne) : lowerOne === lowerOther)
    return [...lines, 'They differ only in letter case.']
  const [expected, actual] = [[...one], [...other]]
  const at = expected.findIndex((character, index) => character !== actual[index])
  const place = at === -1 ? expected.length : at
  const pair = [expected[place], actual[place]]
  const unplain = pair.some((character) => character !== undefined && !/[!-~]/.test(character))
  const alike = normalise(wanted) === normalise(seen) || expected.length === actual.length
  if (comparison === 'contains' || !unplain || !alike || conceal(wanted + seen) !== wanted + seen) return lines
  const [first, second] = pair.map(codePoint)
  return [...lines, `They first differ at character ${place + 1}: expected ${first}, seen ${second}.`]
}

/** Side by side, with a mark on each row that differs. */
export function listDifference(wanted: readonly string[], seen: readonly string[]): string[] {
  const shown = (text: string | undefined): string =>
    text === undefined ? '(none)' : quoted(reshaped(text, normalise))
  const width = Math.min(40, Math.max(8, ...wanted.map((text) => shown(text).length)))
  const rows = Array.from({ length: Math.max(wanted.length, seen.length) }, (_, index) => {
    const [one, other] = [shown(wanted[index]), shown(seen[index])]
    return {
      same: one === other,
      line: `${String(index + 1).padStart(3)} ${one === other ? ' ' : '✗'} ${one.padEnd(width)}  ${other}`,
    }
  })
  const listed = rows.length > 20 ? rows.filter(({ same }) => !same).slice(0, 20) : rows
  return [`      ${'Expected'.padEnd(width)}  Seen`, ...listed.map(({ line }) => line)]
}

/** In quotes, with everything spelt out that would not show or would pass for a space. */
export function quoted(text: string): string {
  const shown = text.length > 500 ? `${text.slice(0, 500)}…` : text
  const spelt = (plain: string): string =>
    plain.replace(
      /[\p{C}\p{Z}\ufe0e\ufe0f]/gu,
      (each) => ({ ' ': ' ', '\n': '\\n', '\t': '\\t' })[each] ?? `\\u{${hex(each)}}`,
    )
  return `"${reshaped(shown, spelt)}"`
}

function codePoint(character: string | undefined): string {
  return character === undefined ? 'the end' : `${quoted(character)} (U+${hex(character)})`
}

function hex(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
}
