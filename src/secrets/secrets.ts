// The values that must never be shown, and the one way to take them out of text.
import { type Span, spansInEscaped } from './escapes'
import { PartSearch } from './parts'
import { SecretSearch } from './search'

export const mask = '***'

/** From now on `conceal` hides this value. Call it before the value is sent anywhere. */
export function keepSecret(value: string): void {
  if (kept.has(value) || /^[\s*•●]*$/.test(value)) return
  kept.add(value)
  search.add(value)
  parts.add(value)
  for (const listener of listeners) listener(value)
}

/** Gives `reshape(text)`. If the text is or holds a secret, so is that secret's new form from now on. */
export function reshaped(text: string, reshape: (text: string) => string): string {
  for (const secret of [...kept].filter((each) => text.includes(each))) keepSecret(reshape(secret))
  return reshape(text)
}

/** The text with `***` in place of each secret, however it is escaped or encoded there. */
export function conceal(text: string): string {
  const find = (each: string): Span[] => search.spansIn(each).concat(parts.spansIn(each))
  const known = kept.size > 0 ? spansInEscaped(text, find, search.hasEscapable).concat(keyPresses(text)) : []
  const spans = known.concat(passwordsInUrls(text))
  let [result, from] = ['', 0]
  for (const [start, end] of spans.sort(([one], [other]) => one - other)) {
    if (start >= from) result += text.slice(from, start) + mask
    from = Math.max(from, end)
  }
  return result + text.slice(from)
}

/** As `conceal`, but what was JSON stays JSON. */
export function concealedDocument(text: string): string {
  const shown = conceal(text)
  if (shown === text || !isJson(text) || isJson(shown)) return shown
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token, at: number) => {
    if (text[at + token.length] === ':' && conceal(`{${token}:`) === `{${token}:`) return token
    if (!token.startsWith('"')) return conceal(token) === token ? token : `"${mask}"`
    return JSON.stringify(conceal(JSON.parse(token) as string))
  })
}

export function isJson(text: string): boolean {
  if (!/^\s*[[{]/.test(text)) return false
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** In the order in which they became known. */
export function keptSecrets(): ReadonlySet<string> {
  return kept
}

/** Tells of each later secret, until the function that it returns is called. */
export function onSecret(listener: (value: string) => void): () => void {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

const kept = new Set<string>()
const search = new SecretSearch()
const parts = new PartSearch()
const listeners = new Set<(value: string) => void>()

/** A server logs W3C actions one key at a time, and cuts long lines, so no such key is shown. */
function keyPresses(text: string): Span[] {
  if (!/key(Down|Up)/.test(text)) return []
  const press = /(key(?:Down|Up)\\*["'],\s*\\*["']?value\\*["']?:\s*(\\*["']))(\\+u[\da-f]{4}|\\+["'\\]|[^\\])\2/giu
  return [...text.matchAll(press)].map(({ index, 1: before = '', 3: key = '' }) => [
    index + before.length,
    index + before.length + key.length,
  ])
}

function passwordsInUrls(text: string): Span[] {
  if (!text.includes('://')) return []
  const found = [...text.matchAll(/(:\/\/[^\s/:@"'<>?#\\]{0,200}:)([^\s/"<>?#\\]{1,500})@/g)]
  // A variable or a placeholder is only the name of one.
  return found
    .filter(([, , password = '']) => !/^\$\{[^}]*\}$/.test(password))
    .map(({ index, 0: all, 1: before = '' }) => [index + before.length, index + all.length - 1])
}
