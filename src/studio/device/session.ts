// A session that Studio's own process has acquired, set up as for a scenario but left as it is found.
import type { IWorld } from '@cucumber/cucumber'
import { endStep, runActivity } from '../../page/activity'
import type { ScenarioContext } from '../../page/context'
import { type OpenTab, openTabsOf, type ScreenStream, screenStreamOf } from '../../platform/live'
import type { AttachedSessions } from '../../scenario/attached'
import { asReported } from '../../scenario/errors'
import { type RunnableDefinition, runInnerStep } from '../../scenario/inner-steps'
import { ScenarioSession } from '../../scenario/session'
import { driverMessage, saysSessionIsLost } from '../../webdriver/errors'
import { EnvironmentError } from '../../core/failure'
import type { SessionSource } from '../../devices/session-pool'
import { Definitions } from '../../steps/definitions'
import { matchPhrase } from '../../steps/phrases'
import { runPhrase } from '../../steps/resolving'
import { DataFiles } from '../../suite/data-files'
import type { Table } from '../../steps/slots'
import { SuiteError } from '../../core/mistake'
import type { Pages } from '../../suite/model'
import { conceal } from '../../secrets/secrets'
import { unlessStopped } from '../stopping'

export interface StepVerdict {
  readonly status: 'passed' | 'failed' | 'broken' | 'skipped'
  /** The whole explanation, with secrets taken out. */
  readonly message?: string
}

export interface StepOptions {
  readonly table?: Table
  /** The page on which a bare name is looked for first. */
  readonly page?: string
  readonly signal?: AbortSignal
}

/** The same source, whose sessions nobody resets or films. */
export function withoutReset(sessionSource: SessionSource, inUse?: (isNew: boolean) => void): SessionSource {
  return {
    release: (...args) => sessionSource.release(...args),
    async acquire(...args) {
      const acquired = await sessionSource.acquire(...args)
      inUse?.(acquired.lastFeature === undefined)
      return { ...acquired, profile: { ...acquired.profile, reset: 'never', video: undefined } }
    },
  }
}

export class StudioSession {
  /** Why the session is gone, once it is. */
  loss?: string

  private constructor(
    private readonly world: IWorld,
    private readonly scenarioSession: ScenarioSession,
  ) {}

  /** `pages` is read anew by each step. A new session's app is started as for a scenario. */
  static async take(
    sessionSource: SessionSource,
    attached: AttachedSessions,
    profile: string,
    pages: Pages,
    dataFiles = new DataFiles(process.cwd()),
  ): Promise<StudioSession> {
    const ignore = (): void => undefined
    const world = { attach: ignore, log: ignore } as unknown as IWorld
    let isNew = false
    const scenarioSession = await ScenarioSession.start(world, {
      sessionSource: withoutReset(sessionSource, (fresh) => (isNew = fresh)),
      attached,
      profile,
      feature: '',
      pages,
      dataFiles,
      isLastingCheck: () => false,
      runStep: (...step) => runInnerStep(builtInOnly, world, ...step),
    })
    const session = new StudioSession(world, scenarioSession)
    if (isNew && !(await session.reset(true))) {
      await session.leave()
      throw new EnvironmentError(session.loss ?? '')
    }
    return session
  }

  async use<T>(work: (context: ScenarioContext) => Promise<T>): Promise<T> {
    try {
      return await work(this.scenarioSession.context)
    } catch (error) {
      const reported = asReported(error)
      if (saysSessionIsLost(error)) this.loss = (reported as Error).message
      throw reported
    }
  }

  /** A built-in step, without its keyword. The suite's code is never loaded into this process. */
  async runStep(text: string, { table, page, signal }: StepOptions = {}): Promise<StepVerdict> {
    const use = matchPhrase(text)
    this.scenarioSession.context.currentPage = page ?? this.scenarioSession.context.currentPage
    try {
      if (!use) throw new SuiteError({ cause: `No built-in step reads: ${text}`, remedy: 'See "trellis steps".' })
      if (!signal?.aborted)
        await unlessStopped(
          signal,
          this.use((context) => runActivity(this.world, false, () => runPhrase(use, context, {}, { table }))),
        )
      if (!signal?.aborted) return { status: 'passed' }
      endStep()
      return { status: 'skipped' }
    } catch (error) {
      return { status: error instanceof EnvironmentError ? 'broken' : 'failed', message: conceal(driverMessage(error)) }
    }
  }

  stream(): Promise<ScreenStream | undefined> {
    const { driver, acquired } = this.scenarioSession.first
    return screenStreamOf(driver, acquired).catch(() => undefined)
  }

  tabs(): Promise<OpenTab[]> {
    return this.use(async (context) => {
      const tabs = await openTabsOf(this.scenarioSession.first.driver)
      // `I switch to the new tab` goes by this, and a recorded step runs on a copy of the context.
      for (const { id, current } of tabs) if (current) (context.visitedTabs ??= new Set()).add(id)
      return tabs.map((tab) => ({ ...tab, title: tab.title && conceal(tab.title) }))
    })
  }

  /** False when only a new session can do it, and this one counts as lost. */
  async reset(sessionIsNew = false): Promise<boolean> {
    const { context } = this.scenarioSession
    try {
      await context.device.restore?.()
      if (await context.device.reset(sessionIsNew)) return true
      this.loss = 'The app could not be reset.'
    } catch (error) {
      this.loss = `The app could not be reset: ${driverMessage(error)}`
    }
    return false
  }

  /** Puts back what steps changed on the device, and hands the session to the session pool. */
  async leave(): Promise<void> {
    if (this.loss) this.scenarioSession.markLost()
    await this.scenarioSession.end()
  }
}

const builtInOnly = new Definitions<RunnableDefinition>([])
