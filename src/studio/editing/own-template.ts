// Turns the pattern of one of the suite's own steps into a text that fits it, with `${fields}` for its values.

export function templateOf(pattern: string | RegExp): string {
  const text = typeof pattern === 'string' ? fromExpression(pattern) : fromRegExp(pattern.source)
  const counts = new Map<string, number>()
  // Fields of one name would be filled in together.
  return text.replace(/[{}]|\0(\w+)\0/g, (brace, name?: string) => {
    if (name === undefined) return `\\${brace}`
    const count = (counts.get(name) ?? 0) + 1
    counts.set(name, count)
    return `\${${name}${count > 1 ? count : ''}}`
  })
}

function field(name: string): string {
  return `\0${name}\0`
}

/** Of alternatives it takes the first, and it leaves out what is optional. */
function fromExpression(expression: string): string {
  return expression.replace(/\\(.)|\{(\w*)\}|\([^()]*\)|\/[^\s{(]+/g, (_, escaped?: string, type?: string) => {
    if (type === undefined) return escaped ?? ''
    return type === 'string'
      ? `"${field('text')}"`
      : field(/^(int|float|long|double)$/.test(type) ? 'number' : type || 'value')
  })
}

function fromRegExp(source: string): string {
  const tokens =
    source
      .replace(/^\^|(?<!\\)\$$/g, '')
      .match(/\\.|\[(?:\\.|[^\]])*\]|\((?:\?(?:[:=!]|<[=!]|<\w+>))?|(?:[*+?]|\{\d+,?\d*\})\??|./gsu) ?? []
  /** Reads to the end of a group. An `open` one takes any text, and not only the words that it spells. */
  const group = (): { text: string; open: boolean } => {
    const pieces: string[] = []
    let [open, isFirst] = [false, true]
    for (let token; (token = tokens.shift()) !== undefined && token !== ')';) {
      let piece = token
        .replace(/^\\s$/, ' ')
        .replace(/^\\b$/, '')
        .replace(/^\\(\W)/, '$1')
      if (token === '|') isFirst = false
      if (token.startsWith('(')) {
        const inner = group()
        const captures = /^\((\?<\w+>)?$/.test(token)
        const name = /\w+/.exec(token)?.[0] ?? (/\\d|0-9/.test(inner.text) ? 'number' : 'text')
        piece = /[=!]$/.test(token) ? '' : captures && inner.open ? field(name) : inner.text
        open ||= inner.open && !captures
      } else if (/^(\.|\[\^|\[.*-.*\]|\[.*\\[dw]|\\[dwSWD])/.test(token)) open = true
      else if (token.startsWith('[')) piece = token.replace(/^\[\\?(.).*/su, '$1')
      const repeat = /^[*+?]|^\{\d/.test(tokens[0] ?? '') ? tokens.shift() : undefined
      if (isFirst && (open || !repeat?.startsWith('?'))) pieces.push(piece)
    }
    return { text: pieces.join(''), open }
  }
  return group().text.replace(/\[(?:\\.|[^\]])*\]|\\[dwSWD]/g, field('text'))
}
