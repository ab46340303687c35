// A session that Studio's own process has borrowed, set up as for a scenario but left as it is found.
import type { IWorld } from '@cucumber/cucumber'
import { runActivity, StepIsOver } from '../../page/activity'
import type { Scene } from '../../page/scene'
import { asReported } from '../../run/failures'
import { runInnerStep } from '../../run/inner-steps'
import { enterStage, type Stage } from '../../run/stage'
import { asEnvironmentError, driverMessage, EnvironmentError } from '../../session/errors'
import type { Lender } from '../../session/lab'
import { Definitions } from '../../steps/definitions'
import { matchPhrase } from '../../steps/phrases'
import { runPhrase } from '../../steps/resolving'
import type { Table } from '../../steps/slots'
import { SuiteError } from '../../suite/mistake'
import type { Pages } from '../../suite/model'
import { conceal } from '../../suite/secrets'

export interface StepVerdict {
  readonly status: 'passed' | 'failed' | 'broken' | 'skipped'
  /** The whole explanation, with secrets taken out. */
  readonly message?: string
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
      // As in a run, an EnvironmentError that was thrown as one leaves the session sound.
      if (reported !== error && asEnvironmentError(error)) this.loss = (reported as Error).message
      throw reported
    }
  }

  /** A built-in step, without its keyword. The suite's code is never loaded into this process. */
  async runStep(text: string, { table, signal }: { table?: Table; signal?: AbortSignal } = {}): Promise<StepVerdict> {
    const use = matchPhrase(text)
    const stopped = new Promise<never>((_, reject) =>
      signal?.addEventListener('abort', () => {
        // Starting an activity ends the one before, which then sends no further request.
        void runActivity(this.world, false, () => undefined).catch(() => undefined)
        reject(new StepIsOver())
      }),
    )
    try {
      if (signal?.aborted) throw new StepIsOver()
      if (!use) throw new SuiteError({ cause: `No built-in step reads: ${text}`, remedy: 'See "trellis steps".' })
      await Promise.race([
        this.use((scene) => runActivity(this.world, false, () => runPhrase(use, scene, {}, table))),
        stopped,
      ])
      return { status: 'passed' }
    } catch (error) {
      if (error instanceof StepIsOver) return { status: 'skipped' }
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
