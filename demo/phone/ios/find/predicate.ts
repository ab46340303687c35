/** Parses an NSPredicate format string into a test of one element. */
import { attributeReader } from '../attributes'
import type { Snapshot } from '../snapshot'
import { WdaError } from '../wda-error'
import { operators, type Value } from './predicate-operators'
import { type Token, tokenize, unparsable } from './predicate-tokens'

export type Predicate = (element: Snapshot) => boolean

type Expression = (element: Snapshot) => Value

const constants: Record<string, Value> = { TRUE: 1, YES: 1, FALSE: 0, NO: 0, NIL: null, NULL: null }
const reserved = /^(AND|OR|NOT|IN|ALL|ANY|SOME|NONE|LIKE|MATCHES|CONTAINS|BEGINSWITH|ENDSWITH|BETWEEN)$/i

export function parsePredicate(format: string): Predicate {
  return new Parser(format).all()
}

class Parser {
  private readonly tokens: Token[]

  constructor(private readonly format: string) {
    this.tokens = tokenize(format)
  }

  all(): Predicate {
    const predicate = this.or()
    if (this.tokens.length > 0) throw unparsable(this.format)
    return predicate
  }

  /** Takes the next token if it is one of these keywords or symbols, in any letter case. */
  private accept(...texts: string[]): string | undefined {
    const next = this.tokens[0]
    const text = texts.find((text) => next && next.kind !== 'constant' && next.text.toUpperCase() === text)
    if (text) this.tokens.shift()
    return text
  }

  private expect(text: string): void {
    if (!this.accept(text)) throw unparsable(this.format)
  }

  private or(): Predicate {
    const parts = [this.and()]
    while (this.accept('OR', '||')) parts.push(this.and())
    return (element) => parts.some((part) => part(element))
  }

  private and(): Predicate {
    const parts = [this.primary()]
    while (this.accept('AND', '&&')) parts.push(this.primary())
    return (element) => parts.every((part) => part(element))
  }

  private primary(): Predicate {
    if (this.accept('TRUEPREDICATE')) return () => true
    if (this.accept('FALSEPREDICATE')) return () => false
    if (this.accept('NOT', '!')) {
      const negated = this.primary()
      return (element) => !negated(element)
    }
    if (!this.accept('(')) return this.comparison()
    const inner = this.or()
    this.expect(')')
    return inner
  }

  private comparison(): Predicate {
    const quantifier = this.accept('ANY', 'SOME', 'ALL', 'NONE')
    const left = this.expression()
    const operator = operators[this.accept(...Object.keys(operators)) ?? '']
    if (!operator) throw unparsable(this.format)
    const options = this.options()
    const right = this.expression()
    return (element) => {
      const holds = (value: Value) => operator(value, right(element), options)
      const value = left(element)
      if (!quantifier) return holds(value)
      if (!Array.isArray(value)) throw new WdaError('unknown error', `The left side of ${quantifier} must be a list`)
      return quantifier === 'ALL' ? value.every(holds) : value.some(holds) !== (quantifier === 'NONE')
    }
  }

  private options(): string {
    const next = this.tokens[0]
    if (next?.kind !== 'symbol' || !next.text.startsWith('[')) return ''
    this.tokens.shift()
    return next.text.toLowerCase()
  }

  private expression(): Expression {
    if (this.accept('{')) return this.list()
    const constant = this.accept(...Object.keys(constants))
    if (constant) return () => constants[constant] ?? null
    const token = this.tokens.shift()
    if (token?.kind === 'constant') return () => token.value
    if (token?.kind !== 'word' || reserved.test(token.text)) throw unparsable(this.format)
    return keyPath(token.text.replace(/^(#|SELF\.)/i, ''))
  }

  private list(): Expression {
    const items: Expression[] = []
    while (!this.accept('}')) {
      if (items.length > 0) this.expect(',')
      items.push(this.expression())
    }
    return (element) => items.map((item) => item(element))
  }
}

function keyPath(path: string): Expression {
  const [name = '', ...keys] = path.split('.')
  const read = attributeReader(name)
  return (element) => {
    const value = read(element)
    return keys.reduce(member, typeof value === 'boolean' ? Number(value) : value)
  }
}

function member(value: Value, key: string): Value {
  if (value === null) return null
  if (typeof value === 'object') return new Map<string, Value>(Object.entries(value)).get(key) ?? null
  if (typeof value === 'string' && key === 'length') return value.length
  if (typeof value === 'string' && key === 'lowercaseString') return value.toLowerCase()
  if (typeof value === 'string' && key === 'uppercaseString') return value.toUpperCase()
  throw new WdaError('unknown error', `This class is not key value coding-compliant for the key ${key}`)
}
