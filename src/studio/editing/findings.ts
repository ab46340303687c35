// Puts the checker's mistakes into the form in which the page shows them.
import { type Mistake, SuiteError } from '../../core/mistake'
import { conceal } from '../../secrets/secrets'
import { isPlace, kindOf } from '../files/places'
import type { Finding } from './protocol'

export function findingsOf(root: string, mistakes: readonly Mistake[]): Finding[] {
  const refused = new Set<string>()
  return mistakes.flatMap(({ at, cause, remedy, warning = false }): Finding | [] => {
    // A cause may quote the file, which Studio may not show.
    if (at && kindOf(at.file) && !isPlace(root, at.file))
      return refused.size < refused.add(at.file).size
        ? {
            warning,
            cause: `${at.file} has mistakes, and is a link away from the suite's own files.`,
            remedy: 'Run "trellis check" to see them.',
          }
        : []
    const place = at && { file: at.file, line: at.line, column: at.column }
    return { warning, at: place, cause: conceal(cause), remedy: conceal(remedy) }
  })
}

/** Any other error is thrown on. */
export function mistakesIn(error: unknown): readonly Mistake[] {
  if (error instanceof SuiteError) return error.mistakes
  throw error
}
