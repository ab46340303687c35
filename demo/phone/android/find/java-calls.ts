/**
 * Reads the Java-like chains of the "-android uiautomator" strategy, with the real server's quirks: only a blank is
 * white space, a comma at any depth parts arguments, and `\"` is the one escape in a string.
 */
import { ServerError } from '../errors'

export interface Call {
  name: string
  args: string[]
}

export function syntaxError(expression: string, cause: string): ServerError {
  return new ServerError('invalid selector', `Could not parse selector expression \`${expression}\`: ${cause}`)
}

export function splitStatements(text: string): string[] {
  const whole = javaTrim(text).replace(/;$/, '')
  if (whole === '') throw syntaxError(text, 'it is empty')
  const ends = outsideStrings(whole).filter((position) => whole[position] === ';')
  const statements = [...ends, whole.length].map((end, i) => whole.slice((ends[i - 1] ?? -1) + 1, end))
  return (statements.at(-1) === '' ? statements.slice(0, -1) : statements).map(javaTrim)
}

/** `expression` starts with `new NAME`. The first call is that constructor. */
export function readChain(expression: string, className: string): Call[] {
  const calls: Call[] = []
  let name = className
  let rest = expression.slice(`new ${className}`.length).replace(/^ +/, '')
  for (;;) {
    if (!rest.startsWith('(')) throw syntaxError(expression, `expected "(" after ${name}`)
    const { args, length } = readArguments(rest, expression)
    calls.push({ name, args })
    if (length === rest.length) return calls
    const [head, method] = /^ *\.([^(]*)/.exec(rest.slice(length)) ?? []
    if (head === undefined) throw syntaxError(expression, 'expected "."')
    name = javaTrim(method ?? '')
    if (name === '') throw syntaxError(expression, 'a method name is missing')
    rest = rest.slice(length + head.length)
  }
}

export function asString(argument: string, expression: string): string {
  if (!/^".*"$/s.test(argument)) throw syntaxError(expression, `${argument} is not a string`)
  return argument.slice(1, -1).replaceAll('\\"', '"')
}

export function asBoolean(argument: string, expression: string): boolean {
  if (argument !== 'true' && argument !== 'false') throw syntaxError(expression, `${argument} is not a boolean`)
  return argument === 'true'
}

export function asInteger(argument: string, expression: string): number {
  const value = /^[+-]?\d+$/.test(argument) ? Number(argument) : NaN
  if (value !== (value | 0)) throw syntaxError(expression, `${argument} is not an integer`)
  return value
}

function readArguments(text: string, expression: string): { args: string[]; length: number } {
  const args: string[] = []
  let depth = 0
  let start = 1
  for (const position of outsideStrings(text)) {
    const character = text[position]
    if (character === '(') depth++
    if (character === ')') depth--
    if (character !== ',' && depth > 0) continue
    const argument = javaTrim(text.slice(start, position))
    if (argument !== '') args.push(argument)
    else if (character === ',' || args.length > 0) throw syntaxError(expression, 'an argument is missing')
    if (depth === 0) return { args, length: position + 1 }
    start = position + 1
  }
  throw syntaxError(expression, 'a parenthesis is not closed')
}

/** A quote after a backslash never ends a string, even if that backslash follows another. */
function outsideStrings(text: string): number[] {
  const positions: number[] = []
  let inside = false
  for (let position = 0; position < text.length; position++) {
    if (text[position] === '"') inside = !inside || text[position - 1] === '\\'
    else if (!inside) positions.push(position)
  }
  return positions
}

function javaTrim(text: string): string {
  return text.replace(/^[^!-\uFFFF]+|[^!-\uFFFF]+$/g, '')
}
