// Decides what follows an attempt: its verdict, a retry, or another go after a fault of the lab.
import type { Envelope } from '@cucumber/messages'
import { hasNoVerdict, type Result } from '../../core/step-result'
import { isQuarantined } from '../../report/tags'
import { Attempt } from './attempt'
import type { Job } from './queue'

export type Sequel = 'verdict' | 'retry' | 'rerun'

/** Whether `--retry` allows another attempt after the next one. Those that a fault broke do not count. */
export function mayRetry({ attempts, faults, retries }: Job): boolean {
  return attempts - faults.length < retries
}

export class Verdicts {
  /** Whether any verdict so far fails the run, as Cucumber counts that. */
  failing = false

  constructor(
    private readonly options: { readonly strict: boolean; readonly dryRun: boolean },
    private readonly emit: (envelope: Envelope) => void,
  ) {}

  /** For an attempt whose steps all have results. */
  judge(attempt: Attempt): Sequel {
    const { job, slot, lost, refusal, results } = attempt
    const cause = this.causeOf(attempt)
    const isFault = lost && cause?.failure?.code === 'environment'
    const hasFailed = results.some(({ status, failure }) => status === 'FAILED' && failure?.code !== 'mistake')
    const retries = hasFailed && refusal === undefined && mayRetry({ ...job, attempts: job.attempts - 1 })
    if (isFault ? job.faults.length + 1 >= mostFaults : !retries) {
      this.conclude(attempt, hasNoVerdict(cause))
      return 'verdict'
    }
    if (isFault) {
      const [reason] = (cause.exception?.message ?? '').split('\n')
      job.faults.push({ slot, account: `Attempt ${job.attempts} was broken${slot ? ` on ${slot}` : ''}. ${reason}` })
    } else if (cause && !hasNoVerdict(cause)) job.failure = results.slice(0, results.indexOf(cause) + 1)
    attempt.end(true)
    return isFault ? 'rerun' : 'retry'
  }

  /** Gives its verdict to an attempt that will not come to its end, or to a job that will not get one. */
  abandon(given: Attempt | Job, result: Result): void {
    const attempt = given instanceof Attempt ? given : new Attempt(given, this.emit)
    const cause = this.causeOf(attempt.complete(result))
    this.conclude(attempt, cause === undefined || cause === result || hasNoVerdict(cause))
  }

  /** A failure stands if its retry says nothing about the app. */
  private conclude(attempt: Attempt, saysNothing: boolean): void {
    const { job } = attempt
    const standing = saysNothing ? job.failure : undefined
    job.hasVerdict = true
    attempt.end(standing !== undefined)
    if (standing) new Attempt(job, this.emit).complete(...standing).end(false)
    const isForgiven = this.options.dryRun || isQuarantined(job.pickle.tags.map(({ name }) => name))
    if ((standing ?? this.causeOf(attempt)) && !isForgiven) this.failing = true
  }

  /** What goes wrong after the first thing is only an echo. */
  private causeOf({ results }: Attempt): Result | undefined {
    const harmless = ['PASSED', 'SKIPPED', ...(this.options.strict ? [] : ['PENDING'])]
    return results.find(({ status }) => !harmless.includes(status))
  }
}

/** A scenario that breaks this many attempts is more likely their cause than their victim. */
const mostFaults = 3
