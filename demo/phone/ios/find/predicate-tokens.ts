/** Splits an NSPredicate format string into tokens. */
import { WdaError } from '../wda-error'

export type Token =
  { kind: 'constant'; value: string | number } | { kind: 'word'; text: string } | { kind: 'symbol'; text: string }

const patterns = {
  string: /^(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)')/s,
  number: /^-?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/i,
  word: /^#?[a-z_]\w*(?:\.@?[a-z_]\w*)*/i,
  symbol: /^(?:==|!=|<>|<=|=<|>=|=>|&&|\|\||\[[cdnl]+\]|[=<>!(){},])/i,
}
const controls: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }

export function tokenize(format: string): Token[] {
  const tokens: Token[] = []
  let rest = format
  const take = (pattern: RegExp) => {
    const match = pattern.exec(rest)
    rest = rest.slice(match?.[0].length)
    return match
  }
  while ((take(/^[ \t\r\n]+/), rest)) {
    let match
    if ((match = take(patterns.string))) tokens.push({ kind: 'constant', value: unescape(match[1] ?? match[2] ?? '') })
    else if ((match = take(patterns.number))) tokens.push({ kind: 'constant', value: Number(match[0]) })
    else if ((match = take(patterns.word))) tokens.push({ kind: 'word', text: match[0] })
    else if ((match = take(patterns.symbol))) tokens.push({ kind: 'symbol', text: match[0] })
    else throw unparsable(format)
  }
  return tokens
}

/** Foundation raises its own exception here, which WebDriverAgent has no better code for. */
export function unparsable(format: string): WdaError {
  return new WdaError('unknown error', `Unable to parse the format string "${format}"`)
}

/** The literal is read before any regular expression in it, so `\d` has to be written `\\d`. */
function unescape(literal: string): string {
  return literal.replace(/\\([uU]\p{AHex}{4}|[xX]\p{AHex}{2}|[0-7]{3}|.)/gsu, (_, escape: string) => {
    if ([...escape].length === 1) return controls[escape] ?? escape
    return String.fromCharCode(/^\d/.test(escape) ? parseInt(escape, 8) : parseInt(escape.slice(1), 16))
  })
}
