// The `trellis` program: picks the command, and turns what it throws into words and an exit code.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { exitCodes } from '../core/exit-codes'
import { SuiteError } from '../core/mistake'
import { runVariables } from '../core/run-variables'
import { didYouMean } from '../core/spelling'
import { readArguments } from './flags/arguments'
import { commands } from './commands'
import { exitAfter } from './exit'
import { commandHelp, overview } from './help'
import { withSwallowedFlags } from './flags/swallowed'

export function main(args: readonly string[]): Promise<never> {
  return exitAfter(() => dispatch(args))
}

async function dispatch([name, ...rest]: readonly string[]): Promise<number> {
  if (name === '--version' || name === '-v') {
    console.log(
      (JSON.parse(readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8')) as { version: string }).version,
    )
    return exitCodes.passed
  }
  if (name === 'help' && /^\w/.test(rest[0] ?? '') && rest[0] !== 'help')
    return dispatch([...rest.slice(0, 1), '--help'])
  if (name === undefined || /^(help|--help|-h)$/.test(name)) {
    console.log(overview(commands))
    return name === undefined ? exitCodes.wrong : exitCodes.passed
  }
  const command = commands.get(name)
  if (!command)
    throw new SuiteError({
      cause: `There is no command "${name}".`,
      remedy: didYouMean(name, commands.keys(), 'The commands are'),
    })
  const args = readArguments(rest, command.flags)
  if (args.given.has('help')) return (console.log(commandHelp(name, command)), exitCodes.passed)
  const whole = withSwallowedFlags(args, command.flags)
  if (whole.given.has('env-file')) process.env[runVariables.envFiles] = JSON.stringify(whole.given.get('env-file'))
  return (await command.load()).command(whole)
}
