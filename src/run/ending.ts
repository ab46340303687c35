// The ways in which a run can end, and the exit code that each gives.
import { exitCodes } from '../core/exit-codes'
import { EnvironmentError } from '../core/failure'
import { interrupted } from '../core/message-names'
import { failedResult, type Result, resultOf } from '../core/step-result'
import { asMistake } from '../cucumber/code/as-mistake'
import type { Counts } from '../report/summary'
import { StartFailure } from './workers/team'
import { WorkerEnded } from './workers/worker-process'

/** What has ended a run before each scenario had its verdict. */
export interface EarlyEnd {
  readonly code: number
  readonly reason: string
}

export const interruption: EarlyEnd = { code: exitCodes.interrupted, reason: interrupted }

export function earlyEndOf(error: unknown, root: string): EarlyEnd {
  if (error instanceof StartFailure) return { code: exitCodes.failed, reason: error.message }
  if (error instanceof EnvironmentError) return { code: exitCodes.broken, reason: error.message }
  if (error instanceof WorkerEnded)
    return { code: exitCodes.broken, reason: `A worker process ${error.how} outside any scenario.` }
  const remedy = "Correct the command line or Cucumber's configuration."
  return { code: exitCodes.wrong, reason: asMistake(error, root, remedy).message }
}

/** What each scenario gets that the end leaves without a verdict. */
export function resultAfter({ code, reason }: EarlyEnd): Result {
  if (code === exitCodes.interrupted) return resultOf('SKIPPED', reason)
  return failedResult(code === exitCodes.broken ? 'environment' : 'cut-short', reason)
}

export interface RunOutcome {
  readonly counts: Counts
  readonly earlyEnd?: EarlyEnd
  /** Besides its scenarios: a stray error, a hook, or a pass on retry under --fail-on-flaky. */
  readonly hasOtherFailure: boolean
  /** Under --keep-going. */
  readonly hasMistakes: boolean
  readonly lacksReports: boolean
  readonly dryRun: boolean
}

/** A failure is the news, whatever else has gone wrong. */
export function exitCodeOf({ counts, earlyEnd, ...run }: RunOutcome): number {
  if (earlyEnd === interruption) return earlyEnd.code
  if (counts.failed > 0 || run.hasOtherFailure) return exitCodes.failed
  if (earlyEnd) return earlyEnd.code
  if (run.hasMistakes) return exitCodes.wrong
  if (counts.broken > 0 || run.lacksReports) return exitCodes.broken
  return counts.passed + counts.quarantined === 0 && !run.dryRun ? exitCodes.wrong : exitCodes.passed
}
