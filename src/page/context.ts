// What the steps of one person in one scenario share.
import type { Browser } from 'webdriverio'
import type { Cookie } from '../backend/cookies'
import type { RunStore } from '../backend/run-store'
import type { Exchange } from '../backend/sending'
import type { Traffic } from '../backend/traffic'
import type { Device, LookResult, Purpose } from '../platform/device'
import type { Memory } from '../suite/data'
import type { PageDefinition, Pages, Position, Preparation, Profile, Written } from '../suite/model'
import type { Scope, Target } from '../suite/locators/references'
import type { Action } from './action-log'
import type { LastSeen } from './waiting/last-seen'

/** What stands below a step. */
export interface StepArgument {
  readonly table?: readonly (readonly string[])[]
  readonly docString?: { readonly content: string; readonly mediaType?: string }
}

/** The people of a scenario. No name means the one whom it began with. */
export interface People {
  join(name: string): void
  /** Later steps are theirs. */
  actAs(name: string | undefined): void
  during(name: string | undefined, work: (context: ScenarioContext) => Promise<void>): Promise<void>
}

/** The same for all people of a scenario. */
export interface ApiState {
  readonly store: RunStore
  last?: Exchange
  /** Its status is 400 or more, and no step has looked at that. */
  unchecked?: Error
  hasCleanUps?: true
}

export interface BackEndState {
  readonly headers: Record<string, string>
  /** Those of API steps, where they are not the browser's. */
  cookies: readonly Cookie[]
  traffic?: Traffic
  /** What may have changed the app so far. Only a scenario with `I have done` keeps it. */
  readonly history?: string[]
  /** How many things that end with the scenario have been set up, such as stubs and clean-ups. */
  temporary: number
  /** What was got ready before the first step. */
  readonly prepared: readonly Preparation[]
}

/** Follows one wait for a scenario's trace. */
export interface TracedWait {
  /** Before each look is judged, which for an action may send the input. */
  looked(looked: LookResult): Promise<void>
  end(hasFailed: boolean): Promise<void>
}

export interface ScenarioContext {
  readonly people: People
  readonly api: ApiState
  readonly backEnd: BackEndState
  /** The suite's folder. */
  readonly root: string
  readonly device: Device
  /** `this.driver`, for a suite that has code. */
  readonly webdriverIO?: Browser
  readonly pages: Pages
  readonly profile: Profile
  readonly lastSeen: LastSeen
  readonly memory: Memory
  /** Present while the scenario is recorded for a trace. */
  tracer?(action: Action, target: Target, purpose: Purpose): TracedWait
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
    step: { readonly value: string; readonly at?: Position; readonly argument?: StepArgument },
    values: Readonly<Record<string, string>>,
  ): Promise<void>
  /** Takes steps from the terminal, until the person there goes on. */
  pause?(): Promise<void>
  /** Adds a line to the report, under the running step. */
  note(text: string): void
  /** For a method's step: whether it only checks a state that lasts, and so can be run again. */
  isLastingCheck(step: string, values: Readonly<Record<string, string>>): boolean
  attach(name: string, mediaType: string, content: Buffer): void
}

/** By Cucumber's world: that of whoever is acting. */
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
