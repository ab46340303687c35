// Parses YAML into events. For a line that is not YAML it works out what was meant, says so, and reads on.
import { type Event, parseEvents, YAMLException } from 'js-yaml'
import { limits } from '../../core/limits'
import type { Mistake } from '../../core/mistake'
import type { Position } from '../model'
import { positionAt, type Source } from '../source'
import { type RepairedLine, repairTypography } from './typography'

export interface ParsedYaml {
  readonly events: readonly Event[]
  /** What the events' offsets point into. */
  readonly text: string
  positionOf(offset: number): Position
}

export function parseYaml(source: Source, mistakes: Mistake[]): ParsedYaml | undefined {
  const lines = repairTypography(source.lines)
  for (let attempt = 1; ; attempt++) {
    const text = lines.map((line) => line.text).join('\n')
    const positionOf = locator(source, lines)
    try {
      return { events: parseEvents(text, { maxDepth: limits.yamlDepth }), text, positionOf }
    } catch (error) {
      const { reason, mark } = error instanceof YAMLException ? error : { reason: String(error), mark: undefined }
      const at = positionOf(mark?.position ?? 0)
      const slip = /maxDepth|non-printable/.test(reason) ? undefined : findSlip(lines, at.line - 1)
      if (!slip) {
        mistakes.push({ at, ...explain(reason, at.text) })
        return undefined
      }
      mistakes.push({ at: positionAt(source, slip.index + 1), cause: slip.cause, remedy: `Write: ${slip.text.trim()}` })
      if (attempt === limits.yamlSyntaxMistakes) return undefined
      lines[slip.index] = { text: slip.text }
    }
  }
}

/** The value in the quotes that change it least. */
export function quote(value: string): string {
  return /["\\]/.test(value) ? `'${value.replaceAll("'", "''")}'` : `"${value}"`
}

function locator(source: Source, lines: readonly RepairedLine[]): (offset: number) => Position {
  let next = 0
  const starts = lines.map(({ text }) => (next += text.length + 1) - text.length - 1)
  return (offset) => {
    let [low, high] = [0, starts.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((starts[middle] ?? 0) <= offset) low = middle
      else high = middle - 1
    }
    const index = Math.max(offset - (starts[low] ?? 0), 0)
    return positionAt(
      source,
      low + 1,
      Math.min(lines[low]?.origins?.[index] ?? index, source.lines[low]?.length ?? 0) + 1,
    )
  }
}

interface Slip {
  readonly cause: string
  readonly text: string
}

/** An open bracket or quote is noticed only on a later line, so the lines just above are suspects too. */
function findSlip(lines: readonly RepairedLine[], noticed: number): (Slip & { index: number }) | undefined {
  for (let index = noticed, tried = 0; index >= 0 && tried < 3; index--) {
    const text = lines[index]?.text ?? ''
    if (/^\s*(#|$)/.test(text)) continue
    tried++
    const slip = mend(text)
    if (slip && slip.text !== text && isYaml(slip.text.trim())) return { ...slip, index }
  }
  return undefined
}

function mend(line: string): Slip | undefined {
  const tight = /^(\s*[\p{L}\p{N}_ -]+):(?![\s]|\/\/|$)(.*)/u.exec(line)
  if (tight && !/^\s*- /.test(line) && !/^[\w.-]+:(\s|$)/.test(tight[2] ?? '')) {
    return { cause: 'YAML needs a space after the colon.', text: `${tight[1]}: ${tight[2]}` }
  }
  if (isYaml(line.trim())) return undefined
  const [, head, value] = /^(\s*(?:- +)?[^\s"'{[#-][^"'{[#]*?: +|\s*- +)(\S.*)$/.exec(line.trimEnd()) ?? []
  if (head === undefined || value === undefined) return undefined
  if (/^\{\s*[\w:.-]+: /.test(value) && !/\}(\s+#.*)?$/.test(value)) {
    return value.endsWith(',')
      ? undefined
      : { cause: 'This "{" is never closed.', text: `${head}${mendValue(`${value} }`)}` }
  }
  if (/^[{[]$|^\[.*,$/.test(value)) return undefined
  if (/^("[^"]*|'[^']*)$/.test(value))
    return { cause: 'This quote is never closed.', text: head + quote(value.slice(1)) }
  const cause = /"[^"]*\\[^"]/.test(value)
    ? 'Inside double quotes, YAML takes a backslash for the start of an escape.'
    : 'YAML takes part of this value for its own punctuation, so the value needs quotes.'
  return { cause, text: head + mendValue(value.replace(/(?<=\})\s+#.*/, '')) }
}

function mendValue(value: string, depth = 0): string {
  const inside = depth < 3 ? /^\{\s*([\w:.-]+: .*)\}$/.exec(value)?.[1] : undefined
  if (inside === undefined) return quote(/^("[^"]*"|'.*')$/.test(value) ? value.slice(1, -1) : value)
  const entries = splitEntries(inside).map((entry) => {
    const [, key, rest = ''] = /^(\S+): +(.*)$/.exec(entry) ?? []
    const fine = isYaml(`{ ${entry} }`) && (/^["'{[]/.test(rest) || !rest.includes(','))
    return fine || key === undefined ? entry : `${key}: ${mendValue(rest, depth + 1)}`
  })
  return `{ ${entries.join(', ')} }`
}

/** Splits at each comma that is outside brackets and has a key after it. */
function splitEntries(text: string): string[] {
  const entries: string[] = []
  let [depth, start] = [0, 0]
  for (const { 0: mark, index } of text.matchAll(/[[\]{}()]|,(?=\s*[\w:.-]+: )/g)) {
    if (mark !== ',') depth += '[{('.includes(mark) ? 1 : -1
    else if (depth === 0) {
      entries.push(text.slice(start, index).trim())
      start = index + 1
    }
  }
  return [...entries, text.slice(start).trim()]
}

function isYaml(text: string): boolean {
  try {
    parseEvents(text, { maxDepth: limits.yamlDepth })
    return true
  } catch {
    return false
  }
}

function explain(reason: string, line: string): Mistake {
  if (/^ *\t/.test(line)) return { cause: 'YAML does not allow tabs in indentation.', remedy: 'Indent with spaces.' }
  if (/^(<{7}|={7}|>{7})/.test(line))
    return { cause: 'This is a marker of a merge conflict.', remedy: 'Resolve the conflict.' }
  if (line.startsWith('```')) return { cause: 'This is a Markdown fence, not YAML.', remedy: 'Delete it.' }
  if (reason.includes('maxDepth')) {
    return { cause: `This is nested deeper than the limit of ${limits.yamlDepth} levels.`, remedy: 'Flatten it.' }
  }
  if (reason.includes('non-printable')) return { cause: 'There is a control character here.', remedy: 'Delete it.' }
  return {
    cause: `This is not valid YAML: ${reason}.`,
    remedy:
      'Line it up with the keys that it belongs with, and check the colons, brackets and quotes here and just above.',
  }
}
