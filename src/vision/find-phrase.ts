// Finds a phrase among the words that were read from a screen.
import { around, type Box, inReadingOrder, samePlace } from './box'
import { type Line, type Reading, withoutChineseSpaces, type Word } from './read-screen'

export interface PhraseMatch extends Box {
  /** Whether no other word shares its lines: true for "Settings", false for the end of "Search Settings". */
  readonly alone: boolean
}

type SameText = (seen: string, wanted: string) => boolean

/**
 * The box of each run of whole words that `sameText` takes for the phrase, in reading order. A run may wrap onto the
 * line below; its box is then its widest part on one line, so that the middle of the box is always on the phrase.
 */
export function findPhrase({ lines }: Reading, phrase: string, sameText: SameText): PhraseMatch[] {
  const wanted = withoutChineseSpaces(phrase)
  const matches: PhraseMatch[] = []
  for (const line of wanted.trim() === '' ? [] : lines) {
    const flow = flowFrom(line, lines)
    for (let start = 0; start < line.words.length; start++) {
      const run = runFrom(flow.slice(start), wanted, sameText)
      if (!run) continue
      const touched = [...new Set(run.map((each) => each.line))]
      const parts = touched.map((on) => around(run.filter((each) => each.line === on).map((each) => each.word.box)))
      const box = parts.reduce((widest, part) => (part.width > widest.width ? part : widest))
      const alone = run.length === touched.reduce((sum, on) => sum + on.words.length, 0)
      if (!matches.some((other) => samePlace(other, box))) matches.push({ ...box, alone })
      start += run.length - 1
    }
  }
  return inReadingOrder(matches, (match) => match)
}

interface Placed {
  readonly word: Word
  readonly line: Line
}

function runFrom(flow: readonly Placed[], wanted: string, sameText: SameText): Placed[] | undefined {
  let text = ''
  for (const [index, { word, line }] of flow.slice(0, wanted.length).entries()) {
    const previous = flow[index - 1]
    if (previous?.line === line && word.box.x - previous.word.box.x - previous.word.box.width > 2 * line.box.height)
      break
    text = withoutChineseSpaces(index === 0 ? word.text : `${text} ${word.text}`)
    if (withoutPunctuation(text).some((form) => sameText(form, wanted))) return flow.slice(0, index + 1)
  }
  return undefined
}

/** The text with and without the marks of the sentence around it. Signs that change a number, as in -5 or 5%, stay. */
function withoutPunctuation(text: string): string[] {
  const starts = [text, text.replace(/^[(["'“‘（《「]+/, '')]
  const ends = (start: string): string[] => {
    const shorter = start.replace(/[)\]"'”’）》」,.:;!?…，。：；！？、]$/, '')
    return shorter === start ? [start] : [start, ...ends(shorter)]
  }
  return [...new Set(starts)].flatMap(ends)
}

/** The words of a line, and of the lines that could continue it. */
function flowFrom(line: Line, lines: readonly Line[]): Placed[] {
  const { x, y, width, height } = line.box
  const next = lines.find(({ box }) => {
    const gap = box.y - (y + height)
    const sameSize = Math.max(height, box.height) < 1.5 * Math.min(height, box.height)
    return sameSize && gap > -height / 4 && gap < 0.8 * height && box.x < x + width && x < box.x + box.width
  })
  return [...line.words.map((word) => ({ word, line })), ...(next ? flowFrom(next, lines) : [])]
}
