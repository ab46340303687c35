// One attempt at a scenario, as its messages tell it. Where no worker is left to send them, they are made here.
import { randomUUID } from 'node:crypto'
import type * as messages from '@cucumber/messages'
import { now } from '../../core/clock'
import { brokenAttemptsName } from '../../core/message-names'
import { millisecondsOf, type Result, resultOf, timestampOf } from '../../core/step-result'
import type { Job } from './queue'

export class Attempt {
  readonly results: Result[] = []
  /** The slot whose session it got. */
  slot?: string
  /** Its session or its worker has died. */
  lost = false
  /** Why it got no session. */
  refusal?: string
  /** Of the running step, whose own message comes only after its AfterStep hooks. */
  failure?: Result
  private id?: string
  private stepBegun = false

  constructor(
    readonly job: Job,
    private readonly emit: (envelope: messages.Envelope) => void,
  ) {}

  get begun(): boolean {
    return this.id !== undefined
  }

  /** Passes each message on, but for the last, which waits for `end`. */
  hear(envelope: messages.Envelope): void {
    const { testCaseStarted, testStepStarted, testStepFinished, testCaseFinished } = envelope
    if (testCaseFinished) return
    if (testCaseStarted) {
      this.id = testCaseStarted.id
      this.job.attempts++
      // Allure takes the attempt that began last for the verdict.
      this.job.began = Math.max(millisecondsOf(testCaseStarted.timestamp), this.job.began + 1)
      testCaseStarted.timestamp = timestampOf(this.job.began)
    }
    if (testStepFinished) {
      this.results.push(testStepFinished.testStepResult)
      this.failure = undefined
    }
    if (testStepStarted ?? testStepFinished) this.stepBegun = !testStepFinished
    this.emit(envelope)
    if (testStepStarted && this.results.length === 0) this.recallFaults(testStepStarted)
  }

  /** The steps that have no result get these in turn, and then are skipped. A failure that was told already stands. */
  complete(...results: readonly Result[]): this {
    const { id: testCaseId, testSteps } = this.job.testCase
    const given = this.failure ? [this.failure] : results
    const testCaseStartedId = this.id ?? randomUUID()
    const timestamp = this.now()
    if (!this.begun)
      this.hear({ testCaseStarted: { id: testCaseStartedId, testCaseId, attempt: this.job.attempts, timestamp } })
    testSteps.slice(this.results.length).forEach(({ id: testStepId }, index) => {
      const step = { testCaseStartedId, testStepId, timestamp: this.now() }
      if (!this.stepBegun) this.hear({ testStepStarted: step })
      this.hear({ testStepFinished: { ...step, testStepResult: given[index] ?? resultOf('SKIPPED') } })
    })
    return this
  }

  end(willBeRetried: boolean): void {
    this.emit({ testCaseFinished: { testCaseStartedId: this.id as string, timestamp: this.now(), willBeRetried } })
  }

  /** Cucumber's page shows only the last attempt. */
  private recallFaults({ testCaseStartedId, testStepId, timestamp }: messages.TestStepStarted): void {
    const body = this.job.faults.map(({ account }) => account).join('\n')
    const form = { mediaType: 'text/plain', contentEncoding: 'IDENTITY' as messages.AttachmentContentEncoding }
    if (body)
      this.emit({
        attachment: { ...form, fileName: brokenAttemptsName, body, testCaseStartedId, testStepId, timestamp },
      })
  }

  private now(): messages.Timestamp {
    return timestampOf(Math.max(now(), this.job.began))
  }
}
