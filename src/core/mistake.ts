// A mistake in a suite or on the command line, and the one way to print it.
import type { Position } from '../suite/model'

export interface Mistake {
  readonly at?: Position
  /** What is wrong, as a sentence. */
  readonly cause: string
  /** What to do about it, as a sentence. It may run over several lines. */
  readonly remedy: string
  /** A warning never stops a run. */
  readonly warning?: true
}

/** Ends a command with exit code 2, or fails the step that met it. */
export class SuiteError extends Error {
  override readonly name = 'SuiteError'
  readonly mistakes: readonly Mistake[]

  constructor(...mistakes: readonly Mistake[]) {
    super(mistakes.map(formatMistake).join('\n\n'))
    this.mistakes = mistakes
  }
}

export function formatMistake({ at, cause, remedy, warning }: Mistake): string {
  const said = `${warning ? 'Warning: ' : ''}${cause}\n${remedy}`
  if (!at) return printable(said)
  const line = at.text.trim()
  const shown = line.length > 200 ? `${line.slice(0, 200)}…` : line
  return printable(`${at.file}:${at.line}:${at.column}\n${shown ? `    ${shown}\n` : ''}${said.replace(/^/gm, '  ')}`)
}

/** Spells out control characters, so that text from a file or an app cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)
}
