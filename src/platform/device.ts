// The one interface behind which the platforms differ.
import type { Driver } from '../webdriver/session'
import type { Launch } from '../devices/launch'
import type { Capabilities, Profile } from '../suite/model'
import type { Target } from '../suite/locators/references'
import type { Ability, DeviceAbilities, Direction, ElementAbilities, Keystroke, Support } from './abilities'
import type { NodeSummary, ScreenNode } from './screen-node'
import type { EvidenceSource, EvidenceContext, PageSnapshot } from './evidence'
import type { Naming } from './nearest/naming'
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
  /** With the purpose `state`: it is, or holds, a text field. */
  readonly takesText?: boolean
  /** What keeps the action from happening now, such as `is covered by the div "Loading"`. */
  readonly obstacle?: string
  /** The platform cannot see every cover, so an interruption that shows is dismissed before an action. */
  readonly mayBeCovered?: boolean
  /** It is a chooser whose list is showing, and may well be what covers it. */
  readonly isOpen?: true
  /** With the purpose `read`: its place among the matches as a person reads them, where that is not their order. */
  readonly screenOrder?: number
  text(): Promise<string>
  /** With the purpose `read`, where a style changes the letter case of its text: the text without that. */
  readonly writtenText?: string
  /** Undefined for an element that holds no value. */
  value(): Promise<string | undefined>
  /** Each action resolves to false when it is certain that nothing reached the app, so that it may be tried again. */
  tap(): Promise<boolean>
  /** `reshaped` is told what the field holds afterwards, where that is known and is not the text. */
  fill(text: string, reshaped?: (holds: string) => void): Promise<boolean>
  type(text: string, reshaped?: (holds: string) => void): Promise<boolean>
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
  /** Finds that out where it takes more requests. */
  isFramed?(): Promise<boolean>
  /** None of the `watched` elements is showing. Left out when one may be, or when the look could not tell. */
  readonly uninterrupted?: true
  /** The screen changed under the look, which therefore proves nothing. */
  readonly unsettled?: true
  /** Asked before an absence is believed. Without it, the device's `trouble` decides. */
  doubt?(): Promise<Doubt | undefined>
  /** With `wantsPeers` and one match: all nodes of its type, itself too, unless they are very many. */
  readonly peers?: readonly NodeSummary[]
  /** On a phone: the tree that this look has read. It costs no request. */
  screen?(): Promise<ScreenNode>
  /** When a picture or read text was not found: what came closest, and the screenshot with that marked. */
  readonly miss?: { readonly remark: string; picture(): Promise<Buffer> }
}

/** Why finding nothing does not show that nothing is there. */
export interface Doubt {
  /**
   * `trouble` will not pass. An `overlay` hides the app, but a scenario may be about what is on it. A `banner` goes by
   * itself, and after a `change` another look may tell.
   */
  readonly kind: 'trouble' | 'overlay' | 'banner' | 'change'
  readonly cause: string
  /** What an earlier step could do about it, such as `Unlock it`. */
  readonly remedy?: string
  /** The target was on the screen that the overlay hides, so the step is not about the overlay. */
  readonly wasBehind?: boolean
}

export interface Device {
  /** The device for the session's next scenario, which keeps what this one has learnt of the session. */
  forNextScenario(): Device
  /** Leaves nothing of the last scenario. False when only a new session can do that. */
  reset(sessionIsNew: boolean): Promise<boolean>
  /** `isKnown` is false for an address that no page has, of which the device must see that it led somewhere. */
  open(address: string, isKnown?: boolean): Promise<void>
  /** Puts back what the scenario changed on the device, whatever the profile's `reset`. Free if that was nothing. */
  restore(): Promise<void>
  readonly abilities: Partial<DeviceAbilities>
  /**
   * Given the last look, it may take a moment to let the screen change first. `watched` has one proof of each
   * interruption, to be looked out for if that costs no further request.
   */
  look(target: Target, purpose: Purpose, last?: LookResult, watched?: readonly Target[]): Promise<LookResult>
  /** A search through a list: each call scrolls once, and gives false when there is nowhere left to go. */
  scroller(target: Target, only?: Direction): () => Promise<boolean>
  /** Brings a visible match into view, where being visible does not mean that already. */
  reveal(target: Target): Promise<void>
  /** Why the app is not there to be looked at (it crashed, the page did not load), if so. */
  trouble(): Promise<string | undefined>
  /** For after the last step: `trouble`, unless the app was seen after the last action or was ended on purpose. */
  crash(): Promise<string | undefined>
  readonly surface: Surface
  screenshot(): Promise<Buffer>
  source(): Promise<{ readonly text: string; readonly mediaType: string }>
  /** Given a target in a frame, or one just looked for in a web view, the outline of that. */
  screen(around?: Target): Promise<ScreenNode>
  /** Only a browser has it. Undefined while it shows nothing. */
  snapshot?(): Promise<PageSnapshot | undefined>
  /** The app's package or bundle id. */
  readonly appId: string | undefined
}

export interface Problem {
  readonly cause: string
  readonly remedy: string
}

export interface Adapter {
  readonly launch: Launch
  device(driver: Driver, profile: Profile, requested: Capabilities): Device
  /** Called once the app has been reset. */
  evidence?(occasion: EvidenceContext): EvidenceSource
  /** How locators are written for its nodes. */
  readonly naming: Naming
  /** What is wrong with a locator on this platform, as far as that can be told with no device. */
  locatorProblem(target: Target): Problem | undefined
  addressProblem(address: string, profile: Profile): Problem | undefined
  readonly support?: Support
  /** Why this profile cannot do it, whatever `support` says; or, for what is not supported, what to do instead. */
  abilityProblem?(ability: Ability, profile: Profile): Problem | undefined
  /** A top-level key of the profile that this platform or browser cannot follow. */
  profileProblem?(profile: Profile): (Problem & { readonly key: string }) | undefined
  keyProblem?(keystroke: Keystroke): Problem | undefined
}

export const unsettled: LookResult = { matches: [], hidden: [], unsettled: true }

export async function doubtAbout(device: Device, looked: LookResult): Promise<Doubt | undefined> {
  if (looked.doubt) return looked.doubt()
  const cause = await device.trouble()
  return cause === undefined ? undefined : { kind: 'trouble', cause }
}
