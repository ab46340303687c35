// Decides what follows an attempt: its verdict, a retry, or another go after a fault of the lab.
import type { Envelope, TestStepResult } from '@cucumber/messages'
import { isQuarantined } from '../../report/tags'
import { Attempt, isBroken } from './attempt'
import type { Job } from './queue'

export type Sequel = 'verdict' | 'retry' | 'rerun'

export class Verdicts {
  /** Whether any verdict so far fails the run, as Cucumber counts that. */
  failing = false

  constructor(
    private readonly options: { readonly strict: boolean; readonly dryRun: boolean },
    private readonly emit: (envelope: Envelope) => void,
  ) {}

  /** For an attempt whose steps all have results. */
  judge(attempt: Attempt): Sequel {
    const { job, slot, lost, mayRetry, refusal } = attempt
    const cause = this.causeOf(attempt)
    const isFault = lost && isBroken(cause)
    if (isFault ? job.faults.length + 1 >= mostFaults : !mayRetry || refusal !== undefined) {
      this.conclude(attempt, isBroken(cause))
      return 'verdict'
    }
    if (isFault) {
      const [reason] = (cause?.exception?.message ?? '').split('\n')
      job.faults.push({ slot, account: `Attempt ${job.attempts} was broken${slot ? ` on ${slot}` : ''}. ${reason}` })
    } else if (cause && !isBroken(cause)) job.failure = attempt.results.slice(0, attempt.results.indexOf(cause) + 1)
    attempt.end(true)
    return isFault ? 'rerun' : 'retry'
  }

  /** Gives its verdict to an attempt that will not come to its end, or to a job that will not get one. */
  abandon(given: Attempt | Job, result: TestStepResult): void {
    const attempt = given instanceof Attempt ? given : new Attempt(given, this.emit)
    const cause = this.causeOf(attempt.complete(result))
    this.conclude(attempt, cause === undefined || cause === result || isBroken(cause))
  }

  /** A failure stands if its retry says nothing about the app. */
  private conclude(attempt: Attempt, saysNothing: boolean): void {
    const { job } = attempt
    const standing = saysNothing ? job.failure : undefined
    job.hasVerdict = true
    attempt.end(standing !== undefined)
    if (standing) new Attempt(job, this.emit).complete(...standing).end(false)
    const isForgiven = this.options.dryRun || isQuarantined(job.item.pickle.tags.map(({ name }) => name))
    if ((standing ?? this.causeOf(attempt)) && !isForgiven) this.failing = true
  }

  /** What goes wrong after the first thing is only an echo. */
  private causeOf({ results }: Attempt): TestStepResult | undefined {
    const harmless = ['PASSED', 'SKIPPED', ...(this.options.strict ? [] : ['PENDING'])]
    return results.find(({ status }) => !harmless.includes(status))
  }
}

/** A scenario that breaks this many attempts is more likely their cause than their victim. */
const mostFaults = 3
