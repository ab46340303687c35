// The one queue of a run: which scenario a free worker gets next.
import type { GherkinDocument, Pickle, TestCase, TestStepResult } from '@cucumber/messages'
import { placementOf } from '../../core/run-id'
import { isSerial } from './order'

/** A scenario as Cucumber hands it to a worker. */
export interface Item {
  readonly gherkinDocument: GherkinDocument
  readonly pickle: Pickle
  readonly testCase: TestCase
}

/** A scenario on one profile, with what its attempts have come to. */
export interface Job {
  readonly item: Item
  readonly profile: string
  readonly serial: boolean
  attempts: number
  /** Each attempt that a fault of the lab has broken. The others count against `--retry`. */
  readonly faults: { readonly slot?: string; readonly account: string }[]
  /** The steps of the last attempt that really failed, up to the failure. */
  failure?: readonly TestStepResult[]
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
  canAssign(pickle: Pickle, running: Pickle[]): boolean
}

export function jobOf(item: Item): Job {
  const profile = placementOf(item.pickle.id)?.profile ?? ''
  return { item, profile, serial: isSerial(item.pickle), attempts: 0, faults: [], began: 0 }
}

export class Queue {
  private readonly running = new Set<Job>()
  private readonly takers: ((job: Job | undefined) => void)[] = []

  constructor(
    private waiting: Job[],
    private readonly rules: Rules,
  ) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0
  }

  /** Whether any of the profile's jobs is waiting or running. */
  has(name: string): boolean {
    const isOwn = ({ profile }: Job): boolean => profile === name
    return this.waiting.some(isOwn) || [...this.running].some(isOwn)
  }

  /** Waits for a job that can start. Undefined once none is waiting. */
  take(): Promise<Job | undefined> {
    return new Promise((resolve) => {
      this.takers.push(resolve)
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
    while (this.takers.length > 0) {
      const place = this.next()
      if (place < 0 && !this.isEmpty) return
      const [job] = this.waiting.splice(place, 1)
      if (job) this.running.add(job)
      this.takers.shift()?.(job)
    }
  }

  private next(): number {
    const running = [...this.running]
    const pickles = running.map(({ item }) => item.pickle)
    const serialRuns = running.some(({ serial }) => serial)
    const open = new Map<string, boolean>()
    const place = this.waiting.findIndex(({ item, profile, serial }) => {
      if (!open.has(profile))
        open.set(profile, running.filter((job) => job.profile === profile).length < this.rules.slotsOf(profile))
      if (!open.get(profile)) return false
      if (!(serial && serialRuns)) return this.rules.canAssign(item.pickle, pickles)
      open.set(profile, !this.rules.keepsState(profile))
      return false
    })
    // As in Cucumber, a `setParallelCanAssign` that refuses everything cannot stall the run.
    return place < 0 && running.length === 0 && !this.isEmpty ? 0 : place
  }
}
