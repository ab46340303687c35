// What the page may ask for recording: each intent is carried out by running the step that says it.
export type NodeVerb =
  | 'tap'
  | 'double tap'
  | 'long press'
  | 'right click'
  | 'hover'
  | 'scroll to'
  | 'see'
  | 'has text'
  | 'has value'
  | 'is checked'
  | 'is enabled'

export type NodeIntent =
  | { readonly verb: NodeVerb; readonly node: number }
  | {
      readonly verb: 'fill' | 'choose' | 'set'
      readonly node: number
      readonly text: string
      readonly secret?: boolean
    }

export type ScreenIntent =
  | { readonly verb: 'swipe'; readonly direction: 'up' | 'down' | 'left' | 'right' }
  /** As shares from 0 to 1 of the screen. */
  | { readonly verb: 'tap at'; readonly x: number; readonly y: number }
  | { readonly verb: 'back' | 'enter' | 'accept' | 'dismiss' }
  | { readonly verb: 'open page' | 'on page' | 'open address'; readonly text: string }

export type Intent = NodeIntent | ScreenIntent | { readonly verb: 'switch tab'; readonly tab: string }

export interface Setting {
  /** The snapshot that the intent's node is in. */
  readonly screen: string
  /** Where new elements go. */
  readonly page: string
  readonly language: 'en' | 'zh'
  /** The user has scrolled by the wheel since the last step, which a replay will not do. */
  readonly scrolled?: boolean
  /** The `chooser` of the step before. A tap on an option is then a choice from that. */
  readonly chooser?: string
}

export interface Recorded {
  /** Without its keyword. */
  readonly text: string
  readonly kind: 'given' | 'when' | 'then'
  /** The step that goes before it, and scrolls to where it happens. */
  readonly scroll?: string
  /** The element that it works on, if that is a list which the page draws itself. */
  readonly chooser?: string
  /** A tap on an option has become `I choose`, which also opens the list. */
  readonly isChoice?: true
  /** The number by which its change to a locator file is undone. */
  readonly change?: number
  /** The element that was added for it, as `page.element`. */
  readonly added?: string
  /** The variable that a run from the command line will need. */
  readonly secret?: string
}

export interface RecordingCalls {
  /** Runs the step, and only if it passes saves the element that it needs. The page appends it to the feature. */
  record(intent: Intent, setting: Setting): Promise<Recorded>
  /** Runs it, and saves nothing. */
  perform(intent: Intent, screen: string): Promise<void>
}
