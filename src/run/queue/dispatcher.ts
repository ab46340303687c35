// Takes the place of Cucumber's scheduling: feeds its workers from the queue, and replaces those that die.
import type { Envelope, TestStepResult } from '@cucumber/messages'
import type { SessionPoolAccess, SessionSource, SessionPreferences } from '../../devices/session-pool'
import type { Endings } from '../endings'
import { Attempt, resultOf } from './attempt'
import { type Item, type Job, jobOf, Queue, type Rules } from './queue'
import { type Sequel, Verdicts } from './verdicts'
import { type Adapter, assignmentRuleOf, type Death, startWorker, type Worker } from './workers'

export interface DispatchOptions extends Omit<Rules, 'canAssign'> {
  readonly sessionPool: SessionPoolAccess
  readonly workers: number
  readonly strict: boolean
  readonly dryRun: boolean
  /** Whether the profile began with more than one slot. */
  hasSeveral(profile: string): boolean
  order(jobs: readonly Job[]): readonly Job[]
  /** The profile has no scenario left. */
  onDone(profile: string): void
  /** A line for the terminal. */
  tell(news: string): void
  /** Is told when the run cannot go on, which is to be answered with `stop`. */
  readonly endings: Pick<Endings, 'threw' | 'strayed' | 'lostWorker'>
}

export class Dispatcher {
  private readonly workers = new Set<Worker>()
  /** By the worker's process id. */
  private readonly attempts = new Map<number, Attempt>()
  private readonly holders = new Map<string, Attempt | undefined>()
  private readonly verdicts: Verdicts
  private emit: (envelope: Envelope) => void = () => undefined
  private jobs: readonly Job[] = []
  private queue?: Queue
  private stopped?: TestStepResult
  private onStop?: () => void

  /** The session pool as scenarios are to see it. It learns which slot each attempt has, and whether that broke. */
  readonly sessionSource: SessionSource = {
    acquire: (profile, feature, preferences) => this.acquire(profile, feature, preferences),
    release: (key, keep, outcome) => {
      const attempt = this.holders.get(key)
      this.holders.delete(key)
      if (attempt && outcome?.status === 'broken') attempt.lost = true
      return this.options.sessionPool.release(key, keep, outcome)
    },
  }

  constructor(private readonly options: DispatchOptions) {
    this.verdicts = new Verdicts(options, (envelope) => this.emit(envelope))
    options.sessionPool.listen(() => this.queue?.deal())
  }

  /** Says whether all went well, once each scenario has its verdict. */
  async run(adapter: Adapter, items: readonly Item[], emit: (envelope: Envelope) => void): Promise<boolean> {
    const { workers, order, endings } = this.options
    this.emit = emit
    this.jobs = order(items.map(jobOf))
    const queue = new Queue([...this.jobs], { ...this.options, canAssign: assignmentRuleOf(adapter) })
    this.queue = queue
    if (this.stopped) this.abandonAll(this.stopped)
    else
      await new Promise<unknown>((resolve) => {
        this.onStop = () => resolve(undefined)
        Promise.all(Array.from({ length: workers }, (_, id) => this.staff(adapter, queue, id))).then(
          resolve,
          endings.threw,
        )
      })
    return !this.verdicts.failing && !this.stopped
  }

  /** Each scenario that has no verdict gets this result at once. Resolves when the workers are gone. */
  async stop(result: TestStepResult): Promise<void> {
    this.abandonAll((this.stopped = result))
    this.onStop?.()
    await Promise.all([...this.workers].map((worker) => worker.kill()))
  }

  /** Keeps one place filled for as long as there is work. A new worker has the id of the one that it replaces. */
  private async staff(adapter: Adapter, queue: Queue, id: number): Promise<void> {
    const { workers, sessionPool, endings, tell } = this.options
    for (let vainStarts = 1; !queue.isEmpty; vainStarts++) {
      let pid = 0
      const hear = (envelope: Envelope): void => {
        if (envelope.testCaseStarted) vainStarts = 0
        if (this.stopped) return
        const attempt = this.attempts.get(pid)
        if (attempt) attempt.hear(envelope)
        else this.emit(envelope)
      }
      const worker = startWorker(adapter, id, workers, { hear, strayed: endings.strayed })
      pid = worker.pid
      this.workers.add(worker)
      const stillborn = await worker.ready
      const death = stillborn ?? (await this.feed(worker, queue))
      if (this.stopped) return
      const last = death ?? (await worker.finish())
      this.workers.delete(worker)
      if (!last || this.stopped || (!death && last.code === 0)) return
      // What ends a worker with a code outside any scenario is in the suite, and would end the next one too.
      if ((last.code !== null && (stillborn ?? !death)) || vainStarts >= mostVainStarts) {
        endings.lostWorker(last.how)
        return new Promise(() => undefined)
      }
      tell(`A worker process ${last.how}.${queue.isEmpty ? '' : ' Another takes its place.'}`)
      await sessionPool.recall(pid)
    }
  }

  private async feed(worker: Worker, queue: Queue): Promise<Death | undefined> {
    for (let job; (job = await queue.take());) {
      let [death, sequel]: [Death | undefined, Sequel] = [undefined, 'retry']
      // As in Cucumber, a retry follows at once and in the same process.
      while (sequel === 'retry' && !death && !this.stopped) [death, sequel] = await this.attempt(worker, job, queue)
      if (this.stopped) return undefined
      queue.release(job, sequel !== 'verdict')
      if (!queue.has(job.profile)) this.options.onDone(job.profile)
      if (death) return death
    }
    return undefined
  }

  private async attempt(worker: Worker, job: Job, queue: Queue): Promise<[Death | undefined, Sequel]> {
    const { item, attempts, faults, profile } = job
    const attempt = new Attempt(job, this.emit)
    this.attempts.set(worker.pid, attempt)
    const testCase = { ...item.testCase, turn: { attempt: attempts, retried: attempts - faults.length } }
    // --fail-fast leaves a scenario that has begun to come to its verdict.
    const death = await worker.run({ ...item, testCase }, this.verdicts.failing && attempts === 0)
    this.attempts.delete(worker.pid)
    if (this.stopped || !attempt.begun) return [death, 'rerun']
    if (death) {
      attempt.lost = true
      attempt.complete(
        resultOf('FAILED', `Its worker process ${death.how}.\nLook for a lack of memory, or a process.exit().`),
      )
    }
    const sequel = this.verdicts.judge(attempt)
    if (attempt.refusal !== undefined && this.options.sessionPool.capacity(profile) === 0)
      for (const rest of queue.withdraw(profile)) this.verdicts.abandon(rest, resultOf('FAILED', attempt.refusal))
    return [death, sequel]
  }

  private async acquire(
    profile: string,
    feature: string,
    preferences: SessionPreferences = {},
  ): ReturnType<SessionSource['acquire']> {
    const attempt = this.attempts.get(preferences.workerPid ?? 0)
    const avoid = attempt?.job.faults.flatMap(({ slot }) => slot ?? [])
    try {
      const acquired = await this.options.sessionPool.acquire(profile, feature, { ...preferences, avoid })
      // An only slot goes by its profile's name, which the reports give anyway.
      const slot = this.options.hasSeveral(profile) ? acquired.slot : undefined
      if (attempt) attempt.slot = slot
      // Its worker has died while it waited.
      if (this.attempts.get(preferences.workerPid ?? 0) === attempt && attempt) this.holders.set(acquired.key, attempt)
      else await this.options.sessionPool.release(acquired.key, false)
      return { ...acquired, slot: slot ?? profile }
    } catch (error) {
      if (attempt) attempt.refusal = (error as Error).message
      throw error
    }
  }

  private abandonAll(result: TestStepResult): void {
    for (const attempt of this.attempts.values()) this.verdicts.abandon(attempt, result)
    this.attempts.clear()
    for (const job of this.jobs) if (!job.hasVerdict) this.verdicts.abandon(job, result)
    this.queue?.withdraw()
  }
}

/** So many workers in a row may die before they have begun a scenario. */
const mostVainStarts = 3
