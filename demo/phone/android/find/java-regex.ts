/** Translates a pattern of java.util.regex into a RegExp that must match the whole text. */

/** Throws on what Java rejects, and on the few constructs that have no translation here. */
export function javaRegex(pattern: string, flags = ''): RegExp {
  const reader = new PatternReader(pattern, flags)
  const source = reader.alternatives()
  if (reader.rest !== '') throw new Error(`Unmatched closing ')' in the pattern ${pattern}`)
  return new RegExp(`^(?:${source})$`, 'v')
}

const lineEnd = String.raw`\n\r\x85\u2028\u2029`
const endOfText = String.raw`(?=(?:\r\n|[${lineEnd}])?$)`
const sets: Record<string, string> = {
  d: '0-9',
  w: 'a-zA-Z0-9_',
  s: String.raw`\x20\t-\r`,
  h: String.raw`\x20\t\xA0\u1680\u180E\u2000-\u200A\u202F\u205F\u3000`,
  v: String.raw`\n-\r\x85\u2028\u2029`,
}
const posix: Record<string, string> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  XDigit: '0-9a-fA-F',
  ASCII: String.raw`\x00-\x7F`,
  Punct: String.raw`\x21-\x2F\x3A-\x40\x5B-\x60\x7B-\x7E`,
  Blank: String.raw`\x20\t`,
  Space: String.raw`\x20\t-\r`,
  Cntrl: String.raw`\x00-\x1F\x7F`,
}
const anchors: Record<string, string> = { A: '^', z: '$', Z: endOfText, b: '\\b', B: '\\B' }
const controls: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f', a: '\x07', e: '\x1B' }

class PatternReader {
  rest: string
  private groups = 0
  private atomics = 0
  private readonly names = new Map<string, number>()

  constructor(
    private readonly pattern: string,
    private flags: string,
  ) {
    const quoted = (text: string) => [...text].map((character) => `\\x{${hex(character)}}`).join('')
    this.rest = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, text?: string) =>
      text === undefined ? whole : quoted(text),
    )
  }

  alternatives(): string {
    let source = ''
    for (this.skipComments(); this.rest !== '' && !this.rest.startsWith(')'); this.skipComments()) {
      const inline = this.take(/^\(\?([idmsux]*)(?:-([idmsux]*))?\)/)
      if (inline) this.setFlags(inline)
      else source += this.take(/^\|/) ? '|' : this.quantified(this.atom())
    }
    return source
  }

  private quantified(atom: string): string {
    this.skipComments()
    const [, count, mode = ''] = this.take(/^([*+?]|\{\d+(?:,\d*)?\})([?+]?)/) ?? []
    if (count === undefined) return atom
    return mode === '+' ? this.atomic(`(?:${atom})${count}`) : `(?:${atom})${count}${mode}`
  }

  private atom(): string {
    if (this.take(/^\(/)) return this.group()
    if (this.take(/^\[/)) return this.characterClass()
    if (this.take(/^\./)) return this.flags.includes('s') ? '[\\s\\S]' : `[^${lineEnd}]`
    if (this.take(/^\^/)) return this.flags.includes('m') ? `(?<=^|[${lineEnd}])` : '^'
    if (this.take(/^\$/)) return this.flags.includes('m') ? `(?=$|[${lineEnd}])` : endOfText
    if (/^[*+?{]/.test(this.rest)) throw this.mistake(`Nothing for '${this.rest[0]}' to repeat`)
    if (this.take(/^\\R/)) return `(?:\\r\\n|[${sets.v}])`
    const [, anchor] = this.take(/^\\([AzZbB])/) ?? []
    if (anchor) return anchors[anchor] ?? ''
    const [, number, name] = this.take(/^\\(?:([1-9])|k<(\w+)>)/) ?? []
    if (number ?? name) return `\\k<g${number ?? this.names.get(name ?? '')}>`
    return this.namedSet() ?? `[${this.range(this.character())}]`
  }

  private group(): string {
    const outerFlags = this.flags
    const scoped = this.take(/^\?([idmsux]*)(?:-([idmsux]*))?:/)
    if (scoped) this.setFlags(scoped)
    const [kind, name] = scoped ? ['?:'] : (this.take(/^\?(?:<?[=!]|>|<([a-zA-Z][a-zA-Z0-9]*)>)/) ?? [])
    if (name) this.names.set(name, this.groups + 1)
    // Every group is named, because the groups that stand in for atomic ones would shift the numbers.
    const opening = kind === undefined || name ? `?<g${++this.groups}>` : kind
    const inner = this.alternatives()
    if (!this.take(/^\)/)) throw this.mistake('Unclosed group')
    this.flags = outerFlags
    return opening === '?>' ? this.atomic(inner) : `(${opening}${inner})`
  }

  private atomic(source: string): string {
    const name = `a${++this.atomics}`
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`
  }

  private characterClass(): string {
    const negation = this.take(/^\^/) ? '^' : ''
    const operands: string[] = []
    let members = ''
    while (members === '' || !this.take(/^\]/)) {
      if (this.rest === '') throw this.mistake('Unclosed character class')
      if (this.take(/^&&/)) {
        operands.push(members)
        members = ''
      } else members += this.take(/^\[/) ? this.characterClass() : (this.namedSet() ?? this.member())
    }
    return `[${negation}${[...operands, members].map((operand) => `[${operand}]`).join('&&')}]`
  }

  private member(): string {
    const first = this.character()
    return this.range(first, this.take(/^-(?![\][])/) ? this.character() : first)
  }

  private namedSet(): string | undefined {
    const [, letter] = this.take(/^\\([dwshvDWSHV])/) ?? []
    if (letter) return `[${letter in sets ? '' : '^'}${sets[letter.toLowerCase()]}]`
    const [, p, long, short] = this.take(/^\\([pP])(?:\{([^}]*)\}|(\w))/) ?? []
    const name = long ?? short
    if (name === undefined) return undefined
    const property = name.replace(/^Is(?=[A-Z][a-z]?$|Alphabetic|White_Space)/, '').replace(/^Is/, 'Script=')
    return `[${p === 'P' ? '^' : ''}${posix[name] ?? `\\p{${property}}`}]`
  }

  private character(): string {
    const pair = this.take(/^\\u([dD][89abAB]\w\w)\\u([dD][c-fC-F]\w\w)/)
    if (pair) return String.fromCharCode(...pair.slice(1).map((unit) => parseInt(unit, 16)))
    const code = this.take(/^\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|x\{([\da-fA-F]+)\})/)
    if (code) return String.fromCodePoint(parseInt(code.slice(1).join(''), 16))
    const [, octal] = this.take(/^\\0([0-3][0-7]{2}|[0-7]{1,2})/) ?? []
    if (octal) return String.fromCodePoint(parseInt(octal, 8))
    const [, control, other, plain] = this.take(/^(?:\\([tnrfae])|\\([^a-zA-Z\d])|([^\\]))/u) ?? []
    const character = controls[control ?? ''] ?? other ?? plain
    if (character === undefined) throw this.mistake('Illegal or unsupported escape sequence')
    return character
  }

  private range(first: string, last = first): string {
    const source = `\\u{${hex(first)}}-\\u{${hex(last)}}`
    if (!this.flags.includes('i')) return source
    const [from = 0, to = 0] = [first, last].map((character) => character.codePointAt(0))
    const limit = Math.min(to, this.flags.includes('u') ? 0x1ffff : 0x7f)
    const members = Array.from({ length: Math.max(0, limit - from + 1) }, (_, i) => String.fromCodePoint(from + i))
    const otherCases = members.flatMap((member) =>
      [member.toLowerCase(), member.toUpperCase()].filter((other) => other !== member && [...other].length === 1),
    )
    return source + otherCases.map((other) => `\\u{${hex(other)}}`).join('')
  }

  private setFlags([, on = '', off = '']: string[]): void {
    this.flags = [...this.flags, ...on].filter((flag) => !off.includes(flag)).join('')
  }

  private skipComments(): void {
    if (this.flags.includes('x')) this.take(/^(?:[ \t-\r]|#.*)+/)
  }

  private take(token: RegExp): string[] | undefined {
    const match = token.exec(this.rest) ?? undefined
    this.rest = this.rest.slice(match?.[0].length ?? 0)
    return match
  }

  private mistake(cause: string): Error {
    return new Error(`${cause} in the pattern ${this.pattern}`)
  }
}

function hex(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16)
}
