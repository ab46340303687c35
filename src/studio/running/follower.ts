// Follows a run's messages, and keeps a view of each scenario with a picture of the screen after each step.
import { basename } from 'node:path'
import type { Envelope, Pickle, TestCase, TestCaseStarted } from '@cucumber/messages'
import { placementOf } from '../../core/run-id'
import { concealed } from '../../report/concealing'
import { noteName } from '../../core/message-names'
import { Outlines, titleOf } from '../../report/outlines'
import { ownFrames } from '../../report/own-frames'
import { Results, type StepResult } from '../../report/results'
import { keepScreen } from './archive'
import type { ScenarioView, StepView } from './protocol'

export type Told = { readonly scenarios: ScenarioView[] } | { readonly index: number; readonly scenario: ScenarioView }

interface Case {
  readonly index: number
  readonly testCase: TestCase
  /** Of its latest attempt, by id. */
  steps?: Map<string, StepView>
  /** The one that is running, unless a hook is. */
  step?: StepView
}

export class Follower {
  private readonly outlines = new Outlines()
  private readonly results: Results
  private readonly pickles = new Map<string, Pickle>()
  private readonly cases = new Map<string, Case>()
  private readonly attempts = new Map<string, Case>()
  private readonly scenarios: ScenarioView[] = []
  /** The one that the latest message is about. Each profile has its own going on. */
  private current?: Case
  private screens = 0

  constructor(
    private readonly folder: string,
    strict: boolean,
    private readonly tell: (told: Told) => void,
  ) {
    this.results = new Results({
      strict,
      idOf: String,
      store: ({ fileName = '', mediaType, body }) => {
        const isNote = fileName === noteName || mediaType === 'text/x.cucumber.log+plain'
        return { name: fileName, mediaType, file: '', note: isNote ? body : undefined }
      },
      onStep: (step) => this.finish(step),
    })
  }

  add(envelope: Envelope): void {
    const { gherkinDocument, pickle, testCase, testCaseStarted, testStepStarted, testStepFinished } = envelope
    if (gherkinDocument) this.outlines.add(gherkinDocument)
    if (pickle) this.pickles.set(pickle.id, pickle)
    if (testCase) this.cases.set(testCase.id, { testCase, index: this.scenarios.push(this.viewOf(testCase)) - 1 })
    if (testCaseStarted) this.begin(testCaseStarted)
    const ofStep = testStepStarted ?? testStepFinished
    const attemptId = testCaseStarted?.id ?? (ofStep ?? envelope.testCaseFinished)?.testCaseStartedId
    const current = (this.current = this.attempts.get(attemptId ?? ''))
    if (current && ofStep) current.step = current.steps?.get(ofStep.testStepId)
    if (current?.step && testStepStarted) current.step.status = 'running'

    const result = this.results.add(envelope)
    const scenario = this.scenarios[current?.index ?? -1]
    if (!current || !scenario) return
    if (result) Object.assign(scenario, { status: result.status, duration: result.stop - result.start })
    if (result ?? testCaseStarted ?? (ofStep && current.step))
      this.tell({ index: current.index, scenario: concealed(scenario) })
  }

  /** The screen after the running step. */
  keep(picture: Buffer, testCaseId: string): void {
    const { step } = this.cases.get(testCaseId) ?? {}
    if (step && keepScreen(this.folder, this.screens, picture)) step.screen = this.screens++
  }

  noteTrace(attemptId: string, file: string): void {
    const scenario = this.scenarios[this.attempts.get(attemptId)?.index ?? -1]
    if (scenario) scenario.trace = basename(file)
  }

  /** Also at the end, when more secrets may be known. */
  tellAll(): void {
    this.tell({ scenarios: concealed(this.scenarios) })
  }

  private begin({ id, testCaseId, attempt }: TestCaseStarted): void {
    const known = this.cases.get(testCaseId)
    if (!known) return
    if (this.attempts.size === 0) this.tellAll()
    // After a pass on retry, it is the failure's trace that explains the flakiness.
    const { trace } = this.scenarios[known.index] ?? {}
    const scenario: ScenarioView = { ...this.viewOf(known.testCase), status: 'running', attempt, trace }
    this.scenarios[known.index] = scenario
    const ids = known.testCase.testSteps.flatMap((step) => (step.pickleStepId ? step.id : []))
    known.steps = new Map(scenario.steps.map((step, index) => [ids[index] ?? '', step]))
    this.attempts.set(id, known)
  }

  private finish({ name, status, message, trace, start, stop, attachments }: StepResult): void {
    const wentWrong = status === 'failed' || status === 'broken'
    const notes = attachments.flatMap(({ note }) => note ?? [])
    const outcome = {
      status,
      duration: stop - start,
      notes,
      message: wentWrong ? [message, ...ownFrames(process.cwd(), trace)].join('\n') : undefined,
    }
    if (this.current?.step) return void Object.assign(this.current.step, outcome)
    const { steps = [] } = this.scenarios[this.current?.index ?? -1] ?? {}
    const next = steps.findIndex((step) => step.status === 'pending')
    if (wentWrong) steps.splice(next === -1 ? steps.length : next, 0, { name, ...outcome })
  }

  private viewOf({ pickleId }: TestCase): ScenarioView {
    const pickle = this.pickles.get(pickleId) as Pickle
    const outline = this.outlines.of(pickle)
    const steps = pickle.steps.map((step): StepView => {
      const written = this.outlines.written(step)
      return { name: `${written?.keyword ?? ''}${step.text}`, line: written?.location.line, status: 'pending' }
    })
    const [{ file, line }, profile] = [outline, placementOf(pickleId)?.profile]
    return { title: titleOf(outline), file, line, profile, status: 'pending', attempt: 0, steps }
  }
}
