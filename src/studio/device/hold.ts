// Holds the chosen profile's session between runs, and gives it to one user at a time: a look, a step or a run.
import { isDeepStrictEqual } from 'node:util'
import { clearInterval, setInterval, sleep } from '../../core/clock'
import type { ScenarioContext } from '../../page/context'
import type { OpenTab } from '../../platform/live'
import type { WarmPool } from '../../run/warm-pool'
import { AttachedSessions } from '../../scenario/attached'
import { driverMessage } from '../../webdriver/errors'
import { DataFiles } from '../../suite/data-files'
import type { PageDefinition, Pages, Profile } from '../../suite/model'
import { readPages } from '../../suite/locators/read'
import { conceal } from '../../secrets/secrets'
import type { FileStore } from '../files/store'
import type { Emit } from '../protocol'
import { Refusal } from '../refusal'
import { unlessStopped } from '../stopping'
import { adoptSecrets, type TypedSecrets } from '../typed-secrets'
import { Frames } from './frames'
import { ProfileChoices } from './profiles'
import type { DeviceState } from './protocol'
import { StudioSession, type StepOptions, type StepVerdict } from './session'

export interface HoldOptions {
  readonly root: string
  readonly sessionPool: Pick<WarmPool, 'sessionSourceOf' | 'environment' | 'waitingFor' | 'closePool' | 'readyStandby'>
  readonly files: FileStore
  readonly secrets: TypedSecrets
  readonly emit: Emit
}

/** What a run has done to the device. */
export interface Aftermath {
  readonly started?: boolean
  /** Why it had no session. */
  readonly failure?: string
}

export class Hold {
  readonly frames = new Frames()
  private readonly profiles: ProfileChoices
  private readonly knownPages = new Map<string, PageDefinition>()
  private readonly attached = new AttachedSessions()
  private readonly dataFiles: DataFiles
  private pagesAreStale = true
  private session?: StudioSession
  private status: DeviceState['status'] = 'off'
  private detail?: string
  private told?: DeviceState
  private queue: Promise<unknown> = Promise.resolve()
  /** Counts the user's requests. A start that a later request has overtaken no longer decides the state. */
  private era = 0

  constructor(private readonly options: HoldOptions) {
    this.profiles = new ProfileChoices(options.root)
    this.profiles.read(options.sessionPool.environment())
    this.dataFiles = new DataFiles(options.root)
    options.files.onChange((paths) => {
      if (paths.some((path) => path.startsWith('data/'))) this.dataFiles.forget()
      this.pagesAreStale ||= paths.some((path) => path.startsWith('locators/'))
      if (!paths.some((path) => /^(profiles\/|\.env$|trellis\.ya?ml$)/.test(path))) return
      this.profiles.read(options.sessionPool.environment())
      if (this.status === 'ready') void this.connect()
      else this.become(this.status, this.detail)
    })
  }

  state(): DeviceState {
    return { ...this.profiles.describe(), status: this.status, detail: this.detail }
  }

  /** Throws the mistakes of one that cannot be used. */
  profile(): Profile {
    return this.profiles.usable()
  }

  /** As they are on the disk. */
  pages(): Pages {
    if (this.pagesAreStale) {
      this.knownPages.clear()
      for (const [name, page] of readPages(this.options.root).pages) this.knownPages.set(name, page)
    }
    this.pagesAreStale = false
    return this.knownPages
  }

  /** If a device is connected, so is the new one. The old one's session stays warm. */
  async choose(profile: string): Promise<void> {
    this.refuseWhileRunning()
    this.profiles.choose(profile)
    if (this.status === 'ready' || this.status === 'starting') await this.connect()
    else this.become('off')
  }

  /** A failure becomes the state. */
  async connect(): Promise<void> {
    this.refuseWhileRunning()
    this.become('starting')
    await this.takeSessionInTurn()
  }

  /** Connects if need be, and throws if that fails. */
  async connected(): Promise<void> {
    await (this.status === 'off' || this.status === 'failed' ? this.connect() : this.queue)
    if (this.status === 'failed') throw new Refusal('no device', this.detail ?? '')
  }

  async disconnect(): Promise<void> {
    this.refuseWhileRunning()
    const released = this.release()
    this.become('off')
    await released
    this.session = undefined
    this.queue = this.options.sessionPool.closePool()
    await this.queue
  }

  /** Resets the app, as for a new scenario. */
  restart(): Promise<void> {
    return this.withSession(async (session) => {
      await session.reset()
      if (this.status === 'ready') await this.takeSession(this.era)
    })
  }

  /** Rejects with a Refusal unless the device is ready. `work` must not call this hold, which would wait for it. */
  use<T>(work: (context: ScenarioContext) => Promise<T>): Promise<T> {
    return this.withSession((session) => session.use(work))
  }

  tabs(): Promise<OpenTab[]> {
    return this.withSession((session) => session.tabs())
  }

  /** A built-in step without its keyword, on the screen as it is. */
  runStep(text: string, options?: StepOptions): Promise<StepVerdict> {
    return this.withSession((session) => session.runStep(text, options))
  }

  /** Hands the session to the session pool for a run, and takes it again as the run has left it. */
  async handOut(signal: AbortSignal, run: () => Promise<Aftermath>): Promise<void> {
    this.refuseWhileRunning()
    const before = this.state()
    this.era++
    this.become('running')
    const progress = this.tellProgress((detail) => this.become('running', detail))
    let after: Aftermath = {}
    try {
      await unlessStopped(
        signal,
        this.inTurn(() => this.leaveSession()),
      )
      if (!signal.aborted) after = await run()
    } finally {
      clearInterval(progress)
      if (after.failure !== undefined) this.become('failed', after.failure)
      else if (!after.started && (before.status === 'off' || before.status === 'failed'))
        this.become(before.status, before.detail)
      else {
        // It takes a moment, which the page is told of only if it grows long.
        this.status = 'starting'
        void this.takeSessionInTurn()
      }
    }
  }

  /** A device that hangs must not keep its session from being ended, so this waits only a moment. */
  async release(): Promise<void> {
    this.era++
    if (this.status === 'ready') await Promise.race([this.inTurn(() => this.leaveSession()), sleep(3000)])
  }

  private async withSession<T>(work: (session: StudioSession) => Promise<T>): Promise<T> {
    const connectedSession = (): StudioSession => {
      this.refuseWhileRunning()
      if (this.session && this.status === 'ready') return this.session
      throw new Refusal('no device', 'No device is connected.')
    }
    connectedSession()
    return this.inTurn(async () => {
      const session = connectedSession()
      this.pages()
      adoptSecrets(this.options.secrets.all())
      try {
        const result = await work(session)
        if (session === this.session) this.frames.follow(await session.stream())
        return result
      } finally {
        if (session.loss && session === this.session) {
          if (this.status === 'ready') this.become('failed', session.loss)
          await this.leaveSession()
        }
      }
    })
  }

  private takeSessionInTurn(): Promise<void> {
    const era = ++this.era
    return this.inTurn(async () => (era === this.era ? this.takeSession(era) : undefined))
  }

  private async takeSession(era: number): Promise<void> {
    const { options } = this
    const become: Hold['become'] = (...state) => void (era === this.era && this.become(...state))
    const progress = this.tellProgress((detail) => become('starting', detail))
    try {
      await this.leaveSession()
      const profile = this.profiles.usable()
      this.session = await StudioSession.take(
        await options.sessionPool.sessionSourceOf(profile),
        this.attached,
        profile.name,
        this.pages(),
        this.dataFiles,
      )
      become('ready')
      options.sessionPool.readyStandby()
    } catch (error) {
      become('failed', driverMessage(error))
    } finally {
      clearInterval(progress)
    }
  }

  private tellProgress(tell: (detail?: string) => void): NodeJS.Timeout {
    return setInterval(() => tell(this.options.sessionPool.waitingFor().join(', ') || undefined), 400)
  }

  private async leaveSession(): Promise<void> {
    const { session } = this
    this.session = undefined
    this.frames.follow(undefined)
    // The session pool has the session back even then, and replaces it.
    await session?.leave().catch(() => undefined)
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work)
    this.queue = result.catch(() => undefined)
    return result
  }

  private refuseWhileRunning(): void {
    if (this.status === 'running') throw new Refusal('busy', 'A run has the device. Wait for it, or stop it.')
  }

  private become(status: DeviceState['status'], detail?: string): void {
    this.status = status
    this.detail = detail && conceal(detail)
    const state = this.state()
    if (!isDeepStrictEqual(state, this.told)) this.options.emit('device', (this.told = state))
  }
}
