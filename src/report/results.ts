// Reads the stream of Cucumber messages into one result for each attempt at a scenario.
import type * as messages from '@cucumber/messages'
import { type Placement, placementOf } from '../suite/run-id'
import { type Outline, Outlines } from './outlines'

/** `broken` means that the environment failed, so that there is no verdict on the app. */
export type Status = 'passed' | 'failed' | 'broken' | 'skipped'

export interface Attachment {
  readonly name?: string
  readonly mediaType: string
  readonly content: Buffer
}

export interface StepResult {
  /** With its keyword. */
  readonly name: string
  readonly hook: boolean
  readonly argument?: messages.PickleStepArgument
  readonly status: Status
  readonly message?: string
  readonly trace?: string
  readonly start: number
  readonly stop: number
  readonly attachments: readonly Attachment[]
}

export interface ScenarioResult extends Outline, Placement {
  readonly status: Status
  /** The step that decided a status other than `passed`. */
  readonly cause?: StepResult
  readonly steps: readonly StepResult[]
  readonly start: number
  readonly stop: number
  /** From 0. */
  readonly attempt: number
  readonly willBeRetried: boolean
  readonly worker?: string
  /** False for a scenario that the run never got to, or never got to the end of. */
  readonly ran: boolean
}

export class Results {
  private readonly outlines = new Outlines()
  private readonly pickles = new Map<string, messages.Pickle>()
  private readonly hooks = new Map<string, string>()
  private readonly planned = new Map<string, messages.TestCase>()
  private readonly attempts = new Map<string, Attempt>()

  constructor(private readonly strict: boolean) {}

  /** Gives a result when the message completes one. */
  add(envelope: messages.Envelope): ScenarioResult | undefined {
    const {
      gherkinDocument,
      pickle,
      hook,
      testCase,
      testCaseStarted,
      testStepStarted,
      attachment,
      testStepFinished,
      testCaseFinished,
    } = envelope
    if (gherkinDocument) this.outlines.add(gherkinDocument)
    if (pickle) this.pickles.set(pickle.id, pickle)
    if (hook)
      this.hooks.set(
        hook.id,
        hook.name ??
          `${hook.type?.startsWith('BEFORE') ? 'Before' : 'After'} hook at ${hook.sourceReference.uri}:${hook.sourceReference.location?.line}`,
      )
    if (testCase) this.planned.set(testCase.id, testCase)
    if (testCaseStarted)
      this.attempts.set(testCaseStarted.id, { started: testCaseStarted, steps: [], attachments: [], stepStart: 0 })
    const attempt = this.attempts.get(
      (testStepStarted ?? attachment ?? testStepFinished ?? testCaseFinished)?.testCaseStartedId ?? '',
    )
    const plan = attempt && this.planned.get(attempt.started.testCaseId)
    if (!attempt || !plan) return undefined
    if (testStepStarted) attempt.stepStart = milliseconds(testStepStarted.timestamp)
    if (attachment)
      attempt.attachments.push({
        name: attachment.fileName,
        mediaType: attachment.mediaType,
        content: Buffer.from(attachment.body, attachment.contentEncoding === 'BASE64' ? 'base64' : 'utf8'),
      })
    if (testStepFinished) attempt.steps.push(this.stepOf(attempt, plan, testStepFinished))
    if (!testCaseFinished) return undefined

    const { steps, started } = attempt
    const { willBeRetried } = testCaseFinished
    this.attempts.delete(started.id)
    if (!willBeRetried) this.planned.delete(plan.id)
    // After one step has gone wrong, a hook that fails as well is only an echo.
    const cause =
      steps.find(({ status }) => status === 'failed' || status === 'broken') ??
      steps.find(({ status }) => status === 'skipped')
    const times = { start: milliseconds(started.timestamp), stop: milliseconds(testCaseFinished.timestamp) }
    return {
      ...this.describe(plan),
      ...times,
      status: cause?.status ?? 'passed',
      cause,
      steps,
      attempt: started.attempt,
      willBeRetried,
      worker: started.workerId,
      ran: true,
    }
  }

  /** A result for each scenario that has no verdict yet, so that none drops out of the reports. */
  unfinished(status: Status, message: string): ScenarioResult[] {
    const now = Date.now()
    const cause = { name: '', hook: true, status, message, start: now, stop: now, attachments: [] }
    const rest = [...this.planned.values()]
    this.planned.clear()
    return rest.map((plan) => ({
      ...this.describe(plan),
      status,
      cause,
      steps: [],
      start: now,
      stop: now,
      attempt: 0,
      willBeRetried: false,
      ran: false,
    }))
  }

  private describe({ pickleId }: messages.TestCase): Outline & Placement {
    const placement = placementOf(pickleId) as Placement
    return { ...this.outlines.of(this.pickles.get(pickleId) as messages.Pickle, placement), ...placement }
  }

  private stepOf(attempt: Attempt, plan: messages.TestCase, finished: messages.TestStepFinished): StepResult {
    const { hookId, pickleStepId } = plan.testSteps.find(({ id }) => id === finished.testStepId) ?? {}
    const step = this.pickles.get(plan.pickleId)?.steps.find(({ id }) => id === pickleStepId)
    const { status, exception, message } = finished.testStepResult
    return {
      name: step ? `${this.outlines.keywordOf(step)}${step.text}` : (this.hooks.get(hookId ?? '') ?? 'Hook'),
      hook: !step,
      argument: step?.argument,
      status: this.statusOf(finished.testStepResult),
      message:
        exception?.message ??
        message ??
        (status === 'PENDING'
          ? 'This step is pending: its code is still to be written.'
          : status === 'UNDEFINED'
            ? 'No step definition matches.'
            : undefined),
      trace: exception?.stackTrace,
      start: attempt.stepStart,
      stop: milliseconds(finished.timestamp),
      attachments: attempt.attachments.splice(0),
    }
  }

  private statusOf({ status, exception }: messages.TestStepResult): Status {
    if (status === 'PASSED') return 'passed'
    if (status === 'SKIPPED' || (status === 'PENDING' && !this.strict)) return 'skipped'
    return exception?.type === 'EnvironmentError' ? 'broken' : 'failed'
  }
}

interface Attempt {
  readonly started: messages.TestCaseStarted
  readonly steps: StepResult[]
  /** Those of the step that is running. */
  readonly attachments: Attachment[]
  stepStart: number
}

function milliseconds({ seconds, nanos }: messages.Timestamp): number {
  return seconds * 1000 + Math.floor(nanos / 1e6)
}
