/** The comparison operators of NSPredicate. */
import { WdaError } from '../wda-error'
import { icuRegex } from './icu-regex'

export type Value = string | number | null | Value[] | object

/** `options` holds the letters between the brackets, as in `CONTAINS[cd]`. */
export type Operator = (left: Value, right: Value, options: string) => boolean

const equal: Operator = (left, right, options) =>
  typeof left === 'string' && typeof right === 'string' ? fold(left, options) === fold(right, options) : left === right

const unequal: Operator = (left, right, options) => !equal(left, right, options)
const atMost = ordered((sign) => sign <= 0)
const atLeast = ordered((sign) => sign >= 0)
const containsText = substring((text, part) => text.includes(part))

const contains: Operator = (left, right, options) =>
  Array.isArray(left) ? left.some((item: Value) => equal(item, right, options)) : containsText(left, right, options)

export const operators: Record<string, Operator> = {
  '=': equal,
  '==': equal,
  '!=': unequal,
  '<>': unequal,
  '<': ordered((sign) => sign < 0),
  '>': ordered((sign) => sign > 0),
  '<=': atMost,
  '=<': atMost,
  '>=': atLeast,
  '=>': atLeast,
  CONTAINS: contains,
  IN: (left, right, options) => contains(right, left, options),
  BEGINSWITH: substring((text, part) => text.startsWith(part)),
  ENDSWITH: substring((text, part) => text.endsWith(part)),
  LIKE: matching(wildcardsToPattern),
  MATCHES: matching((pattern) => pattern),
  BETWEEN: (left, right, options) => {
    if (!Array.isArray(right) || right.length !== 2) throw failure('BETWEEN needs a list of two bounds on its right')
    return atLeast(left, right[0] as Value, options) && atMost(left, right[1] as Value, options)
  },
}

function fold(text: string, options: string): string {
  const plain = options.includes('d') ? text.normalize('NFD').replace(/\p{Mn}/gu, '') : text
  return options.includes('c') ? plain.toLowerCase() : plain
}

function ordered(accepts: (sign: number) => boolean): Operator {
  return (left, right, options) => {
    if (left === null || right === null) return false
    if (typeof left === 'number' && typeof right === 'number') return accepts(left - right)
    if (typeof left !== 'string' || typeof right !== 'string') throw failure('Cannot order values of different kinds')
    const [first, second] = [fold(left, options), fold(right, options)]
    return accepts(Number(first > second) - Number(first < second))
  }
}

function textual(test: (left: string, right: string, options: string) => boolean): Operator {
  return (left, right, options) => {
    if (left === null || right === null) return false
    if (typeof left === 'string' && typeof right === 'string') return test(left, right, options)
    throw failure(`Cannot do a string operation on ${JSON.stringify(left)} and ${JSON.stringify(right)}`)
  }
}

/** Foundation finds the empty string nowhere. */
function substring(test: (text: string, part: string) => boolean): Operator {
  return textual((text, part, options) => part !== '' && test(fold(text, options), fold(part, options)))
}

function matching(toPattern: (right: string) => string): Operator {
  let last: { key: string; regex: RegExp } | undefined
  return textual((text, right, options) => {
    const accents = options.replaceAll('c', '')
    const key = `${options}/${right}`
    try {
      if (last?.key !== key) last = { key, regex: icuRegex(toPattern(fold(right, accents)), options.includes('c')) }
    } catch (error) {
      throw failure(`Cannot open the pattern ${right}: ${(error as Error).message}`)
    }
    return last.regex.test(fold(text, accents))
  })
}

function wildcardsToPattern(wildcards: string): string {
  const pattern = wildcards.replace(/\\?(.)/gsu, (token, char: string) => {
    if (token === '*') return '.*'
    return token === '?' ? '.' : `\\x{${char.codePointAt(0)?.toString(16)}}`
  })
  return `(?s)${pattern}`
}

function failure(message: string): WdaError {
  return new WdaError('unknown error', message)
}
