// The ways in which a run can end, and the exit code that each gives.
import type { Envelope, TestStepResult } from '@cucumber/messages'
import { isStepRunning } from '../page/activity'
import { cutShortType, interrupted } from '../report/names'
import type { Counts } from '../report/summary'
import { exitCodes } from '../core/exit-codes'
import { resultOf } from './queue/attempt'
import { onInterrupt } from './signals'
import { asMistake } from './suite-code'

/** How the run came to its end. `reason` is for the scenarios that it left without a verdict. */
export interface Ending {
  readonly code: number
  readonly reason: string
  readonly complaint?: string
}

/** Listens from the moment that it is made. */
export class Endings {
  /** An error that was thrown when no step was running, even after the last scenario. */
  stray?: Ending
  private hookFailure?: string
  /** Whatever ends the run before Cucumber has. */
  readonly sudden: Promise<Ending>
  private end: (ending: Ending) => void = () => undefined

  constructor(private readonly root: string) {
    this.sudden = new Promise((resolve) => (this.end = resolve))
    onInterrupt(() => this.end({ code: exitCodes.interrupted, reason: interrupted }))
    onStrayError(root, this.strayed)
    process.on('exit', guardAgainstExit)
  }

  notice({ testRunHookFinished }: Envelope): void {
    const { result } = testRunHookFinished ?? {}
    if (result?.status === 'FAILED')
      this.hookFailure ??= `A BeforeAll or AfterAll hook failed: ${result.exception?.message}`
  }

  readonly strayed = (complaint: string): void => this.end((this.stray ??= this.cutShort(complaint, exitCodes.failed)))

  readonly threw = (error: unknown): void => {
    const remedy = "Correct the command line or Cucumber's configuration."
    this.end(this.cutShort(asMistake(error, this.root, remedy).message, exitCodes.wrong))
  }

  lostWorker(how: string): void {
    this.end(this.cutShort(`A worker process ${how} outside any scenario.`, exitCodes.broken))
  }

  /** Cucumber's own verdict, unless something has ended the run before it. */
  first(success: Promise<boolean>): Promise<Ending> {
    const ended = (passed: boolean): Ending =>
      this.hookFailure ? this.cutShort('', 0) : { code: passed ? exitCodes.passed : exitCodes.failed, reason: '' }
    success.then((passed) => this.end(ended(passed)), this.threw)
    return this.sudden
  }

  /** Gives the run's exit code, and lets the process exit with it. */
  conclude(ending: Ending, { passed, failed, broken, quarantined }: Counts, dryRun: boolean): number {
    process.off('exit', guardAgainstExit)
    if (ending.code === exitCodes.interrupted) return ending.code
    const { code, complaint } = this.stray ?? ending
    if (failed > 0) return exitCodes.failed
    if (complaint) return code
    if (broken > 0) return exitCodes.broken
    return code === exitCodes.passed && passed + quarantined === 0 && !dryRun ? exitCodes.wrong : code
  }

  private cutShort(complaint: string, code: number): Ending {
    const { hookFailure } = this
    return {
      code: hookFailure ? exitCodes.failed : code,
      reason: hookFailure ?? complaint,
      complaint: hookFailure ?? complaint,
    }
  }
}

/** What each scenario gets that the ending leaves without a verdict. */
export function resultAfter({ code, reason }: Ending): TestStepResult {
  if (code === exitCodes.interrupted) return resultOf('SKIPPED', reason)
  return resultOf('FAILED', reason, code === exitCodes.broken ? undefined : cutShortType)
}

/** While a step runs, Cucumber listens too, and fails that step. */
export function onStrayError(root: string, complain: (complaint: string) => void): void {
  process.on('uncaughtException', (error) => isStepRunning() || complain(asMistake(error, root, strayRemedy).message))
}

const strayRemedy = 'This was thrown when no step was running. Let the step that starts it wait for it.'

/** A step that calls process.exit(0) must not make the run look green. */
function guardAgainstExit(code: number): void {
  if (code === exitCodes.interrupted) return
  process.stderr.write('The process ended in the middle of the run, so some scenarios have no verdict.\n')
  process.exitCode = exitCodes.broken
}
