// The wording for text that is valid YAML, but means something other than its writer meant.
import type { Mistake } from '../../core/mistake'
import type { Position } from '../model'
import type { YamlEntry, YamlText } from './nodes'
import { quote } from './syntax'

type Located = Mistake & { readonly at: Position }

/** `email: #email` */
export function commentedOut(key: YamlText, comment: string): Located {
  const at = { ...key.at, column: key.at.text.indexOf(comment, key.at.column) + 1 || key.at.column }
  return { at, cause: `YAML read ${comment} as a comment.`, remedy: `Quote it: ${key.value}: ${quote(comment)}` }
}

/** `{ id:email }` */
export function tightColon(at: Position, written: string): Located {
  return { at, cause: 'YAML needs a space after the colon.', remedy: `Write: ${written.replace(':', ': ')}` }
}

/** A word inside `{ }` with no colon after it: `{name}`, or the "world" of `{ text: Hello, world }`. */
export function keyAlone({ value, at }: YamlText, before: YamlEntry | undefined, mapAt: Position): Located {
  if (/^[A-Za-z]+:\S/.test(value)) return tightColon(at, value)
  if (before?.value.kind === 'text' && before.value.plain) {
    const remedy = `Quote it: ${before.key}: ${quote(valueFrom(before.value.at))}`
    return { at, cause: 'Inside { }, YAML ends a value at a comma.', remedy }
  }
  if (before || /\s/.test(value)) {
    return { at, cause: `"${value}" has no value.`, remedy: 'Write a key, a colon, a space and a value.' }
  }
  return { at: mapAt, cause: `YAML read {${value}} as a map.`, remedy: `Quote it: "{${value}}"` }
}

/** A value that starts with `*`, `&` or `!`. */
export function swallowed(at: Position, reading: string): Located {
  return { at, cause: `YAML read ${reading}.`, remedy: `If it is text, quote it: ${quote(valueFrom(at))}` }
}

/** The rest of the line, up to the next key or the end of a `{ }` around it. */
function valueFrom({ text, column }: Position): string {
  const rest = text.slice(column - 1)
  const end = text.slice(0, column - 1).includes('{') ? rest.search(/,\s*\w+: |\}/) : -1
  return (end === -1 ? rest : rest.slice(0, end)).trim()
}
