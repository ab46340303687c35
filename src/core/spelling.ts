// "Did you mean": the known word that a misspelt one most likely stands for.

/** The closest candidate, if it is close enough to be a slip of the fingers. Letter case costs nothing. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let bound = Math.max(1, Math.floor(word.length / 3)) + 1
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bound) continue
    const edits = editDistance(word.toLowerCase(), candidate.toLowerCase())
    if (edits < bound) [best, bound] = [candidate, edits]
  }
  return best
}

/** A remedy for an unknown name: the closest known one, or else a list of them after `intro`. */
export function didYouMean(word: string, candidates: Iterable<string>, intro: string): string {
  const known = [...candidates]
  const guess = closest(word, known)
  if (guess !== undefined) return `Did you mean "${guess}"?`
  if (known.length === 0) return `${intro}: none.`
  return `${intro}: ${known.slice(0, 20).join(', ')}${known.length > 20 ? ', …' : '.'}`
}

/** Insertions, deletions, replacements and swaps of neighbours, each counting one. */
export function editDistance(from: string, to: string): number {
  let twoBack: number[] = []
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column)
  for (let row = 1; row <= from.length; row++) {
    const current = [row]
    for (let column = 1; column <= to.length; column++) {
      const swapped = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1]
      current[column] = Math.min(
        (previous[column] ?? Infinity) + 1,
        (current[column - 1] ?? Infinity) + 1,
        (previous[column - 1] ?? Infinity) + (from[row - 1] === to[column - 1] ? 0 : 1),
        swapped ? (twoBack[column - 2] ?? Infinity) + 1 : Infinity,
      )
    }
    twoBack = previous
    previous = current
  }
  return previous[to.length] ?? 0
}
