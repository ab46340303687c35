// The result of a step in Cucumber's messages, as it travels inside Trellis: with the kind of its failure.
import type { Envelope, TestStepResult, Timestamp } from '@cucumber/messages'
import { type Failure, type FailureCode, leavesNoVerdict } from './failure'

export interface Result extends TestStepResult {
  readonly failure?: Failure
}

export function resultOf(status: 'PASSED' | 'FAILED' | 'SKIPPED', message?: string): Result {
  return { status: status as Result['status'], message, duration: { seconds: 0, nanos: 0 } }
}

/** One that Trellis gives in the place of a step's own. */
export function failedResult(code: FailureCode, message: string): Result {
  const type = errorTypes[code] ?? 'StepFailure'
  return { ...resultOf('FAILED', message), exception: { type, message }, failure: { code } }
}

/** Undefined for a step that passed or was skipped. */
export function failureIn({ status, failure }: Result): Failure | undefined {
  if (status === 'PASSED' || status === 'SKIPPED') return undefined
  return failure ?? { code: status === 'PENDING' ? 'pending' : status === 'FAILED' ? 'thrown' : 'mistake' }
}

export function hasNoVerdict(result: Result | undefined): boolean {
  const failure = result && failureIn(result)
  return failure !== undefined && leavesNoVerdict(failure)
}

/** As Cucumber's schema has it, for all who read the messages outside Trellis. */
export function withoutFailure(envelope: Envelope): Envelope {
  const { testStepFinished: finished } = envelope
  if (!finished || !('failure' in finished.testStepResult)) return envelope
  const { failure: _failure, ...testStepResult } = finished.testStepResult
  return { testStepFinished: { ...finished, testStepResult } }
}

/** A duration has the same form. */
export function timestampOf(milliseconds: number): Timestamp {
  return { seconds: Math.floor(milliseconds / 1000), nanos: (milliseconds % 1000) * 1e6 }
}

export function millisecondsOf({ seconds, nanos }: Timestamp): number {
  return seconds * 1000 + Math.floor(nanos / 1e6)
}

const errorTypes: Partial<Record<FailureCode, string>> = {
  environment: 'EnvironmentError',
  'cut-short': 'RunCutShort',
  mistake: 'SuiteError',
}
