// What the steps of one scenario share.
import type { Device, Driver } from '../platform/device'
import type { PageDefinition, Pages, Profile, Written } from '../suite/model'
import type { Scope } from '../suite/references'
import type { LastSeen } from './last-seen'

export interface Scene {
  /** The suite's folder. */
  readonly root: string
  readonly device: Device
  readonly driver: Driver
  readonly pages: Pages
  readonly profile: Profile
  readonly lastSeen: LastSeen
  /** The page that was last opened or confirmed. */
  currentPage?: string
  /** The page whose YAML steps are running. */
  stepsOf?: PageDefinition
  /** Runs one step of a YAML method or of a `dismiss:` list, with `values` in its `<holes>`. */
  runStep(step: Written, values: Readonly<Record<string, string>>): Promise<void>
  /** Adds a line to the report, under the running step. */
  note(text: string): void
  attach(name: string, mediaType: string, content: Buffer): void
}

export function scopeOf({ pages, profile, stepsOf, currentPage }: Scene): Scope {
  return { pages, platform: profile.platform, near: [stepsOf?.name, currentPage].filter((name) => name !== undefined) }
}

export async function runPageSteps(
  scene: Scene,
  page: PageDefinition,
  steps: readonly Written[],
  values: Readonly<Record<string, string>> = {},
): Promise<void> {
  const outer = scene.stepsOf
  scene.stepsOf = page
  try {
    for (const step of steps) await scene.runStep(step, values)
  } finally {
    scene.stepsOf = outer
  }
}
