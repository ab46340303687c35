// `trellis check`
import { exitCodes } from '../core/exit-codes'
import { prepare, type Prepared } from '../run/prepare'
import { concealOutput } from '../run/secret-sharing'
import { SuiteError } from '../core/mistake'
import { keepSecretVariables } from '../suite/secret-sources'
import { type Arguments, requestOf } from './flags/arguments'
import { counted, plural, printFindings } from './findings'
import { checkFlags } from './flags/table'

export async function command(args: Arguments): Promise<number> {
  keepSecretVariables(process.cwd())
  concealOutput()
  const { mistakes, runs } = await prepare(requestOf(args, checkFlags), 'check').catch(
    (error: unknown): Pick<Prepared, 'mistakes' | 'runs'> => {
      if (error instanceof SuiteError) return { mistakes: error.mistakes, runs: [] }
      throw error
    },
  )
  const { errors, warnings } = counted(mistakes)
  const scenarios = new Set(runs.map(({ pickle }) => pickle)).size
  const profiles = [...new Set(runs.map(({ profile }) => profile.name))]

  if (args.given.has('json')) {
    const findings = mistakes.map(({ at, cause, remedy, warning }) => ({
      severity: warning ? 'warning' : 'error',
      ...at,
      cause,
      remedy,
    }))
    console.log(JSON.stringify({ version: 1, scenarios, profiles, errors, warnings, findings }, null, 2))
  } else {
    printFindings(mistakes, process.stdout)
    const checked = scenarios > 0 ? ` in ${plural(scenarios, 'scenario')} on ${profiles.join(', ')}` : ''
    console.log(
      `${errors > 0 ? plural(errors, 'mistake') : 'No mistakes'}${warnings > 0 ? ` and ${plural(warnings, 'warning')}` : ''}${checked}.`,
    )
  }
  return errors > 0 ? exitCodes.wrong : exitCodes.passed
}
