// The one interface behind which the platforms differ.
import type { Driver } from '../webdriver/connection'
import type { Launch } from '../devices/launch'
import type { Capabilities, Profile } from '../suite/model'
import type { Target } from '../suite/locators/references'
import type { Ability, DeviceAbilities, Direction, ElementAbilities, Keystroke, Support } from './abilities'
import type { NodeSummary, ScreenNode } from './screen-node'
import type { Rect, Surface } from './surface'

export type { Driver }
export { saysSessionIsLost } from '../webdriver/errors'

/**
 * Why an element is looked for. For an action the platform also brings it into reach, and says what is in the way.
 * `state`, `toggle` and `upload` also find a checkbox or a file input that is hidden behind what stands for it.
 * `toggle` is otherwise `state` and `tap` in one, though no tap may follow. `touch` is for any action not named here.
 */
export type Purpose = 'see' | 'read' | 'state' | 'tap' | 'fill' | 'type' | 'toggle' | 'touch' | 'upload'

export function isAction(purpose: Purpose): boolean {
  return purpose !== 'see' && purpose !== 'read' && purpose !== 'state'
}

/** One element that a person can see. */
export interface Match extends Partial<ElementAbilities> {
  /** Such as `the Button "Log in"`. */
  readonly description: string
  /** Never holds what was typed into a field. */
  readonly summary?: NodeSummary
  /** Where it is on the screen. */
  rect(): Promise<Rect>
  /** Some of it lies outside the window, which on the web is still visible. */
  readonly outOfView?: boolean
  readonly enabled: boolean
  /** With the purpose `state`: how a form's value is put into it, if not as text. */
  readonly control?: 'checkbox' | 'chooser' | 'slider' | 'file'
  /** What keeps the action from happening now, such as `is covered by the div "Loading"`. */
  readonly obstacle?: string
  text(): Promise<string>
  /** With the purpose `read`, where a style changes the letter case of its text: the text without that. */
  readonly writtenText?: string
  /** Undefined for an element that holds no value. */
  value(): Promise<string | undefined>
  /** Each action resolves to false when it is certain that nothing reached the app, so that it may be tried again. */
  tap(): Promise<boolean>
  fill(text: string): Promise<boolean>
  type(text: string): Promise<boolean>
}

/** The outcome of one look at the screen. */
export interface LookResult {
  readonly matches: readonly Match[]
  /** For each match that a person cannot see, why not. */
  readonly hidden: readonly string[]
  /** With `index`: how many visible matches there were to choose from. */
  readonly among?: number
  /** The `within` or `frame` that was not there. */
  readonly missing?: Target
  /** The words show inside a frame, which only a locator with `frame:` is sought in. So they are not absent. */
  readonly framed?: true
  /** None of the `watched` elements is showing. Left out when one may be, or when the look could not tell. */
  readonly uninterrupted?: true
  /** The screen changed under the look, which therefore proves nothing. */
  readonly unsettled?: true
  /** When a picture or read text was not found: what came closest, and the screenshot with that marked. */
  readonly miss?: { readonly remark: string; picture(): Promise<Buffer> }
}

/** What the steps that are still to come will ask of a device, as far as their text tells. */
export interface Outlook {
  /** What the checks that follow the next step look for, up to any other kind of step. */
  readonly checks: readonly Target[]
  /** What the step after those acts on, if it is an action. */
  readonly action?: Target | 'address'
  /** The words of all the toasts that are still to be checked. Empty words fit any. */
  readonly toasts: readonly string[]
  /** Some of the suite's own code is still to run, and may ask for anything. */
  readonly hasCode: boolean
}

export interface Device {
  /** Leaves nothing of the last scenario. False when only a new session can do that. */
  reset(sessionIsNew: boolean): Promise<boolean>
  open(address: string): Promise<void>
  /** Puts back what the scenario changed on the device, whatever the profile's `reset`. Free if that was nothing. */
  restore?(): Promise<void>
  readonly abilities?: Partial<DeviceAbilities>
  /**
   * Given the last look, it may take a moment to let the screen change first. `watched` has one proof of each
   * interruption, to be looked out for if that costs no further request.
   */
  look(target: Target, purpose: Purpose, last?: LookResult, watched?: readonly Target[]): Promise<LookResult>
  /** For a driver that hides its errors: whether a look that found nothing had really looked, at an app that runs. */
  confirmsAbsence?(target: Target): Promise<boolean | undefined>
  /** Whether the last proof of an absence met an alert, or not the app. It costs no request. */
  mayHaveOverlay?(): boolean
  /** Told before each step of a scenario. */
  foresee?(outlook: Outlook): void
  /** It cannot tell that something lies on top of an element and would take the tap. */
  readonly blindToCovers?: true
  /** A search through a list: each call scrolls once, and gives false when there is nowhere left to go. */
  scroller(target: Target, only?: Direction): () => Promise<boolean>
  /** Brings a visible match into view, where being visible does not mean that already. */
  reveal(target: Target): Promise<void>
  /** Why the app is not there to be looked at (it crashed, the page did not load), if so. */
  trouble(): Promise<string | undefined>
  /** For after the last step: `trouble`, unless the app was seen after the last action or was ended on purpose. */
  crash?(): Promise<string | undefined>
  readonly surface: Surface
  screenshot(): Promise<Buffer>
  source(): Promise<{ readonly text: string; readonly mediaType: string }>
  /** Given a target in a frame, or one just looked for in a web view, the outline of that. */
  screen(around?: Target): Promise<ScreenNode>
  /** The app's package or bundle id. */
  readonly appId?: string
}

export interface Problem {
  readonly cause: string
  readonly remedy: string
}

export interface Adapter {
  readonly launch: Launch
  device(driver: Driver, profile: Profile, requested: Capabilities): Device
  /** What is wrong with a locator on this platform, as far as that can be told with no device. */
  locatorProblem(target: Target): Problem | undefined
  addressProblem(address: string, profile: Profile): Problem | undefined
  readonly support?: Support
  /** Why this profile cannot do it, whatever `support` says; or, for what is not supported, what to do instead. */
  abilityProblem?(ability: Ability, profile: Profile): Problem | undefined
  keyProblem?(keystroke: Keystroke): Problem | undefined
}

export { StepFailure } from '../core/failure'

export const unsettled: LookResult = { matches: [], hidden: [], unsettled: true }
