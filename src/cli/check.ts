// `trellis check`
import { exitCodes } from '../core/exit-codes'
import type { Prepared } from '../run/plan/prepare'
import { loadCodeIn } from '../run/workers/load-code'
import { WorkerProcess } from '../run/workers/worker-process'
import { concealOutput } from '../secrets/output'
import { SuiteError } from '../core/mistake'
import { type Arguments, requestOf } from './flags/arguments'
import { counted, plural, printFindings } from './findings'
import { checkFlags } from './flags/table'

export async function command(args: Arguments): Promise<number> {
  concealOutput()
  const request = requestOf(args, checkFlags)
  const worker = new WorkerProcess({ root: request.root })
  const code = loadCodeIn(worker, request)
  const { prepare } = await import('../run/plan/prepare.js')
  const { mistakes, runs } = await prepare(
    request,
    'check',
    code.finally(() => void worker.close()),
  ).catch((error: unknown): Pick<Prepared, 'mistakes' | 'runs'> => {
    if (error instanceof SuiteError) return { mistakes: error.mistakes, runs: [] }
    throw error
  })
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
