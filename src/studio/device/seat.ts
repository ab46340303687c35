// A session that Studio's own process has borrowed, set up as for a scenario but left as it is found.
import type { IWorld } from '@cucumber/cucumber'
import { runActivity } from '../../page/activity'
import type { Scene } from '../../page/scene'
import { asReported } from '../../run/failures'
import { runInnerStep } from '../../run/inner-steps'
import { enterStage, type Stage } from '../../run/stage'
import { driverMessage, EnvironmentError, saysSessionIsLost } from '../../session/errors'
import type { Lender } from '../../session/lab'
import { Definitions } from '../../steps/definitions'
import { matchPhrase } from '../../steps/phrases'
import { runPhrase } from '../../steps/resolving'
import type { Table } from '../../steps/slots'
import { SuiteError } from '../../suite/mistake'
import type { Pages } from '../../suite/model'
import { conceal } from '../../suite/secrets'
import { endStep, unlessStopped } from '../stopping'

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

/** The same lender, whose sessions nobody resets or films. */
export function withoutReset(lender: Lender, onLoan?: (isNew: boolean) => void): Lender {
  return {
    giveBack: (...args) => lender.giveBack(...args),
    async borrow(...args) {
      const loan = await lender.borrow(...args)
      onLoan?.(loan.lastFeature === undefined)
      return { ...loan, profile: { ...loan.profile, reset: 'never', video: undefined } }
    },
  }
}

export class Seat {
  /** Why the session is gone, once it is. */
  loss?: string

  private constructor(
    private readonly world: IWorld,
    private readonly stage: Stage,
  ) {}

  /** `pages` is read anew by each step. A new session's app is started as for a scenario. */
  static async take(lender: Lender, profile: string, pages: Pages): Promise<Seat> {
    const ignore = (): void => undefined
    const world = { attach: ignore, log: ignore } as unknown as IWorld
    let isNew = false
    const stage = await enterStage(world, {
      lender: withoutReset(lender, (fresh) => (isNew = fresh)),
      profile,
      feature: '',
      pages,
      runStep: (...step) => runInnerStep(builtInOnly, world, ...step),
    })
    const seat = new Seat(world, stage)
    if (isNew && !(await seat.reset(true))) {
      await seat.leave()
      throw new EnvironmentError(seat.loss ?? '')
    }
    return seat
  }

  async use<T>(work: (scene: Scene) => Promise<T>): Promise<T> {
    try {
      return await work(this.stage.scene)
    } catch (error) {
      const reported = asReported(error)
      if (saysSessionIsLost(error)) this.loss = (reported as Error).message
      throw reported
    }
  }

  /** A built-in step, without its keyword. The suite's code is never loaded into this process. */
  async runStep(text: string, { table, page, signal }: StepOptions = {}): Promise<StepVerdict> {
    const use = matchPhrase(text)
    this.stage.scene.currentPage = page ?? this.stage.scene.currentPage
    try {
      if (!use) throw new SuiteError({ cause: `No built-in step reads: ${text}`, remedy: 'See "trellis steps".' })
      if (!signal?.aborted)
        await unlessStopped(
          signal,
          this.use((scene) => runActivity(this.world, false, () => runPhrase(use, scene, {}, table))),
        )
      if (!signal?.aborted) return { status: 'passed' }
      endStep()
      return { status: 'skipped' }
    } catch (error) {
      return { status: error instanceof EnvironmentError ? 'broken' : 'failed', message: conceal(driverMessage(error)) }
    }
  }

  /** False when only a new session can do it, and this one counts as lost. */
  async reset(sessionIsNew = false): Promise<boolean> {
    const { scene } = this.stage
    try {
      await scene.device.restore?.()
      if (await scene.device.reset(sessionIsNew)) return true
      this.loss = 'The app could not be reset.'
    } catch (error) {
      this.loss = `The app could not be reset: ${driverMessage(error)}`
    }
    return false
  }

  /** Puts back what steps changed on the device, and hands the session to the lab. */
  async leave(): Promise<void> {
    if (this.loss) this.stage.lost = true
    await this.stage.evidence.close(false)
    await this.stage.leave()
  }
}

const builtInOnly = new Definitions([])
