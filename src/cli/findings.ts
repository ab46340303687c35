// Prints a suite's mistakes, for people and for GitHub Actions.
import { relative, resolve, sep } from 'node:path'
import { exitCodes } from '../core/exit-codes'
import { EnvironmentError } from '../core/failure'
import { folded, formatMistake, type Mistake, printable, SuiteError } from '../core/mistake'

export function printFindings(mistakes: readonly Mistake[], stream: NodeJS.WriteStream): void {
  for (const mistake of folded(mistakes)) stream.write(`${formatMistake(mistake)}\n\n`)
  if (process.env.GITHUB_ACTIONS === 'true') for (const mistake of mistakes) stream.write(`${annotation(mistake)}\n`)
}

/** Prints what a command threw, and gives its exit code. */
export function complain(error: unknown): number {
  if (error instanceof SuiteError) {
    printFindings(error.mistakes, process.stderr)
    const { errors } = counted(error.mistakes)
    if (errors > 1) console.error(`${plural(errors, 'mistake')}.`)
    return exitCodes.wrong
  }
  console.error(error instanceof EnvironmentError ? printable(error.message) : error)
  return exitCodes.broken
}

export function counted(mistakes: readonly Mistake[]): { errors: number; warnings: number } {
  const warnings = mistakes.filter(({ warning }) => warning).length
  return { errors: mistakes.length - warnings, warnings }
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** GitHub shows it beside the line, and wants the path from the top of the repository. */
function annotation({ at, cause, remedy, warning }: Mistake): string {
  const file = at && relative(process.env.GITHUB_WORKSPACE ?? '.', resolve(at.file)).replaceAll(sep, '/')
  const place =
    at && file ? ` file=${file.replace(/[%\r\n:,]/g, encodeURIComponent)},line=${at.line},col=${at.column}` : ''
  return `::${warning ? 'warning' : 'error'}${place}::${`${cause}\n${remedy}`.replace(/[%\r\n]/g, encodeURIComponent)}`
}
