// The worker processes of one run, from loading the suite's code to its AfterAll hooks.
import type { GherkinDocument, Pickle } from '@cucumber/messages'
import { within } from '../../core/clock'
import { formatDuration } from '../../core/durations'
import { formatMistake } from '../../core/mistake'
import type { Configuration } from '../../cucumber/configuration'
import type { HookTarget } from '../../cucumber/scenario-runner'
import type { RunOrder, WorkerCalls, WorkerListener } from './protocol'
import { WorkerEnded, WorkerProcess } from './worker-process'

export interface TeamOptions extends Omit<RunOrder, 'workerId'>, Pick<WorkerListener, 'message' | 'screen'> {
  /** The worker that has loaded the suite's code for the plan. */
  readonly first: WorkerProcess
  readonly configuration: Configuration
  readonly size: number
  /** With several workers, the first one stays to speak for all. */
  readonly needsCoordinator: boolean
  /** The suite's code has gone wrong outside any scenario, and the run goes on. */
  complain(complaint: string): void
}

/** The suite's code has kept a worker from starting, and would keep the next one too. */
export class StartFailure extends Error {}

export class WorkerTeam {
  readonly size: number
  private readonly hired = new Set<WorkerProcess>()
  private readonly lastDocuments = new WeakMap<WorkerProcess, GherkinDocument>()
  private readonly coordinator?: WorkerProcess

  constructor(private readonly options: TeamOptions) {
    const { first, size, needsCoordinator, message } = options
    this.size = size
    this.listen(first, { message })
    if (size > 1 && needsCoordinator) this.coordinator = first
    // Code may read CUCUMBER_WORKER_ID as it loads, so with several workers each loads it anew.
    else if (size > 1) void first.close()
  }

  /** Runs the hooks that are for all workers around `work`. */
  async around(work: () => Promise<void>): Promise<void> {
    const { coordinator } = this
    if (coordinator) await this.start(coordinator, undefined, ['COORDINATOR'])
    await work()
    if (coordinator) await this.finish(coordinator, ['COORDINATOR'])
  }

  hire(id: number): WorkerProcess {
    const { first } = this.options
    const isFirst = this.size === 1 && this.hired.size === 0
    const worker = isFirst ? first : new WorkerProcess({ ...first.options, env: this.environmentOf(id) })
    this.hired.add(worker)
    return worker
  }

  listen(worker: WorkerProcess, listener: Partial<WorkerListener>): void {
    const { complain, screen } = this.options
    worker.listener = { ...listener, screen, stray: complain }
    worker.earlyStrays.splice(0).forEach(complain)
  }

  async begin(worker: WorkerProcess, id: number): Promise<void> {
    const { first, configuration } = this.options
    if (worker !== first) await worker.load(configuration, this.environmentOf(id))
    await this.start(worker, this.size > 1 ? String(id) : undefined, this.targets)
  }

  /** Gives what ended the attempt before Cucumber had: the worker's end, or an error of the world's constructor. */
  async attempt(
    worker: WorkerProcess,
    order: Parameters<WorkerCalls['attempt']>[0],
    document: GherkinDocument,
  ): Promise<Error | undefined> {
    const isKnown = this.lastDocuments.get(worker) === document
    this.lastDocuments.set(worker, document)
    try {
      return void (await worker.ask((calls) => calls.attempt(order, isKnown ? undefined : document)))
    } catch (error) {
      const { blame } = error instanceof WorkerEnded ? error : {}
      if (blame && 'exit' in blame && !blame.exit.byRunningCode)
        this.options.complain(formatMistake(blame.exit.mistake))
      return error instanceof Error ? error : new Error(String(error))
    }
  }

  async finish(worker: WorkerProcess, targets = this.targets): Promise<void> {
    const complaint = await this.hooks(worker, 'after', targets)
    if (complaint) this.options.complain(complaint)
  }

  /** The suite's `setParallelCanAssign`, which Cucumber asks only when it has several workers. */
  get canAssign(): ((pickle: Pickle, running: Pickle[]) => Promise<boolean>) | undefined {
    const { coordinator } = this
    return coordinator && ((pickle, running) => coordinator.ask((calls) => calls.canAssign(pickle, running)))
  }

  /** For a run whose sessions stay open. */
  async leaveSessions(interrupted: boolean): Promise<void> {
    const leaving = [...this.hired].map((worker) => worker.ask((calls) => calls.leaveSessions(interrupted)))
    await within(interrupted ? 2000 : 4000, Promise.allSettled(leaving))
  }

  async close(atOnce: boolean): Promise<void> {
    await Promise.all([this.options.first, ...this.hired].map((worker) => worker.close(atOnce ? 0 : undefined)))
  }

  private get targets(): readonly HookTarget[] {
    return this.size > 1 ? ['WORKER'] : ['WORKER', 'COORDINATOR']
  }

  private async start(
    worker: WorkerProcess,
    workerId: string | undefined,
    targets: readonly HookTarget[],
  ): Promise<void> {
    const { runId, pages, statusLine, followed } = this.options
    await worker.ask((calls) => calls.begin({ runId, pages, statusLine, followed, workerId }))
    const complaint = await this.hooks(worker, 'before', targets)
    if (!complaint) return
    // What the other hooks have set up is still to be cleaned up.
    await this.hooks(worker, 'after', targets).catch(() => undefined)
    throw new StartFailure(complaint)
  }

  private hooks(worker: WorkerProcess, ...args: Parameters<WorkerCalls['hooks']>): Promise<string | undefined> {
    return worker
      .ask((calls) => calls.hooks(...args))
      .catch((error: unknown) => {
        const { blame } = error instanceof WorkerEnded ? error : {}
        if (!blame) throw error
        if ('exit' in blame) return formatMistake(blame.exit.mistake)
        return `A BeforeAll or AfterAll hook kept its process busy for more than ${formatDuration(blame.frozenFor)}.`
      })
  }

  private environmentOf(id: number): NodeJS.ProcessEnv {
    if (this.size === 1) return { ...process.env }
    const cucumbers = { CUCUMBER_PARALLEL: 'true', CUCUMBER_TOTAL_WORKERS: `${this.size}`, CUCUMBER_WORKER_ID: `${id}` }
    return { ...process.env, ...cucumbers }
  }
}
