// Puts a value into a command line so that the shell takes it as text, whatever it holds.

export type Shell = 'sh' | 'cmd'

/** What to write after `before` for the program to receive `value`; undefined if no quoting is safe there. */
export function quoteForShell(value: string, before: string, shell: Shell): string | undefined {
  if (/^[\w./:@+-]+$/.test(value)) return value
  return shell === 'sh' ? forSh(value, before) : forCmd(value, before)
}

function forSh(value: string, before: string): string | undefined {
  const open: string[] = []
  for (let at = 0; at < before.length; at++) {
    const [character, inside] = [before.charAt(at), open.at(-1)]
    if (inside === "'") {
      if (character === "'") open.pop()
    } else if (character === '\\') {
      if (++at === before.length) return undefined
    } else if (character === inside) open.pop()
    else if (before.startsWith('$(', at)) {
      open.push(')')
      at++
    } else if (character === '`') open.push('`')
    else if (inside === '"') continue
    else if (character === '"' || character === "'") open.push(character)
    else if (character === '(') open.push(')')
    // Quotes mean nothing in a here-document or a comment.
    else if (before.startsWith('<<', at) || (character === '#' && /^\s?$/.test(before.charAt(at - 1)))) return undefined
  }
  if (open.includes('`') || before.endsWith('$')) return undefined
  if (open.at(-1) === '"') return value.replace(/["$`\\]/g, '\\$&')
  const escaped = value.replaceAll("'", "'\\''")
  return open.at(-1) === "'" ? escaped : `'${escaped}'`
}

function forCmd(value: string, before: string): string | undefined {
  // cmd.exe expands %NAME% even inside quotes, and has no escape for a quote or a line break there.
  if (/["\r\n]/.test(value)) return undefined
  const text = value.replace(/(\\*)%/g, '$1$1"^%"')
  if (before.split('"').length % 2 === 0) return text.replace(/(\\+)$/, '$1$1""')
  return `"${text.replace(/\\+$/, '$&$&')}"`
}
