// Whether WebDriverAgent would take an NSPredicate format string, judged without a device.
import { closest } from '../../../core/spelling'
import { unbalanced } from '../../selectors/brackets'

/** One sentence on what is wrong, if anything is. */
export function predicateProblem(selector: string): string | undefined {
  if (selector.trim() === '') return 'The predicate is empty.'
  const bare = selector.replace(quoted, '0')
  if (/[\u2018\u2019\u201c\u201d]/.test(bare)) return 'A predicate needs straight quotes around text, not curly ones.'
  try {
    return unbalanced(bare) ?? new Reader(selector.match(token) ?? []).whole()
  } catch (error) {
    // Anything else is a stack overflow on brackets nested beyond all use.
    return error instanceof Problem ? error.message : undefined
  }
}

const quoted = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/g
const number = /0[xob][\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i
const token = new RegExp(
  `${quoted.source}|${number.source}|[$#@]?[\\p{L}_][\\p{L}\\p{N}_]*|[=!<>]=|=[<>]|<>|&&|\\|\\||\\*\\*|:=|\\S`,
  'giu',
)

/** The properties of WebDriverAgent's FBElement. Each can also be written with its prefix: wdName, wdUID. */
const attributes =
  `name label value type enabled visible accessible selected focused hittable index rect frame UID traits
  placeholderValue minValue maxValue accessibilityContainer nativeAccessibilityElement nativeFrame customActions`.split(
    /\s+/,
  )
const prefixed = attributes.map((name) => `wd${name.charAt(0).toUpperCase()}${name.slice(1)}`)

/** What other tools call them. */
const otherNames = new Map([
  ['text', 'label'],
  ['title', 'label'],
  ['id', 'name'],
  ['identifier', 'name'],
  ['class', 'type'],
  ['elementType', 'type'],
  ['placeholder', 'placeholderValue'],
])

const wordOperators = ['CONTAINS', 'BEGINSWITH', 'ENDSWITH', 'LIKE', 'MATCHES', 'IN', 'BETWEEN']
const comparisons = ['==', '=', '!=', '<>', '<', '<=', '=<', '>', '>=', '=>', ...wordOperators]
const joiners = ['AND', 'OR', '&&', '||']
const constants = ['TRUE', 'FALSE', 'YES', 'NO', 'NIL', 'NULL', 'SELF', 'ANYKEY', 'FIRST', 'LAST', 'SIZE']

/** What a part turned out to be. WebDriverAgent checks a name only where it is one whole side of a comparison. */
type Part = 'condition' | 'value' | { readonly attribute: string }

class Problem extends Error {}

class Reader {
  private at = 0

  constructor(private readonly tokens: readonly string[]) {}

  whole(): undefined {
    const part = this.either()
    if (this.at < this.tokens.length) this.unexpected(part)
    this.requireCondition(part)
  }

  private either(): Part {
    let part = this.negated()
    while (joiners.includes(this.next())) {
      this.requireCondition(part)
      this.at++
      part = this.negated()
      this.requireCondition(part)
    }
    return part
  }

  private negated(): Part {
    if (!this.take('NOT', '!')) return this.comparison()
    this.requireCondition(this.negated())
    return 'condition'
  }

  private comparison(): Part {
    if (this.take('TRUEPREDICATE', 'FALSEPREDICATE')) return 'condition'
    this.take('ANY', 'SOME', 'ALL', 'NONE')
    const left = this.sum()
    if (this.take('UTI')) while (this.take('-')) this.at++
    else if (!this.take(...comparisons)) return left
    if (this.take('[')) this.skipPast('[', ']')
    const right = this.sum()
    if (typeof left === 'object') requireAttribute(left.attribute, false)
    if (typeof right === 'object') requireAttribute(right.attribute, typeof left === 'object')
    return 'condition'
  }

  private sum(): Part {
    let part = this.operand()
    while (this.take('+', '-', '*', '/', '**', ':=', 'UNION', 'INTERSECT', 'MINUS')) {
      this.operand()
      part = 'value'
    }
    return part
  }

  private operand(): Part {
    while (this.take('-', '+'));
    let part = this.atom()
    for (;;) {
      if (this.take('.')) this.atom()
      else if (this.take('[')) part = this.skipPast('[', ']')
      else return part
    }
  }

  private atom(): Part {
    if (this.take('{')) return this.skipPast('{', '}')
    if (this.take('(')) {
      const inner = this.either()
      if (!this.take(')')) this.unexpected(inner)
      return inner
    }
    const word = this.tokens[this.at] ?? ''
    if (!/^(["'\d\p{L}_]|[.$#@].)/u.test(word) || [...joiners, ...wordOperators].includes(this.next()))
      this.unexpected('condition')
    this.at++
    if (!/^[\p{L}_]/u.test(word) || constants.includes(word.toUpperCase())) return 'value'
    // Functions are named like Objective-C selectors, as in modulus:by:(5, 2).
    const called = this.take(':')
    if (called) while (this.at < this.tokens.length && this.tokens[this.at] !== '(') this.at++
    return this.take('(') ? this.skipPast('(', ')') : { attribute: word }
  }

  private skipPast(open: string, close: string): Part {
    for (let depth = 1; depth > 0; this.at++) {
      if (this.at >= this.tokens.length) throw new Problem(`A "${open}" is never closed.`)
      depth += this.tokens[this.at] === open ? 1 : this.tokens[this.at] === close ? -1 : 0
    }
    return 'value'
  }

  private next(): string {
    return this.tokens[this.at]?.toUpperCase() ?? ''
  }

  private take(...wanted: readonly string[]): boolean {
    const found = wanted.includes(this.next())
    if (found) this.at++
    return found
  }

  private requireCondition(part: Part): void {
    if (part === 'condition') return
    if (!['', ')', ...joiners].includes(this.next())) this.unexpected(part)
    throw new Problem('Each part of a predicate must compare two things, as in label == "Log in" or visible == 1.')
  }

  private unexpected(after: Part): never {
    const word = this.tokens[this.at]
    if (word === undefined) throw new Problem('The predicate ends too soon.')
    if (after === 'condition') throw new Problem(`The predicate cannot be read from ${word} on.`)
    const meant = /^starts?_?with$/i.test(word) ? 'BEGINSWITH' : closest(word, wordOperators.slice(0, 5))
    throw new Problem(`${word} is not a predicate operator${meant === undefined ? '.' : `; did you mean ${meant}?`}`)
  }
}

function requireAttribute(name: string, likelyText: boolean): void {
  if (attributes.includes(name) || prefixed.includes(name)) return
  if (likelyText) throw new Problem(`${name} is not an attribute; if it is text, put it in quotes.`)
  const meant = otherNames.get(name) ?? closest(name.replace(/^is(WD)?(?=[A-Z])/, ''), [...attributes, ...prefixed])
  throw new Problem(`iOS elements have no attribute ${name}${meant === undefined ? '.' : `; did you mean ${meant}?`}`)
}
