// Writes values as YAML that reads back unchanged.
import { lostBackslash } from './read'

/** A key with no value is left out. */
export type Scalars = Readonly<Record<string, string | number | boolean | undefined>>

export function flowMapping(scalars: Scalars): string {
  const entries = Object.entries(scalars).flatMap(([key, value]) =>
    value === undefined ? [] : `${scalar(key)}: ${scalar(value)}`,
  )
  return `{ ${entries.join(', ')} }`
}

/** On one line, and as good inside `{ }` as outside. */
export function scalar(text: string | number | boolean): string {
  if (typeof text !== 'string') return String(text)
  const plain = /^[\p{L}_](?:[\p{L}\p{M}\p{N}_./()&'!… -]|:(?=\w))*(?<! )$/u.test(text)
  if (plain && !/^(true|false|null|yes|no|on|off|y|n)$/i.test(text)) return text
  const unseen = /[\p{C}\p{Zl}\p{Zp}]|[^\P{Zs} ]/gu
  if (text.search(unseen) === -1 && /["\\]/.test(text)) return `'${text.replaceAll("'", "''")}'`
  const inside = text.replace(/["\\]/g, '\\$&').replace(unseen, escaped)
  // The reader takes "C:\u0009" for a path that lost its backslash.
  return `"${lostBackslash.test(inside.replaceAll('\\\\', '')) ? text.replace(/[^]/gu, escaped) : inside}"`
}

function escaped(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16)
  return code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`
}
