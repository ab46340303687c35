// What the steps of one scenario share.
import type { Browser } from 'webdriverio'
import type { Device } from '../platform/device'
import type { Memory } from '../suite/data'
import type { PageDefinition, Pages, Position, Profile, Written } from '../suite/model'
import type { Scope } from '../suite/locators/references'
import type { LastSeen } from './waiting/last-seen'

export interface ScenarioContext {
  /** The suite's folder. */
  readonly root: string
  readonly device: Device
  /** `this.driver`, for a suite that has code. */
  readonly webdriverIO?: Browser
  readonly pages: Pages
  readonly profile: Profile
  readonly lastSeen: LastSeen
  readonly memory: Memory
  /** A step has switched to the web view. */
  inWebView?: boolean
  /** An interruption's `dismiss:` steps are running. */
  dismissing?: boolean
  /** The page that was last opened or confirmed. */
  currentPage?: string
  /** How many YAML methods are running, one inside the other. */
  methodDepth?: number
  /** The ids of the tabs that the scenario has been in. */
  visitedTabs?: Set<string>
  /** The page whose YAML steps are running. */
  stepsOf?: PageDefinition
  /** Runs one step of a YAML method, of a `dismiss:` list or of an "if", with `values` in its `<holes>`. */
  runStep(
    step: { readonly value: string; readonly at?: Position },
    values: Readonly<Record<string, string>>,
  ): Promise<void>
  /** Adds a line to the report, under the running step. */
  note(text: string): void
  attach(name: string, mediaType: string, content: Buffer): void
}

/** By Cucumber's world. */
export const scenarioContexts = new WeakMap<object, ScenarioContext>()

export function scopeOf({ pages, profile, stepsOf, currentPage, inWebView }: ScenarioContext): Scope {
  const near = [stepsOf?.name, currentPage].filter((name) => name !== undefined)
  return { pages, platform: profile.platform, near, inWebView }
}

export async function runPageSteps(
  context: ScenarioContext,
  page: PageDefinition,
  steps: readonly Written[],
  values: Readonly<Record<string, string>> = {},
): Promise<void> {
  const outer = context.stepsOf
  context.stepsOf = page
  try {
    for (const step of steps) await context.runStep(step, values)
  } finally {
    context.stepsOf = outer
  }
}
