// What the process that holds a run's results and its workers ask of each other.
import type { Envelope, GherkinDocument, Pickle } from '@cucumber/messages'
import type { RunStore } from '../../backend/run-store'
import type { Mistake } from '../../core/mistake'
import type { Result } from '../../core/step-result'
import type { Assembly } from '../../cucumber/assemble'
import type { Configuration, CucumberOptions } from '../../cucumber/configuration'
import type { SuiteCode } from '../../cucumber/load'
import type { AttemptOrder, HookTarget } from '../../cucumber/scenario-runner'
import type { SessionSource } from '../../devices/session-pool'
import type { Pages } from '../../suite/model'

export interface WorkerCalls {
  /** For a worker that waits for its order, and has the time to load what it may need. */
  warmUp(): Promise<void>
  /** Gives the environment too, since the suite's code may have added to it. */
  load(given: CucumberOptions | Configuration, env: NodeJS.ProcessEnv): Promise<LoadedCode>
  assemble(runId: string, pickles: readonly Pickle[], withoutHooks: boolean | 'after'): Promise<Assembly>
  /** The suite's `setParallelCanAssign`. */
  canAssign(pickle: Pickle, running: Pickle[]): boolean
  begin(run: RunOrder): void
  /** Gives the complaint if a hook has failed. */
  hooks(when: 'before' | 'after', targets: readonly HookTarget[]): Promise<string | undefined>
  /** The document is left out if it is that of the last order. */
  attempt(order: Omit<AttemptOrder, 'gherkinDocument'>, document?: GherkinDocument): Promise<void>
  /** For sessions that outlive the run: stops the step, or if the run came to its end, gets the next one's reset done. */
  leaveSessions(interrupted: boolean): Promise<void>
  keepSecrets(values: readonly string[]): void
}

export interface LoadedCode extends SuiteCode {
  readonly env: NodeJS.ProcessEnv
}

export interface RunOrder {
  readonly runId: string
  readonly pages: Pages
  readonly workerId?: string
  /** The terminal that the worker prints to has a status line. */
  readonly statusLine: boolean
  /** For Studio, which shows the screen after each step, and may begin in the middle of a scenario. */
  readonly followed?: { readonly page?: string }
}

/** What a worker tells of its scenarios. */
export interface WorkerListener extends SessionSource, RunStore {
  message(envelope: Envelope): void
  failed(result: Result): void
  /** An error that belongs to no running step. */
  stray(complaint: string): void
  screen(picture: Buffer, testCaseId: string): void
}

export interface ParentCalls extends WorkerListener {
  keepSecrets(values: readonly string[]): void
  /** The worker's event loop is turning, and may now stand still for this many milliseconds. Negative is for ever. */
  alive(limit: number): void
  exiting(exit: CodeExit): void
  /** Somebody has pressed Ctrl-C at the worker's prompt. */
  interrupt(): void
}

/** The suite's code has called `process.exit`. */
export interface CodeExit {
  readonly mistake: Mistake
  /** The running step or hook has done it, and not something that an earlier one left behind. */
  readonly byRunningCode: boolean
}
