// Has Cucumber make one attempt at a scenario at a time, so that the queue decides whether and where it runs again.
import type { EventEmitter } from 'node:events'
import type { Envelope, TestCase, TestStepResult } from '@cucumber/messages'

/** Travels with the test case to whichever process runs it. */
export interface Turn {
  /** From 0. */
  readonly attempt: number
  /** How many of `--retry` are used up. */
  readonly retried: number
}

/** One of Cucumber's messages, or word of a failure, which is sent at once in case the process does not live to tell. */
export interface Tidings extends Envelope {
  readonly failure?: { readonly result: TestStepResult; readonly mayRetry: boolean }
}

export function attemptOnce(): void {
  const { prototype } = (module.require('@cucumber/cucumber/lib/runtime/test_case_runner') as RunnerModule).default
  prototype.run = async function (this: Runner) {
    const { attempt, retried } = this.testCase.turn
    const mayRetry = retried + 1 < this.maxAttempts
    this.invokeStep = async (...args) => {
      const invoked = await prototype.invokeStep.apply(this, args)
      const { result } = invoked
      if (result.status === 'FAILED') this.eventBroadcaster.emit('envelope', { failure: { result, mayRetry } })
      return invoked
    }
    await this.runAttempt(attempt, mayRetry)
  }
}

interface RunnerModule {
  readonly default: { readonly prototype: Runner }
}

interface Runner {
  readonly testCase: TestCase & { readonly turn: Turn }
  readonly maxAttempts: number
  readonly eventBroadcaster: EventEmitter
  run(): Promise<void>
  runAttempt(attempt: number, mayRetry: boolean): Promise<boolean>
  invokeStep(...args: unknown[]): Promise<{ readonly result: TestStepResult }>
}
