/** What is on the phone's screen at one moment: the tree that each platform's server puts into its own dialect. */
import type { Shape } from '../../canvas/shapes'
import type { NodeKind, NodeModel, Toolkit } from './app-model'
import type { DialogKind } from './dialogs'

export interface Point {
  x: number
  y: number
}
export interface Size {
  width: number
  height: number
}
/** In the platform's own unit: pixels on Android, points on iOS. */
export interface Rect extends Point, Size {}

export interface View {
  /** The view's identity. A reference is stale once no view on the screen has its key. */
  key: string
  kind: NodeKind
  /** For a field, its value: unmasked, and '' when empty. For a chooser, the chosen option. */
  text: string
  id?: string
  testId?: string
  label?: string
  class?: string
  hint?: string
  password: boolean
  checked: boolean
  enabled: boolean
  focused: boolean
  clickable: boolean
  /** The whole view, even where it is scrolled out of sight. */
  frame: Rect
  /** The part that the screen and enclosing lists leave in sight, if any. What lies on top is not subtracted. */
  visible?: Rect
  scroll?: { direction: 'vertical' | 'horizontal'; offset: number; max: number }
  range?: { min: number; max: number; value: number }
  options?: string[]
  color?: string
  /** What a canvas shows now, in points on every platform. */
  shapes?: Shape[]
  children: View[]
  /** Its toolkit draws it itself, so Android has no drawing order for it. */
  unordered?: boolean
  /** The key of the view that a toolkit has added it to. */
  partOf?: string
  /** For iOS: a value that is not its kind's usual one, and whether a button holds its title once more. */
  value?: string
  hasTitle?: boolean
  /** The node that the view was made from. */
  node?: NodeModel
  /** For a view read from a page source: its tag and attributes, as and in the order written. */
  source?: { tag: string; attributes: Record<string, string> }
}

export interface Screen {
  /** `file` is a page source, whose `root` is the document element (`hierarchy` or `AppiumAUT`). */
  showing: 'app' | 'launcher' | 'file'
  /** The app that is showing. */
  owner?: { id: string; name: string }
  /** What hides the apps. It counts as the `launcher`. */
  cover?: 'lock' | 'shade'
  size: Size
  /** Units of a {@link Rect} to a point. */
  scale: number
  root: View
  /** A page source has none. */
  statusBar?: { frame: Rect; clock: string }
  keyboard?: Rect
  toast?: { key: string; text: string; frame: Rect }
  /** A modal dialog: a container of labels (`title`, `message`), a field (`input`) and buttons (`button1`…). */
  popup?: View
  popupKind?: DialogKind
  toolkit?: Toolkit
  /** A notification that iOS shows over the app. */
  banner?: string
}

export function makeView(view: Pick<View, 'key' | 'kind' | 'frame'> & Partial<View>): View {
  const flags = { password: false, checked: false, enabled: true, focused: false, clickable: false }
  return { text: '', ...flags, visible: view.frame, children: [], ...view }
}

/** The view and all below it, in document order. */
export function flatten(view: View): View[] {
  return [view, ...view.children.flatMap(flatten)]
}

export function contains(rect: Rect | undefined, { x, y }: Point): boolean {
  return rect !== undefined && x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height
}

export function intersect(a: Rect, b: Rect | undefined): Rect | undefined {
  if (!b) return undefined
  const x = Math.max(a.x, b.x)
  const y = Math.max(a.y, b.y)
  const width = Math.min(a.x + a.width, b.x + b.width) - x
  const height = Math.min(a.y + a.height, b.y + b.height) - y
  return width > 0 && height > 0 ? { x, y, width, height } : undefined
}

export function centre({ x, y, width, height }: Rect): Point {
  return { x: x + Math.floor(width / 2), y: y + Math.floor(height / 2) }
}

/** The part of a SwiftUI toggle that answers a tap. */
export function knobOf({ x, y, width, height }: Rect): Rect {
  return { x: x + width - 67, y: y + Math.floor((height - 31) / 2), width: 51, height: 31 }
}
