// Reads one of the suite's files as lines of text.
import { readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { decode } from './encodings'
import { limits } from '../core/limits'
import type { Mistake } from '../core/mistake'
import type { Position } from './model'

export interface Source {
  readonly file: string
  readonly lines: readonly string[]
}

/** An editor's unsaved texts, by file, which this process reads in place of what is on the disk. */
export const drafts = new Map<string, string>()

/** The file's lines, or else the mistake that keeps them from being read. */
export function readSource(root: string, file: string, longestLine: number = limits.lineLength): Source | Mistake {
  const draft = drafts.get(file)
  const bytes = draft === undefined ? readBytes(resolve(root, file)) : Buffer.from(draft)
  if (!Buffer.isBuffer(bytes)) return { at: positionAt({ file, lines: [] }, 1), ...bytes }

  const { text, problem } = decode(bytes)
  const source = { file, lines: linesOf(text) }
  if (problem) {
    const before = linesOf(text.slice(0, problem.index))
    return {
      at: positionAt(source, before.length, (before.at(-1)?.length ?? 0) + 1),
      cause: problem.cause,
      remedy: 'Open the file in an editor, check that this line looks right, and save it as UTF-8.',
    }
  }
  const long = source.lines.findIndex((line) => line.length > longestLine)
  if (long === -1) return source
  return {
    at: positionAt(source, long + 1),
    cause: `This line is longer than the limit of ${limits.lineLength} characters.`,
    remedy: 'Break it up, or keep the data in a file of its own.',
  }
}

/** With no column, the position is that of the line's first word. */
export function positionAt({ file, lines }: Source, line: number, column?: number): Position {
  const text = lines[line - 1] ?? ''
  return { file, line, column: column || Math.max(text.search(/\S/), 0) + 1, text }
}

/** By file, from top to bottom, each once. */
export function inOrder(mistakes: readonly Mistake[]): Mistake[] {
  const key = ({ at, cause }: Mistake): string => `${at?.file}:${at?.line}:${at?.column}:${cause}`
  const file = ({ at }: Mistake): string => at?.file ?? ''
  return [...new Map(mistakes.map((mistake) => [key(mistake), mistake])).values()].sort(
    (a, b) =>
      Number(file(a) > file(b)) - Number(file(a) < file(b)) ||
      (a.at?.line ?? 0) - (b.at?.line ?? 0) ||
      (a.at?.column ?? 0) - (b.at?.column ?? 0),
  )
}

export function readBytes(path: string): Buffer | Mistake {
  try {
    const stats = statSync(path)
    if (!stats.isFile()) {
      return { cause: 'This is not a file that can be read.', remedy: 'Check its permissions, or move it away.' }
    }
    if (stats.size <= limits.fileBytes) return readFileSync(path)
    return { cause: `This file is larger than the limit of ${limits.fileBytes / 2 ** 20} MB.`, remedy: 'Split it up.' }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    return code === 'ENOENT'
      ? { cause: 'This file does not exist, or is a link to nothing.', remedy: 'Check its path.' }
      : { cause: `This file cannot be read (${code}).`, remedy: 'Check its permissions, and that nothing locks it.' }
  }
}

function linesOf(text: string): string[] {
  // `copy a+b` on Windows ends a file with Ctrl-Z.
  const end = text.endsWith('\x1a') ? -1 : undefined
  return text
    .slice(0, end)
    .replace(/^\ufeff+/, '')
    .split(/\r\n?|\n/)
}
