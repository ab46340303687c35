/** Compiles a pattern of ICU, the dialect behind NSPredicate's MATCHES, into a JavaScript expression. */

const lineEnd = '\\n\\v\\f\\r\\x85\\u2028\\u2029'
const word = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\u200c\\u200d'
const sets: Record<string, string> = { d: '\\p{Nd}', s: '\\p{White_Space}', w: word, h: '\\t\\p{Zs}', v: lineEnd }
const controls: Record<string, string> = { a: '\x07', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t' }
const boundary = `(?<=[${word}])(?![${word}])|(?<![${word}])(?=[${word}])`
const anchors: Record<string, string> = {
  A: '^',
  z: '$',
  Z: `(?=(?:\\r\\n|[${lineEnd}])?$)`,
  b: `(?:${boundary})`,
  B: `(?!${boundary})`,
  R: `(?:\\r\\n|[${lineEnd}])`,
  X: '(?:\\P{M}\\p{M}*)',
}
const posix: Record<string, string> = {
  alpha: '\\p{Alphabetic}',
  alnum: '\\p{Alphabetic}\\p{Nd}',
  digit: '\\p{Nd}',
  lower: '\\p{Lowercase}',
  upper: '\\p{Uppercase}',
  punct: '\\p{P}',
  space: '\\p{White_Space}',
  whitespace: '\\p{White_Space}',
}

/** The expression matches a whole text only. Throws on a pattern that ICU would not open. */
export function icuRegex(pattern: string, ignoreCase = false): RegExp {
  return new RegExp(`^(?:${new Translation(pattern).all(ignoreCase ? 'i' : '')})$`, 'v')
}

/** JavaScript has no inline flags before Node 23, so each flag is written out where it applies. */
class Translation {
  private captures = 0
  private atomics = 0
  private flags = ''

  constructor(private rest: string) {}

  all(flags: string): string {
    const source = this.group(flags)
    if (this.rest) throw new SyntaxError('mismatched parenthesis')
    return source
  }

  private take(token: RegExp): RegExpExecArray | null {
    const match = token.exec(this.rest)
    if (match) this.rest = this.rest.slice(match[0].length)
    return match
  }

  private group(flags: string): string {
    const outer = this.flags
    this.flags = flags
    let source = ''
    while (this.rest && !this.rest.startsWith(')')) {
      if (this.take(/^\(\?#[^)]*\)/) || (this.flags.includes('x') && this.take(/^(\s+|#.*)/))) continue
      const change = this.take(/^\(\?([imswx]*)(?:-([imswx]*))?\)/)
      if (change) this.flags = this.changed(change)
      else if (this.take(/^\|/)) source += '|'
      else if (!this.unquote()) source += this.quantified(this.atom())
    }
    this.flags = outer
    return source
  }

  private changed([, on = '', off = '']: RegExpExecArray): string {
    return [...(this.flags + on)].filter((flag) => !off.includes(flag)).join('')
  }

  private unquote(): boolean {
    const quoted = this.take(/^\\Q(.*?)(?:\\E|$)/s)
    if (quoted) this.rest = [...(quoted[1] ?? '')].map((char) => `\\x{${hex(char)}}`).join('') + this.rest
    return quoted !== null
  }

  private quantified(atom: string): string {
    const [, count = '', manner = ''] = this.take(/^([*+?]|\{\d+(?:,\d*)?\})([?+]?)/) ?? []
    return manner === '+' ? this.atomic(atom + count) : atom + count + manner
  }

  private atomic(source: string): string {
    const name = `$a${++this.atomics}`
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`
  }

  private atom(): string {
    if (this.take(/^\(/)) return this.parenthesis()
    if (this.take(/^\./)) return this.flags.includes('s') ? '[\\s\\S]' : `[^${lineEnd}]`
    if (this.take(/^\^/)) return this.flags.includes('m') ? `(?<![^${lineEnd}])` : '^'
    if (this.take(/^\$/)) return this.flags.includes('m') ? `(?![^${lineEnd}])` : `${anchors.Z}`
    if (/^[*+?{}]/.test(this.rest)) throw new SyntaxError(`nothing to repeat before "${this.rest}"`)
    const [, anchor, number, name] = this.take(/^\\(?:([AzZbBRX])|([1-9])|k<(\w+)>)/) ?? []
    if (anchor) return `${anchors[anchor]}`
    if (number ?? name) return `\\k<${name ?? `$${number}`}>`
    return this.set() ?? `[${this.range(this.character())}]`
  }

  private parenthesis(): string {
    const scoped = this.take(/^\?([imswx]*)(?:-([imswx]*))?:/)
    const [, kind, name] = (scoped ? null : this.take(/^\?(?:(>|<?[=!])|<([a-z][a-z\d]*)>)/i)) ?? []
    const capture = scoped || kind ? 0 : ++this.captures
    const body = this.group(scoped ? this.changed(scoped) : this.flags)
    if (!this.take(/^\)/)) throw new SyntaxError('mismatched parenthesis')
    if (capture) return `(?<$${capture}>${name ? `(?<${name}>${body})` : body})`
    return kind === '>' ? this.atomic(body) : `(?${kind ?? ':'}${body})`
  }

  private set(): string | undefined {
    const [, letter = ''] = this.take(/^\\([dswhv])/i) ?? []
    if (letter) return `[${letter in sets ? '' : '^'}${sets[letter.toLowerCase()]}]`
    const [, sign, name] = this.take(/^\\([pP])\{([^}]+)\}/) ?? this.take(/^\[:(\^?)(\w+):\]/) ?? []
    if (name) return `[${sign === 'P' || sign === '^' ? '^' : ''}${property(name)}]`
    const opening = this.take(/^\[(\^?)/)
    return opening ? `[${opening[1]}${this.members()}]` : undefined
  }

  private members(): string {
    let [left, members] = ['', '']
    while (!members || !this.take(/^\]/)) {
      if (this.unquote()) continue
      const operator = members ? this.take(/^(&&|--)/) : null
      if (operator) [left, members] = [`[${left}[${members}]]${operator[0]}`, '']
      else members += this.set() ?? this.member()
    }
    return `${left}[${members}]`
  }

  private member(): string {
    const from = this.character()
    return this.range(from, this.take(/^-(?![\]-])/) ? this.character() : from)
  }

  private range(from: string, to = from): string {
    const span = (first: string, last: string) => `\\u{${hex(first)}}-\\u{${hex(last)}}`
    if (!this.flags.includes('i')) return span(from, to)
    let source = span(from, to)
    for (let point = parseInt(hex(from), 16); point <= parseInt(hex(to), 16); point++) {
      const char = String.fromCodePoint(point)
      for (const other of [char.toLowerCase(), char.toUpperCase()]) {
        if (other !== char && [...other].length === 1) source += span(other, other)
      }
    }
    return source
  }

  private character(): string {
    const pair = this.take(/^\\u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/u)
    if (pair) return String.fromCharCode(...pair.slice(1).map((unit) => parseInt(unit, 16)))
    const code = this.take(/^\\(?:x\{(\p{AHex}{1,6})\}|x(\p{AHex}{1,2})|u(\p{AHex}{4})|U(\p{AHex}{8}))/u)
    if (code) return String.fromCodePoint(parseInt(code.slice(1).join(''), 16))
    const [, octal, control] = this.take(/^\\(?:0([0-7]{1,3})|c(.))/) ?? []
    if (octal) return String.fromCharCode(parseInt(octal, 8))
    if (control) return String.fromCharCode(control.charCodeAt(0) & 0x1f)
    const [, escaped, plain] = this.take(/^(?:\\([^xuUpPN0])|([^\\]))/u) ?? []
    const char = escaped ? (controls[escaped] ?? escaped) : plain
    if (char === undefined) throw new SyntaxError(this.rest ? `bad escape "${this.rest}"` : 'missing close bracket')
    return char
  }
}

function hex(char: string): string {
  return (char.codePointAt(0) ?? 0).toString(16)
}

function property(name: string): string {
  const known = posix[name.toLowerCase()]
  if (known) return known
  try {
    return new RegExp(`\\p{${name}}`, 'v').source
  } catch {
    return `\\p{Script=${name}}`
  }
}
