/** One element of the accessibility tree at one moment, as XCTest shows it to WebDriverAgent. */
import type { Point, Rect, View } from '../model/view'

export interface Snapshot {
  /** The element's identity from one snapshot to the next. */
  key: string
  type: string
  /** The accessibility identifier, or else the label. */
  name?: string
  label?: string
  value?: string
  placeholderValue?: string
  enabled: boolean
  visible: boolean
  accessible: boolean
  hasKeyboardFocus: boolean
  rect: Rect
  /** Where a finger would reach the element, if anywhere. */
  hitPoint(): Point | undefined
  children: Snapshot[]
  parent?: Snapshot
  view?: View
}

/** `type` is short, as in "Button". */
export function makeSnapshot(type: string, fields: Pick<Snapshot, 'key' | 'rect'> & Partial<Snapshot>): Snapshot {
  const snapshot: Snapshot = {
    type: `XCUIElementType${type}`,
    enabled: true,
    visible: true,
    accessible: accessibleTypes.test(type),
    hasKeyboardFocus: false,
    hitPoint: () => undefined,
    children: [],
    ...fields,
    name: fields.name || fields.label || undefined,
  }
  for (const child of snapshot.children) child.parent = snapshot
  return snapshot
}

export function isA(element: Snapshot, ...types: string[]): boolean {
  return types.some((type) => element.type === `XCUIElementType${type}`)
}

/** In document order. */
export function descendants(element: Snapshot): Snapshot[] {
  return element.children.flatMap(withDescendants)
}

export function withDescendants(element: Snapshot): Snapshot[] {
  return [element, ...descendants(element)]
}

/** The nearest first. */
export function ancestors({ parent }: Snapshot): Snapshot[] {
  return parent ? [parent, ...ancestors(parent)] : []
}

const accessibleTypes = /^(Button|Cell|Icon|Image|Key|Link|StaticText|Switch|TextView|\w+Field)$/
