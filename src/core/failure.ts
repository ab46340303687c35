// Why a scenario went wrong, as a value. Reports take its category, group and history signature from this.
import type { Platform } from './platforms'

/** Who is probably to blame: the app, the suite's locators or its code, or the lab. */
export type Category = 'app defect' | 'stale locator' | 'test defect' | 'broken lab' | 'unknown'

/** For each code, its category and what it means. */
export const failureCodes = {
  absent: ['app defect', 'An element or a text did not appear, and nothing on the screen is like it.'],
  present: ['app defect', 'An element or a text did not go away.'],
  disabled: ['app defect', 'An element stayed disabled.'],
  obstacle: ['app defect', 'An element was covered, moving or out of reach.'],
  unsettled: ['app defect', 'The screen kept changing or loading.'],
  stalled: ['app defect', 'A page did not load within `loadTimeout`, or its script kept it from answering.'],
  mismatch: ['app defect', 'An element did not have the expected text, value or state.'],
  refused: ['app defect', 'The app did not do, or does not allow, what a step asked for.'],
  'page-error': ['app defect', 'A script of the page threw an error that nothing caught.'],
  assertion: ['app defect', "An assertion in the suite's code did not hold."],
  'look-alike': ['stale locator', 'The locator matched nothing, and a similar element is on the screen.'],
  several: ['stale locator', 'The locator matched several visible elements, and the step needs one.'],
  'bad-selector': ['stale locator', 'The driver refused the selector.'],
  misuse: ['test defect', 'A step, an assertion or a command was used in a way that cannot work.'],
  'not-awaited': ['test defect', "The suite's code did not wait for an action, an assertion or a command."],
  'code-error': ['test defect', "The suite's code threw an error such as a TypeError."],
  pending: ['test defect', 'The step is pending.'],
  exited: ['test defect', "The suite's code ended its process."],
  frozen: ['test defect', "The suite's code kept its process busy beyond its time limit."],
  mistake: ['test defect', '`check` found a mistake in the scenario, so it has no verdict.'],
  'cut-short': ['test defect', "A fault in the suite's code ended the run, so the scenario has no verdict."],
  environment: ['broken lab', 'A server, browser or device failed, so the scenario has no verdict.'],
  thrown: ['unknown', "The suite's code or the driver threw an error that does not show who is to blame."],
} as const satisfies Record<string, readonly [Category, string]>

export type FailureCode = keyof typeof failureCodes

export interface Failure {
  readonly code: FailureCode
  /** The element or text that the step waited for. */
  readonly element?: string
  /** What that was to do, such as `have the text "Total"`. */
  readonly expected?: string
  readonly mend?: Mend
}

/** What `trellis repair` may try for an element that did not appear. */
export interface Mend {
  readonly page: string
  readonly element: string
  readonly platform: Platform
  /** The best first, as in `{ id: sign_in }`. */
  readonly locators: readonly string[]
  /** Why there are none. */
  readonly doubt?: string
}

/** A step did not get what it asked for. It is reported without Trellis's own stack. */
export class StepFailure extends Error {
  override readonly name = 'StepFailure'

  constructor(
    message: string,
    readonly failure: Failure = { code: 'refused' },
  ) {
    super(message)
  }

  /** The same failure, in words that say more about where it happened. */
  reworded(message: string): StepFailure {
    return new StepFailure(message, this.failure)
  }
}

/** A server, browser or device is missing or died, so the scenario has no verdict. */
export class EnvironmentError extends Error {
  override readonly name = 'EnvironmentError'

  constructor(message: string, options?: ErrorOptions) {
    super(message, options)
    // Cucumber's messages name an error by its constructor, and readers of them know only this name.
    Object.defineProperty(this, 'constructor', { value: EnvironmentError })
  }
}

/** Whether a scenario that ends so says nothing about the app. */
export function leavesNoVerdict({ code }: Failure): boolean {
  return code === 'environment' || code === 'cut-short' || code === 'mistake'
}
