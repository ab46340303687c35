// What a run came to, as reports/summary.json holds it. Its text has no secrets, and is not escaped for any format.
import type { Category, Failure as FailureFacts } from '../core/failure'
import type { Platform } from '../suite/model'

export const summaryVersion = 1

export interface Summary {
  readonly version: typeof summaryVersion
  /** Differs from run to run. */
  readonly id: string
  /** After a merge, the ids of the runs that it holds. */
  readonly parts?: readonly string[]
  /** It follows the exit code: 0, 1, 2, 3 and 130. `quarantined` is 0 with nothing but quarantined failures. */
  readonly outcome: 'passed' | 'failed' | 'wrong' | 'broken' | 'interrupted' | 'quarantined'
  readonly exitCode: number
  /** False if the run ended before it came to its scenarios. */
  readonly started: boolean
  /** Why the run could not start, or what went wrong outside any scenario. */
  readonly problem?: string
  /** In ISO 8601, as are all dates here. */
  readonly startedAt: string
  /** In milliseconds, as are all durations here. */
  readonly duration: number
  readonly dryRun: boolean
  readonly profiles: readonly ProfileSummary[]
  readonly counts: Counts
  /** How many attempts a fault of the lab has broken, after which the scenario ran again. Absent if none. */
  readonly brokenAttempts?: number
  /** Each scenario that failed, had no verdict, or passed only on a retry. New ones come first. */
  readonly failures: readonly Failure[]
  /** The failures by cause, largest group first. */
  readonly groups: readonly Group[]
  /** Those that passed now, and had failed when they last ran. */
  readonly fixed: readonly Scenario[]
  /** The steps that took far longer than the others, if any did. */
  readonly slowSteps: readonly SlowStep[]
  /** How the last run with the same selection of scenarios ended, if the history has one. */
  readonly previous?: { readonly outcome: Summary['outcome']; readonly startedAt: string }
  /** The CI job, if this was one. */
  readonly build?: Build
}

/** `total` is the sum of the next five. */
export interface Counts {
  readonly total: number
  readonly passed: number
  readonly failed: number
  /** Without a verdict, because the lab failed. */
  readonly broken: number
  readonly skipped: number
  /** Tagged `@quarantine`, and failed. One that passed counts as passed. */
  readonly quarantined: number
  /** Of the passed, those that needed a retry. */
  readonly flaky: number
}

export interface ProfileSummary {
  readonly name: string
  readonly platform: Platform
  readonly description?: string
  readonly counts: Counts
}

export interface Scenario {
  /** The same from run to run, wherever the scenario moves in its file. Each profile and row has its own. */
  readonly id: string
  readonly scenario: string
  readonly feature: string
  readonly file: string
  readonly line: number
  readonly platform: Platform
  readonly profile: string
}

export type Mark = 'new' | 'known' | 'flaky' | 'quarantined'

export interface Failure extends Scenario, Partial<FailureFacts> {
  /** `passed` is a pass on a retry, and the step and message are then those of the first attempt. */
  readonly status: 'failed' | 'broken' | 'passed'
  readonly step?: string
  readonly message: string
  readonly category: Category
  readonly mark: Mark
  /** When it began to fail, if that was in an earlier run. A `known` failure always has it. */
  readonly since?: string
  /** From its `@owner:NAME` tag. */
  readonly owner?: string
  /** Its trace, screenshot, page source, logs, video and other attachments. */
  readonly evidence?: readonly EvidenceFile[]
  /** Under `--repeat`. */
  readonly repeated?: { readonly times: number; readonly failed: number }
}

export interface EvidenceFile {
  /** Such as `Trace`, `Screenshot` or `Page source`. */
  readonly name: string
  /** From the reports folder of the run that wrote it. */
  readonly file: string
}

export interface Group {
  /** One line. */
  readonly cause: string
  readonly category: Category
  /** The ids of its failures. */
  readonly failures: readonly string[]
}

export interface SlowStep {
  readonly step: string
  readonly file: string
  readonly line: number
  readonly profile: string
  readonly duration: number
}

export interface Build {
  readonly system: 'github' | 'gitlab' | 'jenkins'
  readonly name: string
  readonly number?: number
  readonly url?: string
  readonly branch?: string
  readonly commit?: string
}
