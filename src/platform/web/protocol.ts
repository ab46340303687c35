// What Node and the script inside the page say to each other.
import type { Side } from '../../core/neighbours'
import type { Match, Purpose } from '../device'
import type { NodeSummary } from '../screen-node'
import type { Rect } from '../surface'

export type Selector =
  | { readonly kind: 'css' | 'xpath' | 'label' | 'name'; readonly value: string }
  | { readonly kind: 'attribute'; readonly name: string; readonly value: string }
  | { readonly kind: 'role'; readonly value: string; readonly name?: string }
  | TextSelector

export interface TextSelector {
  readonly kind: 'text'
  readonly value: string
  readonly extent: 'whole' | 'part' | 'words' | 'toast'
  readonly among?: string
  readonly ignoreCase?: boolean
}

/** Outermost first: each link is looked for inside the visible matches of the one before. */
export type Chain = readonly Link[]

export interface Link {
  readonly selector: Selector
  /** Text that a match must hold. */
  readonly holds?: TextSelector
  readonly neighbours?: readonly { readonly side: Side; readonly chain: Chain }[]
  readonly index?: number
}

export interface Question {
  readonly chain: Chain
  /**
   * `enter` is for a frame that the next question will be asked in, `flip` for the tap of a toggle, `drop` for where a drag ends,
   * `open` for the click on the chooser inside a wrapper.
   */
  readonly purpose: Purpose | 'enter' | 'flip' | 'drop' | 'open'
  /** The input will come from a finger. */
  readonly byTouch?: boolean
  /** It only serves to confirm the last action, whose toasts still count. */
  readonly isAside?: true
  readonly wantsPeers?: true
  /** The proofs of interruptions. */
  readonly watched?: readonly Chain[]
  /** The fingerprint of the last answer. The page holds back an equal one for a moment, in case things change. */
  readonly unlike?: string
}

export interface Point {
  readonly x: number
  readonly y: number
}

export interface Seen {
  readonly description: string
  readonly summary?: NodeSummary
  readonly peers?: readonly NodeSummary[]
  /** In its own document's viewport. For a frame, where its content is. */
  readonly rect: Rect
  readonly outOfView: boolean
  readonly enabled: boolean
  readonly obstacle?: string
  readonly isOpen?: true
  /** With `touch`: a chooser lies inside it, which `point` may miss. */
  readonly wrapsChooser?: boolean
  readonly screenOrder?: number
  readonly text?: string
  readonly writtenText?: string
  readonly value?: string
  /** Where input reaches it, in the viewport of its own frame. */
  readonly point?: Point
  /** With `drop`, in place of `point`: nothing is guarded. */
  readonly spot?: Point
  /** With `touch`: what shows of it, measured from `point`. */
  readonly area?: Rect
  /** Nothing keeps the action from happening. */
  readonly ready?: true
  readonly state?: State
  /** The app keeps drawing it anew, which would tear a mouse's press from its release. */
  readonly restless?: boolean
  /** With `enter`: the driver's reference to it. */
  readonly element?: unknown
  readonly field?: Field
}

export interface State {
  readonly checked?: boolean | 'mixed'
  readonly focused: boolean
  readonly takesText: boolean
  readonly attributes: readonly (readonly [name: string, value: string])[]
  readonly control?: Match['control']
}

export interface Option {
  readonly selected: boolean
  readonly multiple: boolean
  /** How many arrow keys reach it, from the first option or the last. */
  readonly presses: number
  readonly fromEnd: boolean
  /** In a list that is always open: where it is, measured from the look's `point`. */
  readonly offset?: Point
}

/** Of a chooser that is no `<select>`. */
export interface ChooserState {
  readonly enabled: boolean
  /** Undefined where nothing tells. */
  readonly isOpen?: boolean
  readonly showsIt: boolean
}

/** What a search through its list came to. */
export type Sought =
  | { readonly refusal: string }
  | { readonly isFound: true; readonly isChosen: boolean; readonly isMarked: boolean }
  | {
      readonly offered: readonly string[]
      readonly isOpen: boolean
      readonly hasMore: boolean
      readonly takesText: boolean
    }

export interface Slider {
  readonly min: number
  readonly max: number
  readonly now: number
  readonly step?: number
  /** Where a click gives `min` and where `max`, measured from the look's `point`. */
  readonly track?: { readonly from: number; readonly to: number; readonly y: number }
  /** Where to grip one that the page has drawn itself, from the look's `point`, and the way from `min` to `max`. */
  readonly knob?: { readonly at: Point; readonly travel: Point }
}

export interface Field {
  /** The input's type, `textarea` or `editable`. */
  readonly kind: string
  readonly empty: boolean
  /** For dates and times: the parts in the order in which this browser shows them. */
  readonly order?: readonly string[]
}

export interface Answer {
  readonly matches: readonly Seen[]
  readonly framed?: true
  /** The words, which a frame of another origin may show. */
  readonly mayBeFramed?: string
  readonly uninterrupted?: true
  readonly hidden: readonly string[]
  readonly among?: number
  /** The link of the chain that had no match, if that was not the last. */
  readonly missing?: number
  readonly page?: 'blank' | 'loading' | 'error'
  readonly invalid?: string
  /** No action was made ready at this address before. */
  readonly isFirstAction?: true
  readonly fingerprint?: string
}

/** What became of the input that followed the last answer. */
export interface Receipt {
  /** It was about to reach something else, and was stopped before the app saw any of it. */
  readonly blocked: boolean
  /** Of a click: the page saw nothing of it, or the element was replaced or moved between the press and the release. */
  readonly inputFault?: 'unheard' | 'torn' | 'slipped'
  /** The pointer moved onto the element. */
  readonly hovered?: boolean
  /** Keys that went nowhere, because the field lost the focus meanwhile. */
  readonly lostKeys: number
  /** The field's value changed at some point. */
  readonly changed?: boolean
  readonly value?: string
}
