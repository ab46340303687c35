// Where each key and value of a YAML text starts and ends, so that one can be changed and the rest left alone.
import { COLLECTION_STYLE, EVENT_ID, getScalarValue, SCALAR_STYLE } from 'js-yaml'
import type { Source } from '../source'
import { type ParsedYaml, parseYaml } from './syntax'

/** Offsets into the text as it is written. */
export interface Span {
  readonly start: number
  readonly end: number
}

export interface ValueSpan extends Span {
  /** What a scalar reads as. */
  readonly text?: string
  /** Only a map has these. */
  readonly entries?: readonly EntrySpan[]
  /** Written in brackets. */
  readonly flow?: boolean
}

export interface EntrySpan extends Span {
  readonly key: string
  readonly keyEnd: number
  /** An empty one starts and ends just after the colon. */
  readonly value: ValueSpan
}

export function sourceFrom(file: string, text: string): Source {
  return { file, lines: text.split('\n') }
}

/** Undefined for a text that holds no value, or is not YAML. */
export function spansOf(text: string): ValueSpan | undefined {
  const parsed = parseYaml(sourceFrom('', text), [])
  const top = parsed && new Spans(text, parsed).value(0)
  return top && top.end > top.start ? top : undefined
}

class Spans {
  /** The first event opens the document. */
  private next = 1
  private readonly lineStarts: readonly number[]

  constructor(
    private readonly text: string,
    private readonly yaml: ParsedYaml,
  ) {
    this.lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)]
  }

  value(near: number): ValueSpan {
    const event = this.yaml.events[this.next++]
    if (event?.type === EVENT_ID.ALIAS) return this.span(event.anchorStart - 1, event.anchorEnd)
    if (event?.type === EVENT_ID.SCALAR && event.valueStart >= 0) {
      const quote = Number(event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED)
      const end = quote ? event.valueEnd + 1 : this.yaml.text.slice(0, event.valueEnd).trimEnd().length
      const span = this.span(event.valueStart - quote, end)
      // The text of a block starts on the line after its "|".
      const isBlock = !quote && event.style !== SCALAR_STYLE.PLAIN
      const start = isBlock ? near + this.text.slice(near).search(/[|>]/) : span.start
      return { start, end: span.end, text: getScalarValue(this.yaml.text, event) }
    }
    if (event?.type !== EVENT_ID.MAPPING && event?.type !== EVENT_ID.SEQUENCE) return { start: near, end: near }

    const start = this.offset(event.start)
    const flow = event.style === COLLECTION_STYLE.FLOW
    const entries: EntrySpan[] = []
    let end = start + 1
    while ((this.yaml.events[this.next]?.type ?? EVENT_ID.POP) !== EVENT_ID.POP) {
      const first = this.value(end)
      const value = event.type === EVENT_ID.MAPPING ? this.value(this.after(colon, first.end)) : first
      end = value.end
      entries.push({ key: first.text?.normalize() ?? '', start: first.start, keyEnd: first.end, end, value })
    }
    this.next++
    return {
      start,
      end: flow ? this.after(closing, end) : end,
      flow,
      ...(event.type === EVENT_ID.MAPPING && { entries }),
    }
  }

  private span(start: number, end: number): Span {
    return { start: this.offset(start), end: this.offset(end - 1) + 1 }
  }

  /** The parser saw the text with its typography repaired. */
  private offset(parsed: number): number {
    const { line, column } = this.yaml.positionOf(parsed)
    return (this.lineStarts[line - 1] ?? 0) + column - 1
  }

  private after(pattern: RegExp, from: number): number {
    pattern.lastIndex = from
    return pattern.test(this.text) ? pattern.lastIndex : from
  }
}

const colon = /\s*[:：]/y
const closing = /(?:[\s,，]|#.*)*[}\]]/y
