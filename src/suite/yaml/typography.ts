// Turns the look-alikes of YAML's own punctuation into the real thing: odd spaces, full-width colons and commas,
// curly quotes around a value. The text of values is never touched.

export interface RepairedLine {
  readonly text: string
  /** For each character, its index in the line as written. Absent when they are the same. */
  readonly origins?: readonly number[]
}

export function repairTypography(lines: readonly string[]): RepairedLine[] {
  let wideSpace: string | undefined
  let blockIndent = Infinity
  return lines.map((text) => {
    const indent = text.search(/\S/)
    if (indent > blockIndent) return { text: text.replace(/^[ \u00a0\u3000]+/, (spaces) => ' '.repeat(spaces.length)) }
    if (indent !== -1)
      blockIndent = blockStart.test(text) ? text.search(/[^\s-]/) - (/[:：]/.test(text) ? 0 : 2) : Infinity
    // JSON pasted as a value ends with a bracket at its key's indentation, which is too little for YAML.
    if (/^ *[\]}][\]}, ]*$/.test(text)) return { text: ` ${text}`, origins: [0, ...Array(text.length).keys()] }
    if (!suspect.test(text)) return { text }
    return new Scan(text).line(text.includes('\u3000') ? (wideSpace ??= wideSpaceIn(lines)) : ' ')
  })
}

const suspect = /[^\S \t]|[\u200b：，“”„‘「]/
const blockStart = /(?:^\s*-|[:：])\s+[|>][-+\d]{0,2}\s*(?:#.*)?$/

/** A full-width space looks like two, but an editor may have put one for each plain space. */
function wideSpaceIn(lines: readonly string[]): string {
  const indents = lines.map((line) => /^[ \u3000]*/.exec(line)?.[0] ?? '')
  const plain = new Set(indents.filter((indent) => !indent.includes('\u3000')))
  const fits = (space: string): number =>
    indents.filter((indent) => plain.has(indent.replaceAll('\u3000', space))).length
  return fits(' ') > fits('  ') ? ' ' : '  '
}

const space = /[\s\u200b]+/y
const quoted = /"(?:\\.|[^"\\])*"|'(?:''|[^'])*'/y
const curly = /[“”„]([^“”]*)[”“]|“([^“”"]*)"|‘((?:[^’]|’(?=\p{L}))*)’|「([^」]*)」/uy
const blockKey = /[^\s"'“‘「{[#:：](?:[^:："“#]|:(?=[^\s“]))*?(?=：|:(?:[\s“]|$))/y
const wordKey = /[A-Za-z][\w.-]*(?::[A-Za-z][\w.-]*)?(?=\s*(?:：|:(?:[\s“]|$)))/y
const flowValue = /(?:[^,，[\]{}]|，(?!\s*[A-Za-z]+\s*[:：]))+/y
const flowItem = /[^,，[\]{}]+/y

class Scan {
  private at = 0
  private text = ''
  private readonly origins: number[] = []

  constructor(private readonly written: string) {}

  line(wideSpace: string): RepairedLine {
    const indent = this.peek(space)?.[0] ?? ''
    this.put(
      indent
        .replace(/[\u200b\ufeff]/g, '')
        .replaceAll('\u3000', wideSpace)
        .replace(/[^\t]/g, ' '),
      indent.length,
    )
    let listed = false
    while (this.peek(/-\s/y)) {
      this.copy(1)
      this.spaces()
      listed = true
    }
    // A step in a list may hold a full-width colon of its own.
    this.key(listed ? wordKey : blockKey)
    if (this.peek(/[[{]/y)) this.flow()
    else if (!this.curlyValue(/^\s*(#.*)?$/)) this.copy(this.peek(quoted)?.[0].length ?? 0)
    this.copy(this.written.slice(this.at).trimEnd().length)
    return { text: this.text, origins: this.origins }
  }

  private flow(): void {
    const open: string[] = []
    do {
      this.spaces()
      const mark = this.peek(/[[\]{},，]/y)?.[0]
      if (mark) {
        if ('[{'.includes(mark)) open.push(mark)
        if (']}'.includes(mark)) open.pop()
        this.put(mark === '，' ? ',' : mark, 1)
      } else if (!this.key(wordKey) && !this.curlyValue(/^\s*([,，\]}]|$)/)) {
        const value = this.peek(quoted) ?? this.peek(open.at(-1) === '[' ? flowItem : flowValue)
        this.copy(value?.[0].trimEnd().length || 1)
      }
    } while (open.length > 0 && this.at < this.written.length)
    this.spaces()
  }

  private key(pattern: RegExp): boolean {
    const name = this.peek(quoted)?.[0] ?? this.peek(pattern)?.[0].trimEnd()
    if (name === undefined || !/^\s*[:：]/.test(this.written.slice(this.at + name.length))) return false
    this.copy(name.length)
    this.put(': ', this.peek(/\s*[:：][\s\u200b]*/y)?.[0].length ?? 0)
    return true
  }

  private curlyValue(followedBy: RegExp): boolean {
    const match = this.peek(curly)
    if (!match || !followedBy.test(this.written.slice(this.at + match[0].length))) return false
    this.put(`'${match[0].slice(1, -1).replaceAll("'", "''")}'`, match[0].length)
    this.spaces()
    return true
  }

  private spaces(): void {
    const length = this.peek(space)?.[0].length ?? 0
    this.put(' '.repeat(length), length)
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at
    return pattern.exec(this.written)
  }

  private copy(length: number): void {
    this.put(this.written.slice(this.at, this.at + length), length)
  }

  /** Writes `text` in place of the next `length` characters. */
  private put(text: string, length: number): void {
    for (let index = 0; index < text.length; index++) this.origins.push(this.at + Math.min(index, length))
    this.text += text
    this.at += length
  }
}
