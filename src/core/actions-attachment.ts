// The attachment in which a failed scenario's actions travel from the process that ran it to the reports.

export const actionsType = 'application/vnd.trellis.actions+json'

export interface ActionsAttachment {
  readonly version: 1
  readonly omitted?: number
  readonly actions: readonly TimedAction[]
}

export interface TimedAction {
  readonly name: string
  /** `broken` if its step ended before it did. */
  readonly status: 'passed' | 'failed' | 'broken'
  readonly message?: string
  readonly start: number
  readonly stop: number
  readonly waited?: number
  readonly looks?: number
  readonly omitted?: number
  readonly actions: readonly TimedAction[]
}
