// Turns the names in locator files into names that TypeScript takes.
import { methodName } from '../../suite/locators/page-rules'

/** Each as it was written where that is legal, or else the nearest name that is. No two are the same. */
export function parameterNames(written: readonly string[]): string[] {
  const taken = new Set<string>()
  return written.map((each) => {
    let name = methodName(each).replace(/[^\p{ID_Continue}$]/gu, '') || 'value'
    if (!/^[\p{ID_Start}_$]/u.test(name)) name = `_${name}`
    while (reserved.has(name) || taken.has(name)) name += '_'
    taken.add(name)
    return name
  })
}

/** Ends in "Page", so that a page named "error" or "promise" hides no global. */
export function className(...parts: readonly string[]): string {
  const words = parts.flatMap((part) => part.match(/[\p{L}\p{M}\p{Nd}]+/gu) ?? [])
  const name = words
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join('')
    .replace(/\P{ID_Continue}/gu, '')
  return `${/^\p{ID_Start}/u.test(name) ? '' : 'The'}${name}Page`
}

const reserved = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof var void while with yield`.split(/\s+/),
)
