// "Did you mean": the known word that a misspelt one most likely stands for.

/** The closest candidate, if it is close enough to be a slip of the fingers. Letter case costs nothing. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let bound = Math.max(1, Math.floor(word.length / 3)) + 1
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bound) continue
    const edits = editDistance(word.toLowerCase(), candidate.toLowerCase(), bound - 1)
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

/** Insertions, deletions, replacements and swaps of neighbours, each counting one. Beyond `most`, it is Infinity. */
export function editDistance(one: string, other: string, most = Infinity): number {
  // What the two share at their start and at their end costs nothing.
  let [start, end] = [0, 0]
  const shorter = Math.min(one.length, other.length)
  while (start < shorter && one[start] === other[start]) start++
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++
  const [from, to] = [one.slice(start, one.length - end), other.slice(start, other.length - end)]
  if (Math.abs(from.length - to.length) > most) return Infinity
  let [twoBack, previous, current] = [[], [], []] as [number[], number[], number[]]
  for (let column = 0; column <= to.length; column++) previous.push(column)
  for (let row = 1; row <= from.length; row++) {
    let least = (current[0] = row)
    for (let column = 1; column <= to.length; column++) {
      const swapped = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1]
      const edits = Math.min(
        (previous[column] as number) + 1,
        (current[column - 1] as number) + 1,
        (previous[column - 1] as number) + (from[row - 1] === to[column - 1] ? 0 : 1),
        swapped ? (twoBack[column - 2] as number) + 1 : Infinity,
      )
      least = Math.min(least, (current[column] = edits))
    }
    if (least > most) return Infinity
    ;[twoBack, previous, current] = [previous, current, twoBack]
  }
  const edits = previous[to.length] ?? 0
  return edits > most ? Infinity : edits
}
