// The one queue of a run: which scenario a free worker gets next.
import type { Pickle, TestCase } from '@cucumber/messages'
import { placementOf } from '../../core/run-id'
import type { Result } from '../../core/step-result'
import type { SourcedPickle } from '../../cucumber/internals'
import type { AttemptOrder } from '../../cucumber/scenario-runner'

/** A scenario on one profile. */
export interface PlannedJob extends SourcedPickle, Pick<AttemptOrder, 'mistake' | 'needs'> {
  readonly testCase: TestCase
  /** How many `--retry` allows it. */
  readonly retries: number
  /** It is not to run, and has this result. */
  readonly settled?: Result
}

/** With what its attempts have come to. */
export interface Job extends PlannedJob {
  readonly profile: string
  readonly serial: boolean
  attempts: number
  /** Each attempt that a fault of the lab has broken. The others count against `--retry`. */
  readonly faults: { readonly slot?: string; readonly account: string }[]
  /** The steps of the last attempt that really failed, up to the failure. */
  failure?: readonly Result[]
  /** When its last attempt began, in milliseconds. */
  began: number
  hasVerdict?: true
}

export interface Rules {
  /** How many of the profile's scenarios can run at a time just now. */
  slotsOf(profile: string): number
  /** Whether a scenario of the profile may count on what the one before it has left. */
  keepsState(profile: string): boolean
  /** The suite's `setParallelCanAssign`. */
  canAssign?(pickle: Pickle, running: Pickle[]): Promise<boolean>
}

export function jobOf(planned: PlannedJob): Job {
  const { id, tags } = planned.pickle
  const serial = tags.some(({ name }) => name === '@serial')
  return { ...planned, profile: placementOf(id)?.profile ?? '', serial, attempts: 0, faults: [], began: 0 }
}

export function profilesOf({ profile, needs }: Job): string[] {
  return [profile, ...(needs?.people ?? []).map((person) => person.profile)]
}

export class Queue {
  private readonly running = new Set<Job>()
  private readonly takers: { resolve(job: Job | undefined): void; reject(error: unknown): void }[] = []
  private dealing = Promise.resolve()

  constructor(
    private waiting: Job[],
    private readonly rules: Rules,
  ) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0
  }

  /** Whether any job that needs the profile is waiting or running. */
  has(name: string): boolean {
    const isOwn = (job: Job): boolean => profilesOf(job).includes(name)
    return this.waiting.some(isOwn) || [...this.running].some(isOwn)
  }

  /** Waits for a job that can start. Undefined once none is waiting. */
  take(): Promise<Job | undefined> {
    return new Promise((resolve, reject) => {
      this.takers.push({ resolve, reject })
      this.deal()
    })
  }

  /** One that is to run `again` goes to the front, since it is late already. */
  release(job: Job, again: boolean): void {
    this.running.delete(job)
    if (again) this.waiting.unshift(job)
    this.deal()
  }

  /** Takes out the waiting jobs of one profile, or all. */
  withdraw(profile?: string): Job[] {
    const isMeant = (job: Job): boolean => profile === undefined || job.profile === profile
    const withdrawn = this.waiting.filter(isMeant)
    this.waiting = this.waiting.filter((job) => !isMeant(job))
    this.deal()
    return withdrawn
  }

  /** Serves those who wait, as far as the rules now allow. */
  deal(): void {
    this.dealing = this.dealing.then(() => this.serve()).catch((error: unknown) => this.takers.shift()?.reject(error))
  }

  private async serve(): Promise<void> {
    while (this.takers.length > 0) {
      const job = await this.next()
      if (!job && !this.isEmpty) return
      // It may have been withdrawn while the suite's rule was asked.
      const place = job ? this.waiting.indexOf(job) : 0
      if (place < 0) continue
      if (job) this.running.add(this.waiting.splice(place, 1)[0] as Job)
      this.takers.shift()?.resolve(job)
    }
  }

  private async next(): Promise<Job | undefined> {
    const { slotsOf, keepsState, canAssign } = this.rules
    const running = [...this.running]
    const pickles = running.map(({ pickle }) => pickle)
    const serialRuns = running.some(({ serial }) => serial)
    const open = new Map<string, boolean>()
    for (const job of this.waiting) {
      const { profile, serial, pickle } = job
      if (!open.has(profile))
        open.set(profile, running.filter((each) => each.profile === profile).length < slotsOf(profile))
      if (!open.get(profile)) continue
      if (serial && serialRuns) open.set(profile, !keepsState(profile))
      else if (!canAssign || (await canAssign(pickle, pickles))) return job
    }
    // As in Cucumber, a `setParallelCanAssign` that refuses everything cannot stall the run.
    return running.length === 0 ? this.waiting[0] : undefined
  }
}
