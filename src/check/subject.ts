// What `check` is given: a suite that has been read, and the runs that are planned from it.
import type { Pickle } from '@cucumber/messages'
import type { Definitions, StepDefinition } from '../steps/definitions'
import type { DataFiles } from '../suite/data-files'
import type { ProfileReading } from '../suite/profiles/read'
import type { Feature, Needs, Pages, Position, Profile } from '../suite/model'

/** One scenario, or one row of an outline, on one profile. */
export interface ScenarioRun {
  readonly feature: Feature
  readonly pickle: Pickle
  readonly profile: Profile
  /** Where each of the pickle's steps was written. */
  readonly steps: readonly Position[]
  readonly needs?: Needs
  /** The profiles of those who join it. */
  readonly guests?: readonly Profile[]
  /** Why it is not to run. */
  readonly skipped?: string
  /** Under `--keep-going`: its first mistake, with the index of the step that has it, if one does. */
  readonly mistake?: { readonly step?: number; readonly message: string }
}

export interface Subject {
  readonly root: string
  readonly pages: Pages
  readonly definitions: Definitions
  readonly profiles: ReadonlyMap<string, ProfileReading>
  readonly dataFiles: DataFiles
  /** The suite's own hooks around scenarios and steps. */
  readonly hooks: readonly Pick<StepDefinition, 'uri' | 'line'>[]
  readonly runs: readonly ScenarioRun[]
  /** The suite's code files that Cucumber loaded, from the suite's folder. */
  readonly codeFiles: readonly string[]
}
