// Compares the body of a request or a response with what a step expects of it.
import { didYouMean } from '../core/spelling'
import { mask } from '../secrets/secrets'
import { type Fields, isContainer, textOf, valueAt } from '../suite/json'
import type { Json } from '../suite/model'
import { soundsSecret } from '../suite/secret-sources'

/** A line for each field that is not as expected. Other fields do not matter. */
export function differences(data: Json, expected: Fields): string[] {
  return expected.flatMap(([path, wanted]) => {
    const found = valueAt(data, path)
    if (!('value' in found)) return [whyMissing(path, found)]
    if (isSame(found.value, wanted)) return []
    const shown = (value: Json): string => (soundsSecret(path) ? mask : cut(JSON.stringify(value)))
    return [`${path || 'It'} is ${shown(found.value)}, and not ${shown(wanted)}.`]
  })
}

export function whyMissing(
  path: string,
  { missing, under, keys }: Exclude<ReturnType<typeof valueAt>, { value: Json }>,
): string {
  return `There is no ${path}. ${keys.length > 0 ? didYouMean(missing, keys, `${under || 'It'} has`) : ''}`.trim()
}

/** A table cannot tell 25 from "25", and a form has only text. */
function isSame(seen: Json, wanted: Json): boolean {
  if (typeof seen === 'number' && typeof wanted === 'string' && /^-?\d+\.\d+$/.test(wanted))
    return seen === Number(wanted)
  if (!isContainer(seen) || !isContainer(wanted)) return textOf(seen) === textOf(wanted)
  const keys = Object.keys(wanted)
  const isAlike = Array.isArray(seen) === Array.isArray(wanted) && Object.keys(seen).length === keys.length
  return isAlike && keys.every((key) => Object.hasOwn(seen, key) && isSame(seen[key] ?? null, wanted[key] ?? null))
}

function cut(text: string): string {
  return text.length > 200 ? `${text.slice(0, 200)}…` : text
}
