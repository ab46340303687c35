// Finds secrets in text in one pass, however many there are. The shorter a value, the more it must stand on its own.
import type { Span } from './escapes'

export class SecretSearch {
  /** Whether any secret has a character that some format would escape. */
  hasEscapable = false
  private readonly firsts = new Uint8Array(0x10000)
  /** By first character and length. */
  private readonly needles = new Map<number, Map<number, Map<string, Judge>>>()
  /** The longer secrets by their first characters, for those that a message has cut short. */
  private readonly heads = new Map<string, string[]>()

  add(value: string): void {
    this.hasEscapable ||= /[^A-Za-z\d]/.test(value)
    const trimmed = value.trim()
    const lines = trimmed.split(/\s*\n\s*/).filter((line) => line.length >= 16)
    const inCsv = trimmed.replaceAll('"', '""')
    const spaced = [' ', '+'].map((space) => trimmed.replace(/\s+/g, space))
    for (const form of new Set([
      trimmed,
      trimmed.normalize(),
      trimmed.replaceAll(' ', '+'),
      inCsv,
      ...spaced,
      ...lines,
    ]))
      this.index(form, form.length < 4 ? quoted : isPlain(form) ? asWord : anywhere)
    for (const form of base64Forms(value)) this.index(form, wholeToken)
    if (trimmed.length <= headLength || isPlain(trimmed)) return
    const head = trimmed.slice(0, headLength)
    if (!this.heads.get(head)?.push(trimmed)) this.heads.set(head, [trimmed])
    this.index(head, (text, start) => cutShort(text, start, this.heads.get(head) ?? []), false)
  }

  spansIn(text: string): Span[] {
    const spans: Span[] = []
    for (let start = 0; start < text.length; start++) {
      const first = text.charCodeAt(start)
      if (this.firsts[first] === 0) continue
      for (const [length, judges] of this.needles.get(first) ?? []) {
        const span = judges.get(text.slice(start, start + length))?.(text, start, start + length)
        if (span) spans.push(span)
      }
    }
    for (const { index, 0: all, 1: token = '' } of text.includes('Basic ') ? text.matchAll(basicAuth) : []) {
      const password = Buffer.from(token, 'base64').toString().replace(/^.*?:/s, '')
      if (this.spansIn(password).length > 0) spans.push([index + all.length - token.length, index + all.length])
    }
    return spans
  }

  private index(needle: string, judge: Judge, replace = true): void {
    const first = needle.charCodeAt(0)
    this.firsts[first] = 1
    const byLength = this.needles.get(first) ?? new Map<number, Map<string, Judge>>()
    const judges = byLength.get(needle.length) ?? new Map<string, Judge>()
    if (replace || !judges.has(needle)) judges.set(needle, judge)
    this.needles.set(first, byLength.set(needle.length, judges))
  }
}

/** Says what to hide, if anything, where a needle was found. */
type Judge = (text: string, start: number, end: number) => Span | undefined

const headLength = 6
const basicAuth = /\bBasic ([A-Za-z\d+/]{4,}={0,2})/g

/** A short number or an ordinary word, which may well be part of something else. */
function isPlain(value: string): boolean {
  return /^(\d{1,7}|[A-Za-z][a-z]{1,7}|[A-Za-z\d]{1,5})$/.test(value)
}

const anywhere: Judge = (_text, start, end) => [start, end]

const quoted: Judge = (text, start, end) => {
  const [before, after] = [text.slice(Math.max(0, start - 40), start), text.slice(end, end + 40)]
  const alone = before === '' && after === ''
  const enclosed = /(["'“‘「]|\| *)$/.test(before) && /^(\\*["'”’」]| *\|)/.test(after)
  return alone || enclosed ? [start, end] : undefined
}

const asWord: Judge = (text, start, end) => {
  const [before, after] = [text.slice(Math.max(0, start - 8), start), text.slice(end, end + 9)]
  const opens = !/[A-Za-z\d]$/.test(before) || /(%[\dA-Fa-f]{2}|\\[nrt]|\\u[\dA-Fa-f]{4}|\[[\d;]*m)$/.test(before)
  return opens && !/^[A-Za-z\d]/.test(after) && !isName(before, after) ? [start, end] : undefined
}

/** Of a file, a JSON key, or an XML element or attribute. Hiding it would break something, and give the word away. */
function isName(before: string, after: string): boolean {
  return (
    /^(\.(feature|ya?ml|steps|[cm]?[jt]s)\b|=\\?")/.test(after) ||
    (/[{,]\s*"$|^\s*"$/.test(before) && after.startsWith('":')) ||
    (/<\/?$/.test(before) && /^[\s/>]/.test(after))
  )
}

const wholeToken: Judge = (text, start, end) => {
  // Two characters on each side hold some of the secret's bits. Any more may belong to a neighbour.
  const before = /[\w+/-]{0,2}$/.exec(text.slice(Math.max(0, start - 2), start))?.[0] ?? ''
  const after = /^[\w+/-]{0,2}={0,2}/.exec(text.slice(end, end + 4))?.[0] ?? ''
  return [start - before.length, end + after.length]
}

function cutShort(text: string, start: number, secrets: readonly string[]): Span | undefined {
  const rest = text.slice(start, start + 2000)
  const length = rest.search(/…|\.\.\./)
  const shown = rest.slice(0, length)
  return length >= headLength && secrets.some((each) => each.startsWith(shown)) ? [start, start + length] : undefined
}

/** What is the same in every Base64 text that holds the value, for each of the three offsets that it can have. */
function base64Forms(value: string): string[] {
  const bytes = Buffer.from(value)
  const forms = [0, 1, 2].map((offset) =>
    Buffer.concat([Buffer.alloc(offset), bytes])
      .toString('base64')
      .slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + bytes.length) * 4) / 3)),
  )
  const telling = [...forms, bytes.toString('base64')].filter((form) => form.length >= 7)
  return telling.flatMap((form) => [form, form.replaceAll('+', '-').replaceAll('/', '_')])
}
