// Undoes what word processors and input methods do to a step: curly quotes around arguments, odd spaces between words.
import { invisibles } from '../../core/text'

/** The text to run. What matches a definition as written stays, and so does everything inside an argument. */
export function repairStep(text: string, isStep: (text: string) => boolean): string {
  if (!suspect.test(text) || isStep(text)) return text
  const paired = straighten(text)
  const squeezed = paired.replace(/"(?:\\.|[^"\\])*"|\s+/g, (part) => (part.startsWith('"') ? part : ' '))
  // A word processor may curl just one quote of a pair.
  const flattened = straighten(text.replace(/[“”„＂]/g, '"'))
  return [paired, squeezed, flattened].find((candidate) => candidate !== text && isStep(candidate)) ?? paired
}

/** Puts straight quotes around each argument, and plain spaces between the words outside them. */
export function straighten(text: string): string {
  let result = ''
  const unclosed = new Set<string>()
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at)
    const opens = closers.has(character) && !unclosed.has(character) && !isApostrophe(text, at)
    const end = opens ? closingQuote(text, at) : -1
    if (end === -1) {
      if (opens) unclosed.add(character)
      if (!invisibles.includes(character)) result += /[^\S\t]/.test(character) ? ' ' : character
      continue
    }
    const inside = text.slice(at + 1, end)
    const argument = character === '«' ? inside.trim() : inside
    result += character === "'" ? `'${inside}'` : `"${argument.replace(/\\?"/g, '\\"')}"`
    at = end
  }
  return result.trim()
}

const suspect = new RegExp(`[“”„‘「『«＂]|[^\\S ]|  |${[...invisibles].join('|')}`)

/** Each opening quote, and what may close it, from the most to the least likely. */
const closers = new Map([
  ['"', '"”'],
  ["'", "'"],
  ['“', '”"“'],
  ['”', '”"“'],
  ['„', '“”"'],
  ['‘', '’'],
  ['「', '」'],
  ['『', '』'],
  ['«', '»'],
  ['＂', '＂'],
])

function closingQuote(text: string, start: number): number {
  const opener = text.charAt(start)
  for (const [rank, closer] of [...(closers.get(opener) ?? '')].entries()) {
    if (!text.includes(closer, start + 1)) continue
    let depth = 1
    for (let at = start + 1; at < text.length; at++) {
      const character = text.charAt(at)
      if (character === '\\' && text.charAt(at + 1) === '"') at++
      else if (character === closer) {
        const midWord = "'’".includes(closer) && latin.test(text.charAt(at + 1))
        if (!midWord && --depth === 0) return at
      } else if (character === opener && rank === 0) depth++
    }
  }
  return -1
}

const latin = /[\p{Script=Latin}\d]/u

function isApostrophe(text: string, at: number): boolean {
  return "'‘".includes(text.charAt(at)) && latin.test(text.charAt(at - 1))
}
