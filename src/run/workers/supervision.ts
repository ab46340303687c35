// Inside a worker: notices suite code that blocks the process, ends it, or throws where no step is listening.
import { url as debuggerUrl } from 'node:inspector'
import { setInterval } from '../../core/clock'
import type { Mistake } from '../../core/mistake'
import { asMistake } from '../../cucumber/code/as-mistake'
import { currentScenario, runningScenario, StepIsOver } from '../../page/activity'
import { asReported } from '../../scenario/errors'
import type { Channel } from '../../system/channel'
import type { ParentCalls } from './protocol'

export class Supervision {
  /** Of the suite's step or hook that is running. */
  private running?: { readonly timeout: number }
  private usualLimit = loadingLimit

  constructor(
    private readonly root: string,
    private readonly parent: Channel<ParentCalls>,
  ) {
    setInterval(() => void parent.alive.asEvent(this.limit), 250).unref()
    process.on('unhandledRejection', (reason) => {
      if (reason instanceof StepIsOver) return
      if (runningScenario() && currentScenario() === runningScenario()) throw reason
      this.stray(reason)
    })
    process.on('uncaughtExceptionMonitor', (error) => this.route(error))
    // Without a listener the error would end the process, though `route` has dealt with it.
    process.on('uncaughtException', () => undefined)
    process.on('exit', (code) => {
      const mistake = this.mistakeOf(new Error(`The suite's code called process.exit(${code}).`), exitRemedy)
      void parent.exiting.asEvent({ mistake, byRunningCode: this.isFromRunningCode() })
    })
  }

  /** Outside the suite's steps and hooks, its code still runs in timers, parameter types and its world's constructor. */
  loaded(defaultTimeout: number): void {
    this.usualLimit = defaultTimeout < 0 ? defaultTimeout : Math.max(defaultTimeout, 60_000)
  }

  /** The wait for the answer also lets out all earlier messages, which code that never yields would hold back. */
  readonly limited = async <Result>(timeout: number, work: () => Promise<Result>): Promise<Result> => {
    const running = (this.running = { timeout })
    await this.parent.alive(this.limit)
    try {
      return await work()
    } finally {
      if (this.running === running) this.ended()
    }
  }

  /** Also for a step that Cucumber has given up on, whose promise may never settle. */
  ended(): void {
    if (!this.running) return
    this.running = undefined
    void this.parent.alive.asEvent(this.limit)
  }

  private get limit(): number {
    // A breakpoint stops the process for as long as it takes.
    return debuggerUrl() ? -1 : (this.running?.timeout ?? this.usualLimit)
  }

  /** Code that no scenario has started, such as a server of a BeforeAll hook, counts as the running step's. */
  private isFromRunningCode(): boolean {
    const [origin, scenario] = [currentScenario(), runningScenario()]
    return origin ? origin === scenario : (scenario ?? this.running) !== undefined
  }

  /** Cucumber would fail the running step for any uncaught error, so its listener is kept from hearing another's. */
  private route(error: Error): void {
    if (this.isFromRunningCode()) return void asReported(error)
    this.stray(error)
    const listeners = process.rawListeners('uncaughtException') as NodeJS.UncaughtExceptionListener[]
    process.removeAllListeners('uncaughtException').once('uncaughtException', () => {
      for (const listener of listeners) process.on('uncaughtException', listener)
    })
  }

  private stray(error: unknown): void {
    void this.parent.stray.asEvent(asMistake(error, this.root, strayRemedy).message)
  }

  private mistakeOf(error: Error, remedy: string): Mistake {
    return asMistake(error, this.root, remedy).mistakes[0] as Mistake
  }
}

const loadingLimit = 120_000
const exitRemedy = 'Remove the call. To fail, throw an error.'
const strayRemedy =
  'This is a stray error: it came from code that a step started and did not wait for. Add "await" in that step.'
