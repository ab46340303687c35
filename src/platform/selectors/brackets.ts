// Finds the bracket or quote that has no partner, in any selector dialect.

/** `bare` is a selector whose complete strings, escapes and comments have been blanked out. */
export function unbalanced(bare: string): string | undefined {
  const open: string[] = []
  for (const [mark] of bare.matchAll(/["'()[\]]/g)) {
    if (mark === '"' || mark === "'") return `A ${mark === '"' ? 'double' : 'single'} quote is never closed.`
    if (mark === '(' || mark === '[') open.push(mark)
    else if (open.length === 0) return `A "${mark}" closes nothing.`
    else if (open.at(-1) === (mark === ')' ? '(' : '[')) open.pop()
    else break
  }
  return open.length > 0 ? `A "${open.at(-1)}" is never closed.` : undefined
}
