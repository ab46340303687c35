// Follows a run's messages, and keeps a view of each scenario with a picture of the screen after each step.
import type { Envelope, Pickle, TestCase } from '@cucumber/messages'
import { concealed } from '../../report/concealing'
import { noteName } from '../../core/message-names'
import { Outlines, titleOf } from '../../report/outlines'
import { ownFrames } from '../../report/own-frames'
import { Results, type StepResult } from '../../report/results'
import { keepScreen } from './archive'
import type { ScenarioView, StepView } from './protocol'

export type Told = { readonly scenarios: ScenarioView[] } | { readonly index: number; readonly scenario: ScenarioView }

export class Follower {
  private readonly outlines = new Outlines()
  private readonly results: Results
  private readonly pickles = new Map<string, Pickle>()
  private readonly cases = new Map<string, { readonly index: number; readonly testCase: TestCase }>()
  private readonly scenarios: ScenarioView[] = []
  private current?: { readonly index: number; readonly testCase: TestCase; readonly steps: Map<string, StepView> }
  private step?: StepView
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
    if (testCaseStarted) this.begin(testCaseStarted.testCaseId, testCaseStarted.attempt)
    const stepId = (testStepStarted ?? testStepFinished)?.testStepId
    if (stepId) this.step = this.current?.steps.get(stepId)
    if (testStepStarted && this.step) this.step.status = 'running'

    const result = this.results.add(envelope)
    const { index = -1 } = this.current ?? {}
    const scenario = this.scenarios[index]
    if (!scenario) return
    if (result) Object.assign(scenario, { status: result.status, duration: result.stop - result.start })
    if (result ?? testCaseStarted ?? (stepId && this.step)) this.tell({ index, scenario: concealed(scenario) })
  }

  /** The screen after the running step. */
  keep(picture: Buffer): void {
    if (this.step && keepScreen(this.folder, this.screens, picture)) this.step.screen = this.screens++
  }

  /** Also at the end, when more secrets may be known. */
  tellAll(): void {
    this.tell({ scenarios: concealed(this.scenarios) })
  }

  private begin(testCaseId: string, attempt: number): void {
    const known = this.cases.get(testCaseId)
    if (!known) return
    if (!this.current) this.tellAll()
    const scenario = (this.scenarios[known.index] = { ...this.viewOf(known.testCase), status: 'running', attempt })
    const ids = known.testCase.testSteps.flatMap(({ id, pickleStepId }) => (pickleStepId ? id : []))
    this.current = { ...known, steps: new Map(scenario.steps.map((step, index) => [ids[index] ?? '', step])) }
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
    if (this.step) return void Object.assign(this.step, outcome)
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
    return { title: titleOf(outline), file: outline.file, line: outline.line, status: 'pending', attempt: 0, steps }
  }
}
