// `trellis run`
import { updateVariable } from '../page/sight/baselines'
import { execute } from '../run/execute'
import { exitCodes } from '../run/exit-codes'
import { prepare } from '../run/prepare'
import { verboseVariable } from '../session/request-log'
import { onInterrupt } from '../run/signals'
import { SuiteError } from '../suite/mistake'
import { type Arguments, requestOf } from './arguments'
import { counted, printFindings } from './findings'
import { runFlags } from './flags'

export async function command(args: Arguments): Promise<number> {
  const request = requestOf(args, runFlags)
  const prepared = await prepare(request, 'run')
  if (counted(prepared.mistakes).errors > 0) throw new SuiteError(...prepared.mistakes)
  if (args.given.has('verbose')) process.env[verboseVariable] = '1'
  if (args.given.has('update-baselines')) process.env[updateVariable] = '1'
  const onBegin = (): void => printFindings(prepared.mistakes, process.stderr)
  const code = await execute(prepared, { root: request.root, headed: args.given.has('headed'), onBegin })
  if (!args.given.has('report') || code === exitCodes.interrupted) return code

  onInterrupt(() => process.exit(exitCodes.interrupted))
  // A report that cannot be built never hides what the run found.
  const { buildReport, reportFolder } = await import('../run/allure-report.js')
  try {
    await buildReport(request.root, [])
    process.stderr.write(`Allure report: ${reportFolder}/ (see it with "npx trellis report --open")\n`)
    return code
  } catch (error) {
    process.stderr.write(`${(error as Error).message}\n`)
    return code === exitCodes.passed ? exitCodes.broken : code
  }
}
