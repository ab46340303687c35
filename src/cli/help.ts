// What `--help` prints.
import type { Flags } from './flags/table'

/** The words after the command's name, and what they do. */
type Example = readonly [words: string, effect: string]

export interface Manual {
  readonly takes: string
  readonly job: string
  readonly flags: Flags
  readonly examples: readonly [Example, ...Example[]]
}

export function overview(commands: ReadonlyMap<string, Manual>): string {
  return [
    'Usage: trellis COMMAND, in the folder of a suite',
    columns([...commands].map(([name, { job }]) => [name, job])),
    'Add --help to a command for its flags and examples.',
  ].join('\n\n')
}

export function commandHelp(name: string, { takes, job, flags, examples }: Manual): string {
  const line = (words: string): string => `trellis ${name} ${words}`.trimEnd()
  const rows = Object.entries(flags).map(
    ([flag, { short, value, help }]) => [`${short ? `-${short},` : '   '} --${flag} ${value ?? ''}`, help] as const,
  )
  return [
    `Usage: ${line(takes)}\n${job}`,
    `Flags:\n${columns(rows)}`,
    `Examples:\n${examples.map(([words, effect]) => `  ${line(words)}\n      ${effect}`).join('\n')}`,
  ].join('\n\n')
}

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n')
}
