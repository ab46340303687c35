// Follows the lines of a text through the edits that made another text of it.
import { diff } from '@codemirror/merge'

export interface MovedLine {
  readonly line: number
  readonly isEdited: boolean
}

/** Gives the function that says where a line is now, if it is not gone. Lines count from 1. */
export function movedLines(
  before: readonly string[],
  after: readonly string[],
): (line: number) => MovedLine | undefined {
  const signs = new Map<string, string>()
  // Each line becomes one character. Realigning a table changes none.
  const signOf = (line: string): string => {
    const words = line.replace(/\s*\|\s*/g, '|').trim()
    if (!signs.has(words)) signs.set(words, String.fromCharCode(0x100 + signs.size))
    return signs.get(words) as string
  }
  const [old, now] = [before.map(signOf).join(''), after.map(signOf).join('')]
  const changes = diff(old, now)
  return (line) => {
    const at = line - 1
    const sign = old[at]
    if (sign === undefined) return undefined
    const isAlone = (text: string): boolean => text.includes(sign) && text.indexOf(sign) === text.lastIndexOf(sign)
    if (isAlone(old) && isAlone(now)) return { line: now.indexOf(sign) + 1, isEdited: false }
    const { fromA = 0, toA = 0, fromB = 0, toB = 0 } = changes.findLast((change) => change.fromA <= at) ?? {}
    if (at >= toA) return { line: line + toB - toA, isEdited: false }
    if (toA - fromA === toB - fromB) return { line: line + fromB - fromA, isEdited: true }
    const scores = after.slice(fromB, toB).map((text) => likeness(before[at] ?? '', text))
    const best = Math.max(...scores)
    const isClear = best > 0.3 && scores.indexOf(best) === scores.lastIndexOf(best) && toB - fromB > toA - fromA
    return isClear ? { line: fromB + scores.indexOf(best) + 1, isEdited: true } : undefined
  }
}

/** The share of the old line's words that the other has too. */
function likeness(old: string, other: string): number {
  const wordsOf = (text: string): string[] => text.split(/[\s|]+/).filter(Boolean)
  const [words, others] = [wordsOf(old), wordsOf(other)]
  return words.filter((word) => others.includes(word)).length / Math.max(words.length, 1)
}
