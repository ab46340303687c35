// One row of the table of built-in steps.
import type { Ability } from '../page/abilities'
import type { ScenarioContext } from '../page/context'
import type { Slots, TableSlot } from './slots'

/** An English phrase and its Chinese twin, which has the same slots. */
export type Twins = readonly [english: string, chinese: string]

export interface BuiltInStep {
  /** Its spellings. A slot that one of them leaves out is an empty list, or else undefined. */
  readonly phrases: readonly [Twins, ...Twins[]]
  readonly meaning: string
  /** What a platform must be able to do. */
  readonly needs?: Ability
  readonly needsTerminal?: true
  readonly table?: TableSlot
  /** Whether later steps are in the web view, if it decides that. */
  readonly inWebView?: boolean
  /**
   * An `aside` leaves the app as it is. A `response` step asks about that of the last API step, and an `event` about
   * something that has happened and does not show again. Other checks and actions are known by their words.
   */
  readonly kind?: 'aside' | 'response' | 'event'
  /** What it does with its method or person, for `check`. */
  readonly does?: 'keep' | 'join' | 'act' | 'lend'
  run(context: ScenarioContext, slots: Slots): Promise<void>
}

export interface Topic {
  readonly title: string
  readonly steps: readonly BuiltInStep[]
}

/** It checks a state of the app, and does nothing else. */
export function isCheck({ phrases: [[english]], kind }: BuiltInStep): boolean {
  return !kind && /^(I (do not )?(see|read) |I am |\{element\} |the (?!server|time|clock))/.test(english)
}
