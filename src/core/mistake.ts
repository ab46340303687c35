// A mistake in a suite or on the command line, and the one way to print it.
import type { Position } from './position'

export interface Mistake {
  readonly at?: Position
  /** What is wrong, as a sentence. */
  readonly cause: string
  /** What to do about it, as a sentence. It may run over several lines. */
  readonly remedy: string
  /** A warning never stops a run. */
  readonly warning?: true
  /** Mistakes with the same key are one to mend, however many places have it, and are printed once. */
  readonly key?: string
}

/** Ends a command with exit code 2, or fails the step that met it. */
export class SuiteError extends Error {
  override readonly name = 'SuiteError'
  readonly mistakes: readonly Mistake[]

  constructor(...mistakes: readonly Mistake[]) {
    super(formatMistakes(mistakes))
    this.mistakes = mistakes
  }
}

export function formatMistakes(mistakes: readonly Mistake[], most = Infinity): string {
  const all = folded(mistakes)
  const more = all.length > most ? [`There are ${all.length - most} more. "trellis check" lists them.`] : []
  return [...all.slice(0, most).map(formatMistake), ...more].join('\n\n')
}

/** The first of those with one key stands for all, and says where the others are. */
export function folded(mistakes: readonly Mistake[]): Mistake[] {
  const groups = new Map<unknown, Mistake[]>()
  for (const mistake of mistakes) {
    const key = mistake.key ?? mistake
    if (!groups.get(key)?.push(mistake)) groups.set(key, [mistake])
  }
  return [...groups.values()].map(([first, ...others]) => {
    const mistake = first as Mistake
    if (others.length === 0) return mistake
    const places = others.slice(0, 3).map(({ at }) => `${at?.file}:${at?.line}`)
    const rest = others.length > 3 ? ` and ${others.length - 3} more` : ''
    return { ...mistake, cause: `${mistake.cause}\nIt is also used at ${places.join(', ')}${rest}.` }
  })
}

export function formatMistake({ at, cause, remedy, warning }: Mistake): string {
  const said = `${warning ? 'Warning: ' : ''}${cause}\n${remedy}`
  if (!at) return printable(said)
  const line = at.text.trim()
  const shown = line.length > 200 ? `${line.slice(0, 200)}…` : line
  return printable(`${at.file}:${at.line}:${at.column}\n${shown ? `    ${shown}\n` : ''}${said.replace(/^/gm, '  ')}`)
}

/** For a scenario's failure, whose first line must say what is wrong. */
export function asFailureText({ at, cause, remedy }: Mistake): string {
  return [cause, ...(at ? [`  at ${at.file}:${at.line}:${at.column}`] : []), remedy].join('\n')
}

/** Spells out control characters, so that text from a file or an app cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)
}
