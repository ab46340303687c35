// What the page may ask about runs, and how a run is shown. A RunView is also what is kept of a past run.
import type { Status } from '../../report/results'
import type { Finding } from '../editing/protocol'

export type RunTarget =
  /** `until` is a scenario from its start to the step on that line. */
  | { readonly kind: 'step' | 'until' | 'scenario'; readonly file: string; readonly line: number }
  | { readonly kind: 'feature'; readonly file: string }
  /** An empty expression selects the whole suite. */
  | { readonly kind: 'tags'; readonly tags: string }

export type Progress = Status | 'pending' | 'running'

export interface StepView {
  /** With its keyword. A hook is there only if it went wrong, and has no line. */
  name: string
  line?: number
  status: Progress
  /** In milliseconds. */
  duration?: number
  message?: string
  notes?: readonly string[]
  /** The number of the picture that was taken after it. */
  screen?: number
}

export interface ScenarioView {
  title: string
  file: string
  line: number
  status: Progress
  duration?: number
  /** From 0. */
  attempt: number
  /** Older runs had one profile, and lack it. */
  profile?: string
  /** The name of its latest trace, which is served under the address of the run's report. */
  trace?: string
  steps: StepView[]
}

export interface RunHeading {
  readonly id: string
  readonly title: string
  readonly target: RunTarget
  readonly profile: string
  /** The profiles that it runs on at the same time. */
  readonly alsoOn?: readonly string[]
  readonly started: number
  duration?: number
  /** `wrong` is a run that mistakes have kept from starting, or that tested nothing. */
  status: 'running' | 'passed' | 'failed' | 'broken' | 'wrong' | 'stopped'
  /** Of its scenarios, once it has ended. */
  counts?: Partial<Record<Progress, number>>
}

export interface RunView extends RunHeading {
  scenarios: ScenarioView[]
  findings: readonly Finding[]
  /** What went wrong outside any scenario. */
  problem?: string
  /** The end of what it printed. */
  output: string
}

export type Sources = Readonly<Record<string, string>>

export interface RunCalls {
  /** Resolves once it has begun. Events tell the rest. */
  start(target: RunTarget, title: string, alsoOn?: readonly string[]): void
  stop(): void
  /** The one that is going on, or else the last since Studio started. */
  latest(): RunView | undefined
  /** The newest first, each with the address of its report if it has one. */
  past(): (RunHeading & { readonly report?: string })[]
  open(id: string): RunView
  /** The text of each file when the run began, which its line numbers are those of. Older runs have none. */
  sources(id: string): Sources
  /** As a data: URL. */
  screen(id: string, number: number): Promise<string>
}

export interface RunEvents {
  /** A run has begun, been planned or ended. */
  readonly run: RunView
  readonly scenario: { readonly run: string; readonly index: number; readonly scenario: ScenarioView }
  readonly output: { readonly run: string; readonly text: string }
}
