// Writes the pieces of Markdown that generated parts of the manual are made of.

/** @param {readonly string[]} head @param {readonly (readonly string[])[]} rows */
export function table(head, rows) {
  const lines = [head, head.map(() => '---'), ...rows]
  return lines.map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`).join('\n')
}

/** @param {string} text */
export function code(text) {
  return `\`${text}\``
}

/** For words that were written for a terminal or an editor's tooltip. @param {string} text */
export function plain(text) {
  return text.replace(/[<*$_]/g, '\\$&')
}
