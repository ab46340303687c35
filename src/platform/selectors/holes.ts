// Puts a user's text into the `{holes}` of a hand-written selector so that it stays text.
import { reshaped } from '../../secrets/secrets'
import { fillHoles } from '../../suite/locators/references'

type Values = Readonly<Record<string, string>>

export interface Dialect {
  /** Matches the dialect's string literals. */
  readonly literals: RegExp
  /** Rewrites a literal that has holes. `before` is the selector so far, which it returns with the literal added. */
  literal(
    before: string,
    body: string,
    quote: string,
    fill: (text: string, escape?: (value: string) => string) => string,
  ): string
  /** A value for a hole that stands outside any quotes. */
  bare(value: string): string
  /** Whether digits behind `before` are a number. They are, outside quotes, in a dialect that does not say. */
  takesNumber?(before: string): boolean
}

export function fillSelector(selector: string, values: Values, dialect: Dialect): string {
  const fill = (text: string, escape = (value: string): string => value): string =>
    fillHoles(text, Object.fromEntries(Object.entries(values).map(([name, value]) => [name, reshaped(value, escape)])))
  let [filled, from] = ['', 0]
  const outsideQuotes = (text: string): string =>
    text.replace(/\{[^{}]+\}/g, (hole, at: number) => {
      const takesNumber = dialect.takesNumber?.(filled + text.slice(0, at)) ?? true
      return fill(hole, (value) => (takesNumber && number.test(value) ? value : dialect.bare(value)))
    })
  for (const { 0: literal, index } of selector.matchAll(dialect.literals)) {
    filled += outsideQuotes(selector.slice(from, index))
    const hasHole = Object.keys(values).some((name) => literal.includes(`{${name}}`))
    filled = hasHole ? dialect.literal(filled, literal.slice(1, -1), literal.charAt(0), fill) : filled + literal
    from = index + literal.length
  }
  return filled + outsideQuotes(selector.slice(from))
}

/** 007 and a card number would not survive being read as numbers. */
const number = /^(0|[1-9]\d{0,8})$/

export const xpathDialect: Dialect = {
  literals: /"[^"]*"|'[^']*'/g,
  literal: (before, body, _quote, fill) => before + xpathLiteral(fill(body)),
  bare: xpathLiteral,
}

/** XPath 1.0 has no escapes, so text with both kinds of quote has to be put together. */
export function xpathLiteral(text: string): string {
  if (!text.includes('"')) return `"${text}"`
  if (!text.includes("'")) return `'${text}'`
  return `concat("${reshaped(text, (each) => each.split('"').join(`", '"', "`))}")`
}
