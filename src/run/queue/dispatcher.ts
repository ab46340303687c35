// Feeds the workers from the queue, and replaces those that die.
import type { Envelope } from '@cucumber/messages'
import { LocalRunStore } from '../../backend/run-store'
import { formatDuration } from '../../core/durations'
import { asFailureText } from '../../core/mistake'
import { failedResult, type Result } from '../../core/step-result'
import type { SessionPoolAccess, SessionPreferences, SessionSource } from '../../devices/session-pool'
import type { WorkerTeam } from '../workers/team'
import { WorkerEnded, type WorkerProcess } from '../workers/worker-process'
import { Attempt } from './attempt'
import { type Job, profilesOf, Queue, type Rules } from './queue'
import { mayRetry, type Sequel, Verdicts } from './verdicts'

export interface DispatchOptions extends Rules {
  readonly sessionPool: SessionPoolAccess
  readonly team: WorkerTeam
  readonly flags: { readonly strict: boolean; readonly dryRun: boolean; readonly failFast: boolean }
  /** Whether the profile began with more than one slot. */
  hasSeveral(profile: string): boolean
  /** The profile has no scenario left. */
  onDone(profile: string): void
  emit(envelope: Envelope): void
  /** A line for the terminal. */
  tell(news: string): void
  /** Something has gone wrong outside any scenario. */
  complain(complaint: string): void
}

export class Dispatcher {
  readonly verdicts: Verdicts
  private readonly queue: Queue
  /** By the worker that makes it. */
  private readonly attempts = new Map<WorkerProcess, Attempt>()
  private readonly stores = new Map<WorkerProcess, LocalRunStore>()
  /** What `I have done` has kept. */
  private readonly states = new Map<string, string>()
  private stopped = false

  constructor(
    private readonly jobs: readonly Job[],
    private readonly options: DispatchOptions,
  ) {
    this.verdicts = new Verdicts(options.flags, options.emit)
    this.queue = new Queue(
      jobs.filter(({ settled }) => !settled),
      options,
    )
  }

  /** Resolves once each scenario has its verdict. Rejects if the workers cannot go on, which calls for `stop`. */
  async run(): Promise<void> {
    const { sessionPool, team } = this.options
    for (const job of this.jobs) if (job.settled) this.verdicts.abandon(job, job.settled)
    const stopListening = sessionPool.listen(() => this.queue.deal())
    await Promise.all(Array.from({ length: team.size }, (_, id) => this.staff(id))).finally(stopListening)
  }

  /** Each scenario that has no verdict gets this result at once. */
  stop(result: Result): void {
    this.stopped = true
    for (const attempt of this.attempts.values()) this.verdicts.abandon(attempt, result)
    this.attempts.clear()
    for (const job of this.jobs) if (!job.hasVerdict) this.verdicts.abandon(job, result)
    this.queue.withdraw()
  }

  /** Sends the clean-ups that a scenario has not come to, because its worker or the run has ended. */
  async cleanUp(worker?: WorkerProcess): Promise<void> {
    const stores = [...this.stores].filter(([owner]) => owner === (worker ?? owner))
    for (const { failure } of (await Promise.all(stores.map(([, store]) => store.cleanUp()))).flat())
      if (failure) this.options.complain(failure)
  }

  /** Keeps one place filled for as long as there is work. A new worker has the id of the one that it replaces. */
  private async staff(id: number): Promise<void> {
    const { team, sessionPool, tell } = this.options
    for (let vainStarts = 1; !this.queue.isEmpty; vainStarts++) {
      const worker = team.hire(id)
      this.listenTo(worker, () => (vainStarts = 0))
      try {
        await team.begin(worker, id)
        await this.feed(worker)
        if (!this.stopped) await team.finish(worker)
        return
      } catch (error) {
        if (this.stopped) return
        if (!(error instanceof WorkerEnded) || vainStarts >= mostVainStarts) throw error
        if (!error.blame) tell(`${error.message}${this.queue.isEmpty ? '' : ' Another takes its place.'}`)
        await sessionPool.recall(worker.pid)
      }
    }
  }

  private listenTo(worker: WorkerProcess, onScenario: () => void): void {
    const { sessionPool, team, emit } = this.options
    const store = new LocalRunStore(this.states)
    this.stores.set(worker, store)
    team.listen(worker, {
      addCleanUp: (call) => store.addCleanUp(call),
      cleanUp: () => store.cleanUp(),
      stateFor: (key) => store.stateFor(key),
      keepState: (key, state) => store.keepState(key, state),
      message: (envelope) => {
        if (envelope.testCaseStarted) onScenario()
        const attempt = this.attempts.get(worker)
        if (attempt) attempt.hear(envelope)
        else if (!this.stopped) emit(envelope)
      },
      failed: (result) => {
        const attempt = this.attempts.get(worker)
        if (attempt) attempt.failure ??= result
      },
      acquire: (profile, feature) => this.acquire(worker, profile, feature),
      release: (key, keep, outcome) => {
        const attempt = this.attempts.get(worker)
        if (attempt && outcome?.status === 'broken') attempt.lost = true
        return sessionPool.release(key, keep, outcome)
      },
    })
  }

  private async feed(worker: WorkerProcess): Promise<void> {
    for (let job; (job = await this.queue.take());) {
      let sequel: Sequel = 'retry'
      // As in Cucumber, a retry follows at once and in the same process.
      while (sequel === 'retry' && !worker.ending && !this.stopped) sequel = await this.attempt(worker, job)
      if (this.stopped) return
      this.queue.release(job, sequel !== 'verdict')
      for (const profile of new Set(profilesOf(job))) if (!this.queue.has(profile)) this.options.onDone(profile)
      if (worker.ending) throw worker.ending
    }
  }

  private async attempt(worker: WorkerProcess, job: Job): Promise<Sequel> {
    const { team, flags, sessionPool, emit } = this.options
    const { attempts, profile, pickle, testCase, mistake, needs } = job
    const attempt = new Attempt(job, emit)
    this.attempts.set(worker, attempt)
    // --fail-fast leaves a scenario that has begun to come to its verdict.
    const skip = flags.dryRun || (flags.failFast && this.verdicts.failing && attempts === 0)
    const order = { pickle, testCase, mistake, needs, attempt: attempts, mayRetry: mayRetry(job), skip }
    const ended = await team.attempt(worker, order, job.gherkinDocument)
    await this.cleanUp(worker)
    this.attempts.delete(worker)
    if (this.stopped || (ended instanceof WorkerEnded && !attempt.begun)) return 'rerun'
    if (ended) {
      attempt.lost = true
      attempt.complete(ended instanceof WorkerEnded ? resultAfter(ended) : failedResult('code-error', ended.message))
    }
    const sequel = this.verdicts.judge(attempt)
    if (attempt.refusal !== undefined && sessionPool.capacity(profile) === 0)
      for (const rest of this.queue.withdraw(profile))
        this.verdicts.abandon(rest, failedResult('environment', attempt.refusal))
    return sequel
  }

  private async acquire(worker: WorkerProcess, profile: string, feature: string): ReturnType<SessionSource['acquire']> {
    const { sessionPool, hasSeveral } = this.options
    const attempt = this.attempts.get(worker)
    const preferences: SessionPreferences = {
      workerPid: worker.pid,
      others: attempt && profilesOf(attempt.job).slice(1),
      avoid: attempt?.job.faults.flatMap(({ slot }) => slot ?? []),
    }
    try {
      const acquired = await sessionPool.acquire(profile, feature, preferences)
      // An only slot goes by its profile's name, which the reports give anyway.
      const slot = hasSeveral(profile) ? acquired.slot : undefined
      if (attempt) attempt.slot = slot
      // Its worker has died while it waited.
      if (!attempt || this.attempts.get(worker) !== attempt)
        for (const { key } of [...(acquired.others ?? []), acquired]) await sessionPool.release(key, !worker.ending)
      return { ...acquired, slot: slot ?? profile }
    } catch (error) {
      if (attempt) attempt.refusal = (error as Error).message
      throw error
    }
  }
}

/** So many workers in a row may die before they have begun a scenario. */
const mostVainStarts = 3

/** What the running step comes to when its worker ends. Only its own doing is a verdict. */
function resultAfter({ how, blame }: WorkerEnded): Result {
  if (blame && 'frozenFor' in blame) {
    const cause = `This timed out after ${formatDuration(blame.frozenFor)}, and kept its process too busy to be stopped.`
    return failedResult('frozen', `${cause}\nLook for a loop without an end, or a call that blocks.`)
  }
  if (blame?.exit.byRunningCode) return failedResult('exited', asFailureText(blame.exit.mistake))
  const remedy = blame ? asFailureText(blame.exit.mistake) : 'Look for a lack of memory.'
  return failedResult('environment', `Its worker process ${how}.\n${remedy}`)
}
