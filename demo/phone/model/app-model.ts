/** The format of an app for the simulated phone: plain data, so a JSON file can hold it. */
import type { Shape } from '../../canvas/shapes'

export type Platform = 'android' | 'ios'
/** It shapes the element tree. Compose is for Android and SwiftUI for iOS, and the other platform has its own views. */
export const toolkits = ['compose', 'flutter', 'react-native', 'swiftui'] as const
export type Toolkit = (typeof toolkits)[number]
export type Value = string | number | boolean

/**
 * Text in which `{name}` stands for a declared variable. Other braces stay as they are. The variables
 * `phone.NAME` are the phone's (see system.ts), and `event.NAME` tell of the last gesture or key (see {@link Handlers}).
 */
export type Template = string

/**
 * `"name"` holds when the variable is not '', 0 or false, and `"!name"` when it is. `"name=text"` and `"name!=text"`
 * compare it as text. A list holds when all its members do. The whole condition is a {@link Template}.
 */
export type Condition = string | Condition[]

export type Action =
  /** Names and text values are templates. */
  | { set: Record<Template, Value> }
  | { increment: Template; by?: number }
  /** `root` forgets the screens that "back" would return to. */
  | { go: string; root?: boolean }
  | { back: true }
  /** `after` is in ms. The actions are lost if the app stops first. */
  | { after: number; do: Actions }
  | { if: Condition; then: Actions; else?: Actions }
  /** Shown for 2000 ms unless `ms` says otherwise. */
  | { toast: Template; ms?: number }
  /** With `dialog`, Android says so in a dialog, as it does of an app that crashes again and again. */
  | { crash: true; dialog?: boolean }
  /** The screen keeps changing for this many ms, as with a spinner, so Android's server finds the app not idle. */
  | { busy: number }
  /** Android shows "isn't responding". */
  | { hang: true }
  /** The first of `buttons` runs `then`, and any other `else`. A `prompt` is the variable for what was typed. */
  | { alert: Template; message?: Template; prompt?: string; buttons?: string[]; then?: Actions; else?: Actions }
  /** Prompts for a permission, such as `camera`, unless the app has it. */
  | { ask: string }
  | { copy: Template }
  /** With `banner`, iOS shows it over the app for that many ms. */
  | { notify: Template; text: Template; banner?: number }
  /** Writes a file. */
  | { write: string; text: Template }
  /**
   * Such as `POST /api/orders`, to the address in the variable `server`, with `json` as its body. Each field of the
   * answer becomes a variable such as `response.id`. `else` runs after a failure, or a status of 400 or more.
   */
  | { request: Template; json?: Record<string, Template>; then?: Actions; else?: Actions }
  /** Again after this many ms, for as long as the screen stays. */
  | { every: number; do: Actions }

export type Actions = Action | Action[]

/**
 * - `label`, `button`, `image`, `field`, `switch`, `checkbox` and `slider` are leaves.
 * - `chooser` holds one of its `options`: a Spinner on Android, and a picker wheel on iOS.
 * - `container` groups its children.
 * - `row` is a clickable container whose `text` becomes a child label that is not clickable.
 * - `list` scrolls its children. Unless given a size, a vertical one takes the height that its siblings leave.
 * - `overlay` is a container that takes every tap within its bounds, by default the whole screen.
 * - `canvas` is one bare view in the element tree. Its `shapes` show only in screenshots, and may take taps.
 * - `webview` is a bare view too. On Android its `html` is a page of a real Chromium (see ../webview).
 */
export type NodeKind =
  | 'label'
  | 'button'
  | 'image'
  | 'field'
  | 'switch'
  | 'checkbox'
  | 'slider'
  | 'chooser'
  | 'container'
  | 'row'
  | 'list'
  | 'overlay'
  | 'canvas'
  | 'webview'

/** A gesture goes to the topmost node under it that has the handler, or else to the screen. */
export interface Handlers {
  /** Any node with `tap` is clickable. `event.x` and `event.y` are percentages of the screen. */
  tap?: Actions
  doubleTap?: Actions
  longPress?: Actions
  /** `event.direction` is the way that the finger moved. */
  swipe?: Actions
  /** A pull downwards, on a list only while it is at its top. */
  pull?: Actions
  /** `event.direction` is `in` or `out`, and `event.scale` a number. */
  pinch?: Actions
  /** Several fingers at once. `event.fingers` counts them. */
  touch?: Actions
  /** A `draggable` node was let go here. `event.dragged` is its text. */
  drop?: Actions
  /** For the field that has the focus, and for the screen. `event.key` is such as `Enter` or `Control+a`. */
  key?: Actions
}

/** A node of a screen. Lengths are points, on a screen of 390 by 844 when upright. Times are ms since the screen opened. */
export interface NodeModel extends Handlers {
  kind: NodeKind
  /** For a field without `bind`, its first value. */
  text?: Template
  /** Android: the resource id, which gets the package in front. iOS: the accessibility identifier. */
  id?: Template
  /** Android: a resource id with no package, as Compose and React Native give. iOS: the accessibility identifier. */
  testId?: Template
  /** Android: the content description. iOS: the accessibility label. */
  label?: Template
  /** The native class or element type, in place of the kind's usual one. Set it under `android` or `ios`. */
  class?: string

  /** The variable that a field or another control shows and changes. Without it the value lasts until the screen closes. */
  bind?: string
  hint?: Template
  password?: boolean
  maxLength?: number
  /** A chooser starts at the first. */
  options?: string[]
  /** A slider holds a whole number, by default from 0 to 100. */
  range?: [min: number, max: number]
  /** A long press picks it up. */
  draggable?: boolean

  /** Runs after each change to a field or another control. */
  change?: Actions
  /** Runs when Enter is pressed in a field. */
  submit?: Actions

  /** The node exists only while this holds. */
  when?: Condition
  enabledWhen?: Condition
  appearAfter?: number
  vanishAfter?: number
  enableAfter?: number
  /** The node and its children are replaced by equal ones this often, so references to them go stale. */
  rebuildEvery?: number
  /** For this long after it appears, the node slides in from the right. */
  slideFor?: number
  /** Laid out but not visible: Android leaves it out, iOS lists it as not visible. */
  hidden?: boolean

  /** `[x, y, width, height]` on the screen, outside the flow. Later nodes lie on top of earlier ones. */
  at?: [number, number, number, number]
  width?: number
  height?: number
  /** How children follow one another, and the way a list scrolls. The default is vertical. */
  direction?: 'vertical' | 'horizontal'
  /** A CSS colour for the background. */
  color?: string
  /** What a canvas draws. */
  shapes?: Shape[]
  /** A web view's page, or its lines. `fetch('/set?name=value')` in it sets a variable of the app. */
  html?: Template | Template[]
  /** False for a web view that opens no DevTools socket. */
  inspectable?: boolean

  /** The node is there this many times, and `{i}` counts from 1 in its texts, conditions, actions and children. */
  repeat?: number
  children?: NodeModel[]
  android?: Partial<NodeModel>
  ios?: Partial<NodeModel>
}

export interface ScreenModel extends Handlers {
  nodes: NodeModel[]
  /** Runs when the screen arrives. */
  open?: Actions
  /** Run when the app goes to the background, and when it comes back. */
  leave?: Actions
  return?: Actions
  shake?: Actions
  /** In place of the app's. */
  toolkit?: Toolkit
  /** On iOS a tap on nothing closes the keyboard, as it does in most apps, unless this is set. */
  keepsKeyboard?: boolean
  /** How long the previous screen stays, in ms, in place of the app's `latency`. */
  latency?: number
  android?: Partial<ScreenModel>
  ios?: Partial<ScreenModel>
}

/**
 * The variable `platform` is always there, so `"platform=ios"` is a condition. The intent extra `server`, or on iOS
 * the environment variable SERVER, sets the variable `server`.
 */
export interface AppModel {
  /** The Android package and the iOS bundle id. */
  id: string
  name: string
  /** On Android. The default is `.MainActivity`. */
  activity?: string
  toolkit?: Toolkit
  /** Variables that a restart returns to these values. */
  state?: Record<string, Value>
  /** Variables that outlive a restart, until the app's data is cleared. */
  stored?: Record<string, Value>
  /** Runs when the app starts without a link, and should `go` somewhere. */
  launch: Actions
  /** Deep links, by their whole URL. */
  links?: Record<string, Actions>
  /** How late each screen arrives, in ms. The default is 40. */
  latency?: number
  /** Its string resources, by language. The first language is the default. */
  strings?: Record<string, Record<string, string>>
  screens: Record<string, ScreenModel>
}
