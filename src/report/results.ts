// Reads the stream of Cucumber messages into one result for each attempt at a scenario.
import type * as messages from '@cucumber/messages'
import { type Failure, leavesNoVerdict } from '../core/failure'
import { failureIn, millisecondsOf } from '../core/step-result'
import { type Placement, placementOf } from '../core/run-id'
import { brokenAttemptsName, deviceName, slotName, sessionName } from '../core/message-names'
import { type Outline, Outlines } from './outlines'

/** `broken` means that the environment failed, so that there is no verdict on the app. */
export type Status = 'passed' | 'failed' | 'broken' | 'skipped'

/** Its content is on the disk. */
export interface Attachment {
  readonly name: string
  readonly mediaType: string
  readonly file: string
  /** The text of a note. */
  readonly note?: string
}

export interface ResultsOptions {
  readonly strict: boolean
  /** The scenario's id in the history. */
  idOf(pickleId: string): string
  store(attachment: messages.Attachment): Attachment
  /** Told of each step or hook as it ends. */
  onStep?(step: StepResult): void
}

export interface StepResult {
  /** With its keyword. */
  readonly name: string
  readonly hook: boolean
  /** In the feature file. A hook has none. */
  readonly line?: number
  readonly argument?: messages.PickleStepArgument
  readonly status: Status
  readonly message?: string
  readonly trace?: string
  readonly failure?: Failure
  readonly start: number
  readonly stop: number
  readonly attachments: readonly Attachment[]
}

/** What the first hook has said about an attempt. */
export interface Whereabouts {
  readonly device?: string
  readonly slot?: string
  /** A cloud's page for the session. */
  readonly link?: string
  /** A line for each earlier attempt that a fault of the lab has broken. */
  readonly brokenAttempts?: string
}

export interface ScenarioResult extends Outline, Placement, Whereabouts {
  readonly id: string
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
  /** Its trace, and the copy of that among Allure's results. */
  readonly trace?: { readonly file: string; readonly copy: Attachment }
}

export class Results {
  private readonly outlines = new Outlines()
  private readonly pickles = new Map<string, messages.Pickle>()
  private readonly hooks = new Map<string, string>()
  private readonly planned = new Map<string, Plan>()
  private readonly attempts = new Map<string, Attempt>()

  constructor(private readonly options: ResultsOptions) {}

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
    if (testCase) this.planned.set(testCase.id, this.planOf(testCase))
    if (testCaseStarted)
      this.attempts.set(testCaseStarted.id, {
        started: testCaseStarted,
        steps: [],
        attachments: new Map(),
        stepStart: 0,
        whereabouts: {},
      })
    const attempt = this.attempts.get(
      (testStepStarted ?? attachment ?? testStepFinished ?? testCaseFinished)?.testCaseStartedId ?? '',
    )
    const plan = attempt && this.planned.get(attempt.started.testCaseId)
    if (!attempt || !plan) return undefined
    if (testStepStarted) attempt.stepStart = millisecondsOf(testStepStarted.timestamp)
    const fact = attempt.steps.length === 0 ? facts.get(attachment?.fileName) : undefined
    if (attachment && fact) attempt.whereabouts[fact] = attachment.body
    else if (attachment) attachmentsOf(attempt, attachment.testStepId).push(this.options.store(attachment))
    if (testStepFinished) {
      const step = this.stepOf(attempt, plan, testStepFinished)
      attempt.steps.push(step)
      this.options.onStep?.(step)
    }
    if (!testCaseFinished) return undefined

    const { steps, started } = attempt
    const { willBeRetried } = testCaseFinished
    this.attempts.delete(started.id)
    if (!willBeRetried) this.planned.delete(started.testCaseId)
    // After one step has gone wrong, a hook that fails as well is only an echo.
    const cause =
      steps.find(({ status }) => status === 'failed' || status === 'broken') ??
      steps.find(({ status }) => status === 'skipped')
    const times = { start: millisecondsOf(started.timestamp), stop: millisecondsOf(testCaseFinished.timestamp) }
    return {
      ...this.describe(plan),
      ...times,
      status: cause?.status ?? 'passed',
      cause,
      steps,
      attempt: started.attempt,
      willBeRetried,
      worker: started.workerId,
      ...attempt.whereabouts,
    }
  }

  private describe({ pickle }: Plan): Outline & Placement & { id: string } {
    return { ...this.outlines.of(pickle), ...(placementOf(pickle.id) as Placement), id: this.options.idOf(pickle.id) }
  }

  /** Cucumber runs the steps of a test case in their order, so the ids of the steps need not be kept. */
  private planOf({ pickleId, testSteps }: messages.TestCase): Plan {
    const pickle = this.pickles.get(pickleId) as messages.Pickle
    const steps = testSteps.map(
      ({ hookId = '', pickleStepId }) =>
        pickle.steps.find(({ id }) => id === pickleStepId) ?? this.hooks.get(hookId) ?? 'Hook',
    )
    return { pickle, steps }
  }

  private stepOf(attempt: Attempt, plan: Plan, finished: messages.TestStepFinished): StepResult {
    const planned = plan.steps[attempt.steps.length] ?? 'Hook'
    const step = typeof planned === 'string' ? undefined : planned
    const written = step && this.outlines.written(step)
    const { status, exception, message } = finished.testStepResult
    return {
      name: typeof planned === 'string' ? planned : `${written?.keyword ?? ''}${planned.text}`,
      line: written?.location.line,
      hook: !step,
      argument: step?.argument,
      status: this.statusOf(finished.testStepResult),
      message: exception?.message ?? message ?? explanations[status],
      trace: exception?.stackTrace,
      failure: failureIn(finished.testStepResult),
      start: attempt.stepStart,
      stop: millisecondsOf(finished.timestamp),
      attachments: attachmentsOf(attempt, finished.testStepId),
    }
  }

  private statusOf(result: messages.TestStepResult): Status {
    const failure = failureIn(result)
    if (!failure) return result.status === 'PASSED' ? 'passed' : 'skipped'
    if (result.status === 'PENDING' && !this.options.strict) return 'skipped'
    return leavesNoVerdict(failure) ? 'broken' : 'failed'
  }
}

interface Attempt {
  readonly started: messages.TestCaseStarted
  readonly steps: StepResult[]
  /** By step. A stream may end after the step that attached it. */
  readonly attachments: Map<string | undefined, Attachment[]>
  stepStart: number
  readonly whereabouts: { -readonly [Fact in keyof Whereabouts]: string }
}

const facts = new Map<string | undefined, keyof Whereabouts>([
  [deviceName, 'device'],
  [slotName, 'slot'],
  [sessionName, 'link'],
  [brokenAttemptsName, 'brokenAttempts'],
])

interface Plan {
  readonly pickle: messages.Pickle
  /** A hook is given by its name. */
  readonly steps: readonly (messages.PickleStep | string)[]
}

function attachmentsOf({ attachments }: Attempt, step: string | undefined): Attachment[] {
  if (!attachments.has(step)) attachments.set(step, [])
  return attachments.get(step) as Attachment[]
}

const explanations: Readonly<Partial<Record<string, string>>> = {
  PENDING: 'This step is pending: its code is still to be written.',
  UNDEFINED: 'No step definition matches.',
  AMBIGUOUS: 'Several step definitions match.',
}
