// Finds a secret that an app has reshaped: in another case, with other separators, or cut to a long part.
import type { Span } from './escapes'

export class PartSearch {
  /** By each run of `shortest` letters and digits, the secrets that have it, and where. */
  private readonly runs = new Map<string, { readonly letters: string; readonly at: number }[]>()
  /** By a hash of such a run, whether any secret may have it. It spares nearly all text the slow search. */
  private readonly hashes = new Uint8Array(0x10000)

  add(value: string): void {
    // A URL's host is no secret, and other addresses have it too.
    const letters = lettersOf(value.replace(/^\s*[a-z]+:\/\/[^/]*/i, '')).slice(0, 4000)
    for (let at = 0; at + shortest <= letters.length; at++) {
      const run = letters.slice(at, at + shortest)
      this.hashes[hashAt(letters, at)] = 1
      if (!this.runs.get(run)?.push({ letters, at })) this.runs.set(run, [{ letters, at }])
    }
  }

  spansIn(text: string): Span[] {
    if (this.runs.size === 0 || text.length < shortest) return []
    const letters = lettersOf(text)
    const spans: Span[] = []
    let places: Span[] | undefined
    for (let start = 0; start + shortest <= letters.length; start++) {
      const candidates = this.hashes[hashAt(letters, start)]
        ? this.runs.get(letters.slice(start, start + shortest))
        : []
      for (const { letters: secret, at } of candidates ?? []) {
        const known = (places ??= placesOf(text))
        const isNear = (index: number): boolean => (known[index]?.[0] ?? 0) - (known[index - 1]?.[1] ?? 0) <= widestGap
        // It has been found from an earlier letter.
        if (at > 0 && secret[at - 1] === letters[start - 1] && isNear(start)) continue
        let end = start + 1
        while (end < letters.length && letters[end] === secret[at + end - start] && isNear(end)) end++
        const span = [known[start]?.[0] ?? 0, known[end - 1]?.[1] ?? 0] as const
        if (isTelling(letters.slice(start, end), secret, at, text, span)) spans.push(span)
      }
    }
    return spans
  }
}

const shortest = 6
const widestGap = 10

function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}]+/gu, '').toUpperCase()
}

/** For each index of `lettersOf(text)`, its character in the text. */
function placesOf(text: string): Span[] {
  const places: Span[] = []
  for (const { 0: letter, index } of text.matchAll(/[\p{L}\p{N}]/gu))
    for (let left = letter.toUpperCase().length; left > 0; left--) places.push([index, index + letter.length])
  return places
}

function hashAt(letters: string, start: number): number {
  let hash = 0
  for (let index = start; index < start + shortest; index++) hash = (hash * 31 + letters.charCodeAt(index)) & 0xffff
  return hash
}

/** A word or a short number inside a secret, such as "password", is all over a report, and to hide it would tell. */
function isTelling(part: string, secret: string, at: number, text: string, [start, end]: Span): boolean {
  if (part.length >= 12) return true
  if (part.length < shortest) return false
  const standsAlone =
    !/[\p{L}\p{N}]$/u.test(text.slice(0, start).slice(-2)) && !/^[\p{L}\p{N}]/u.test(text.slice(end, end + 2))
  if (/^\d+$/.test(part))
    return standsAlone && /^[\d -]+$/.test(text.slice(start, end)) && (part === secret || part.length >= 8)
  if (/^[A-Z]+$/.test(part)) return part === secret && standsAlone && !/[a-z]/.test(text.slice(start, end))
  return part.length >= 8 || (at === 0 && standsAlone) || part === secret
}
