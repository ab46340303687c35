// The `trellis` program: picks the command, and turns what it throws into words and an exit code.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { exitCodes } from '../run/exit-codes'
import { EnvironmentError } from '../session/errors'
import { printable, SuiteError } from '../suite/mistake'
import { didYouMean } from '../suite/spelling'
import { type Arguments, helpText, readArguments } from './arguments'
import { counted, plural, printFindings } from './findings'
import { checkFlags, type Flags, reportFlags, runFlags } from './flags'
import { withSwallowedFlags } from './swallowed-flags'

interface Command {
  readonly takes: string
  readonly job: string
  readonly flags: Flags
  load(): Promise<{ command(args: Arguments): Promise<number> }>
}

const commands = new Map<string, Command>([
  [
    'run',
    {
      takes: '[FILE[:LINE] | FOLDER]…',
      job: 'Run scenarios on each of their platforms.',
      flags: runFlags,
      load: () => import('./run.js'),
    },
  ],
  [
    'check',
    {
      takes: '[FILE[:LINE] | FOLDER]…',
      job: 'Find every mistake that needs no device.',
      flags: checkFlags,
      load: () => import('./check.js'),
    },
  ],
  [
    'report',
    {
      takes: '[FOLDER]…',
      job: 'Build the Allure report; several folders are merged.',
      flags: reportFlags,
      load: () => import('./report.js'),
    },
  ],
])

export async function main(args: readonly string[]): Promise<void> {
  // As in `trellis run | head`: the run still has sessions to close and reports to write.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
  const code = await dispatch(args).catch(complain)
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))),
  )
  // The suite's code may have left timers or sockets behind.
  process.exit(code)
}

async function dispatch([name, ...rest]: readonly string[]): Promise<number> {
  if (name === '--version' || name === '-v') {
    console.log(
      (JSON.parse(readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8')) as { version: string }).version,
    )
    return exitCodes.passed
  }
  if (name === undefined || /^(help|--help|-h)$/.test(name)) {
    const list = [...commands].map(([each, { job }]) => `  ${each.padEnd(8)}${job}`)
    console.log(
      [
        'Usage: trellis COMMAND, in the folder of a suite',
        '',
        ...list,
        '',
        'Add --help to a command for its flags.',
      ].join('\n'),
    )
    return name === undefined ? exitCodes.wrong : exitCodes.passed
  }
  const command = commands.get(name)
  if (!command)
    throw new SuiteError({
      cause: `There is no command "${name}".`,
      remedy: didYouMean(name, commands.keys(), 'The commands are'),
    })
  const args = readArguments(rest, command.flags)
  if (!args.given.has('help')) return (await command.load()).command(withSwallowedFlags(args, command.flags))
  console.log(helpText(`Usage: trellis ${name} ${command.takes}\n${command.job}`, command.flags))
  return exitCodes.passed
}

function complain(error: unknown): number {
  if (error instanceof SuiteError) {
    printFindings(error.mistakes, process.stderr)
    const { errors } = counted(error.mistakes)
    if (errors > 1) console.error(`${plural(errors, 'mistake')}.`)
    return exitCodes.wrong
  }
  console.error(error instanceof EnvironmentError ? printable(error.message) : error)
  return exitCodes.broken
}
