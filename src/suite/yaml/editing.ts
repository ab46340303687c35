// Changes single entries of a YAML text, and keeps its comments, order and style. Lines end in \n.
import { type EntrySpan, type Span, spansOf, type ValueSpan } from './spans'
import { scalar } from './writing'

/** YAML for one line, or entries, which get a line each unless they stand inside brackets. */
export type Content = string | ReadonlyMap<string, Content>
export type Path = readonly string[]

/** It does not know what the result means, so whoever edits reads that back. */
export class YamlDraft {
  private readonly step: number
  private top: ValueSpan | undefined

  constructor(public text: string) {
    this.step = /^[^\s#-].*:\s*(?:#.*)?\n+( +)[^\s#-]/m.exec(text)?.[1]?.length ?? 2
    this.top = spansOf(text)
  }

  /** Undefined unless a map is written there. An alias is none. */
  keysAt(path: Path): string[] | undefined {
    return this.valueAt(path)?.entries?.map(({ key }) => key)
  }

  /** As it is written, if that is on one line. A text over several lines is put on one. */
  lineAt(path: Path): string | undefined {
    const value = this.valueAt(path)
    const written = value && (value.flow || !value.entries) ? this.text.slice(value.start, value.end) : ''
    return /^.+$/.test(written) ? written : value?.text && scalar(value.text.trimEnd())
  }

  /** A text or an alias, written so that it may be put inside brackets. */
  portable(path: Path): string {
    const [written, text] = [this.lineAt(path), this.valueAt(path)?.text]
    return written !== undefined && /^["'*]|^[\w.-]+$/.test(written) ? written : scalar(text?.trimEnd() ?? '')
  }

  /** Replaces the value, or adds the entry at the end of its map, with any maps that it lacks above it. */
  set(path: Path, content: Content): void {
    const [above, key] = [path.slice(0, -1), path.at(-1) ?? '']
    const [map, entry] = [this.valueAt(above), this.entryAt(path)]
    if (map && entry) return this.replace(entry, content, map.flow)
    if (map?.entries) return this.append(map, key, content)
    if (above.length > 0) return this.set(above, new Map([[key, content]]))
    const end = this.text.length
    const gap = /(^|\n)$/.test(this.text) ? '' : '\n'
    this.splice({ start: end, end }, `${gap}${this.entry(key, content, '')}\n`)
  }

  rename(path: Path, key: string): void {
    const entry = this.entryAt(path)
    if (entry) this.splice({ start: entry.start, end: entry.keyEnd }, scalar(key))
  }

  /** Its map must have another entry. A comment beside it stays. */
  remove(path: Path): void {
    const [map, entry] = [this.valueAt(path.slice(0, -1)), this.entryAt(path)]
    if (!map?.entries || !entry) return
    const [before, after] = [this.text.slice(0, entry.start), this.text.slice(entry.end)]
    const comma = (map.flow && /^\s*[,，] */.exec(after)?.[0].length) || 0
    const indent = /\n[^\S\n]*$/.exec(before)?.[0].length
    const rest = /^[^\S\n]*(?=\n|$)/.exec(after.slice(comma))?.[0].length
    const isAlone = indent !== undefined && rest !== undefined
    const end = entry.end + (isAlone ? comma + rest : map.flow ? comma : after.search(/[^ \t]|$/))
    const last = map.flow && comma === 0 ? /[,，]\s*$/.exec(before)?.[0].length : undefined
    this.splice({ start: entry.start - (last ?? (isAlone ? indent : 0)), end }, '')
  }

  private replace(entry: EntrySpan, content: Content, inFlow = false): void {
    const { value } = entry
    const colonEnd = entry.keyEnd + this.text.slice(entry.keyEnd).search(/[:：]/) + 1
    if (inFlow || typeof content === 'string')
      return this.splice(value, `${value.start === colonEnd ? ' ' : ''}${inline(content)}`)
    // A comment beside the old value stays beside its key.
    const end = this.endOfLine(value.end)
    const kept = this.text.slice(colonEnd, value.start).trimEnd() + this.text.slice(value.end, end)
    this.splice({ start: colonEnd, end }, kept + this.lines(content, this.indentOf(entry)))
  }

  private append(map: ValueSpan, key: string, content: Content): void {
    const last = map.entries?.at(-1)
    const written = `${scalar(key)}: ${inline(content)}`
    if (!last) return this.splice({ start: map.start + 1, end: map.start + 1 }, ` ${written} `)
    const indent = this.indentOf(last)
    if (!map.flow) {
      const end = this.endOfLine(last.end)
      return this.splice({ start: end, end }, '\n' + this.entry(key, content, indent))
    }
    const hasOwnLine = /\n\s*$/.test(this.text.slice(0, last.start))
    this.splice({ start: last.end, end: last.end }, `,${hasOwnLine ? '\n' + indent : ' '}${written}`)
  }

  private entry(key: string, content: Content, indent: string): string {
    return `${indent}${scalar(key)}:${typeof content === 'string' ? ` ${content}` : this.lines(content, indent)}`
  }

  private lines(entries: ReadonlyMap<string, Content>, outer: string): string {
    const indent = outer + ' '.repeat(this.step)
    return [...entries].map(([key, content]) => '\n' + this.entry(key, content, indent)).join('')
  }

  private indentOf({ start }: Span): string {
    const line = /[^\n]*$/.exec(this.text.slice(Math.max(0, start - 200), start))?.[0] ?? ''
    return line.replace(/\S/g, ' ')
  }

  private endOfLine(from: number): number {
    return from + this.text.slice(from).search(/\n|$/)
  }

  private entryAt(path: Path): EntrySpan | undefined {
    return this.valueAt(path.slice(0, -1))?.entries?.find(({ key }) => key === path.at(-1))
  }

  private valueAt(path: Path): ValueSpan | undefined {
    return path.length === 0 ? this.top : this.entryAt(path)?.value
  }

  private splice({ start, end }: Span, written: string): void {
    this.text = this.text.slice(0, start) + written + this.text.slice(end)
    this.top = spansOf(this.text)
  }
}

/** Each in order, from its "#" on. */
export function commentsIn(text: string): string[] {
  const words = (value: ValueSpan): Span[] =>
    value.entries?.flatMap((entry) => [{ start: entry.start, end: entry.keyEnd }, ...words(entry.value)]) ?? [value]
  const top = spansOf(text)
  const spans = [{ start: 0, end: 0 }, ...(top ? words(top) : [])]
  return spans.flatMap(({ end }, at) => text.slice(end, spans[at + 1]?.start).match(/#.*/g) ?? [])
}

export function inline(content: Content): string {
  if (typeof content === 'string') return content
  return `{ ${[...content].map(([key, inner]) => `${scalar(key)}: ${inline(inner)}`).join(', ')} }`
}
