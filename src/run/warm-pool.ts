// Sessions that stay open from run to run, for `--watch` and Studio. A suite's code cannot be unloaded, so each run
// has a new worker, which is started beforehand and has loaded all but the suite by the time that it is needed.
import { isDeepStrictEqual } from 'node:util'
import { clearTimeout, setTimeout } from '../core/clock'
import { EnvironmentError } from '../core/failure'
import type { SessionPool, SessionPoolAccess, SessionSource } from '../devices/session-pool'
import type { Profile } from '../suite/model'
import { keepSecretsOf } from '../suite/secret-sources'
import { readVariables } from '../suite/variables'
import { replaceEnvironment } from '../system/environment'
import { meaningOf } from './changes/meaning'
import { localPool } from './local-pool'
import { type WorkerOptions, WorkerProcess } from './workers/worker-process'

export interface WarmPoolOptions extends Pick<WorkerOptions, 'root' | 'onOutput'> {
  readonly headed: boolean
}

export class WarmPool {
  /** What a run gets of it. */
  readonly access: SessionPoolAccess = {
    prepareFor: (slots) => this.prepareFor(slots),
    acquire: async (...args) => this.open().acquire(...args),
    release: async (...args) => this.sessionPool?.release(...args),
    recall: async (workerPid) => this.sessionPool?.recall(workerPid),
    capacity: (profile) => this.sessionPool?.capacity(profile) ?? 0,
    waitingFor: () => this.waitingFor(),
    listen: (listener) => (this.listeners.add(listener), () => this.listeners.delete(listener)),
    close: () => Promise.resolve(),
  }

  private readonly env = { ...process.env }
  private readonly profiles = new Map<string, Profile>()
  private readonly listeners = new Set<(news: string) => void>()
  private sessionPool?: SessionPool
  /** The values in .env that the sessions and the standby were started with. */
  private variables: unknown
  private standby?: WorkerProcess
  private renewing?: Promise<void>
  private closed = false

  constructor(private readonly options: WarmPoolOptions) {
    this.variables = readVariables(options.root, {}).variables
  }

  /** One run at a time. It starts from this process's first environment, as an ordinary run would. */
  async withWorker<Result>(signal: AbortSignal, run: (worker: WorkerProcess) => Promise<Result>): Promise<Result> {
    await this.followVariables()
    replaceEnvironment(this.env)
    const worker = this.standby && !this.standby.ending ? this.standby : this.startWorker()
    this.standby = undefined
    // Once its scenarios have begun, the run ends the worker itself.
    const stopLoading = (): unknown => worker.listener ?? worker.close(0)
    signal.addEventListener('abort', stopLoading)
    // Not at once, or the next one's loading would compete with this one's first step.
    const soon = setTimeout(() => this.readyStandby(), 1000)
    try {
      return await run(worker)
    } finally {
      signal.removeEventListener('abort', stopLoading)
      clearTimeout(soon)
      await worker.close()
      this.readyStandby()
    }
  }

  /** Between runs, this process may use the profile's session itself. It must give it back before the next. */
  async sessionSourceOf(profile: Profile): Promise<SessionSource> {
    await this.followVariables()
    replaceEnvironment(this.environment())
    await this.prepareFor([[profile, 1]])
    return this.open()
  }

  /** What a run starts with, and the suite's .env under it. */
  environment(): Record<string, string> {
    return readVariables(this.options.root, this.env).variables
  }

  /** Starts the worker of the next run, unless there is one. */
  readyStandby(): void {
    if (this.closed || this.standby) return
    this.standby = this.startWorker()
    this.standby.calls.warmUp().catch(() => undefined)
  }

  waitingFor(): string[] {
    return this.sessionPool?.waitingFor() ?? []
  }

  /** Ends the sessions and their servers. The next run starts them again. */
  async closePool(): Promise<void> {
    if (this.sessionPool) this.renewing = this.sessionPool.close()
    this.sessionPool = undefined
    this.profiles.clear()
    await this.renewing
  }

  async close(): Promise<void> {
    this.closed = true
    await Promise.all([this.dismissStandby(), this.closePool()])
  }

  private async prepareFor(given: Parameters<SessionPoolAccess['prepareFor']>[0]): Promise<void> {
    const slots = given.map(([profile, count]) => [this.withEarlierUses(profile), count] as const)
    const hasChanged = (profile: Profile): boolean =>
      meaningOf(this.profiles.get(profile.name) ?? profile) !== meaningOf(profile)
    if (slots.some(([profile]) => hasChanged(profile)) || this.sessionPool?.reclaim() === false) await this.closePool()
    if (this.closed) return
    if (!this.sessionPool) {
      this.sessionPool = localPool(this.options.root, this.options.headed)
      this.sessionPool.listen((news) => this.listeners.forEach((listener) => listener(news)))
    }
    for (const [profile] of slots) {
      this.profiles.set(profile.name, profile)
      keepSecretsOf(profile)
    }
    await this.sessionPool.prepareFor(slots)
  }

  /** Only a browser is opened for what its scenarios use, and one that is ready for more need not be closed. */
  private withEarlierUses(profile: Profile): Profile {
    const uses = new Set([profile, this.profiles.get(profile.name)].flatMap((each) => each?.uses ?? []))
    return { ...profile, uses: profile.platform === 'web' ? [...uses].sort() : [] }
  }

  private open(): SessionPool {
    if (this.sessionPool) return this.sessionPool
    throw new EnvironmentError('The sessions have been closed.')
  }

  private async followVariables(): Promise<void> {
    const { variables } = readVariables(this.options.root, {})
    if (!isDeepStrictEqual(variables, this.variables)) await Promise.all([this.dismissStandby(), this.closePool()])
    this.variables = variables
  }

  private async dismissStandby(): Promise<void> {
    const { standby } = this
    this.standby = undefined
    await standby?.close(0)
  }

  /** With .env, since WebdriverIO reads its variables as it loads. */
  private startWorker(): WorkerProcess {
    return new WorkerProcess({ root: this.options.root, onOutput: this.options.onOutput, env: this.environment() })
  }
}
