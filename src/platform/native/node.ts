// What Android and iOS have in common: a query goes to Appium, and nodes come back with their attributes.
import type { Target } from '../../suite/locators/references'
import { containsText, containsWords, sameText } from '../../core/text'
import type { Match } from '../device'
import type { NodeSummary } from '../screen-node'
import { centreOf, type Rect } from '../surface'

export { centreOf, type Rect }

export interface NativeNode {
  readonly id: string
  /** Short, such as `Button`. */
  readonly type: string
  readonly visible: boolean
  readonly enabled: boolean
  readonly rect: Rect
  /** What it shows itself. An empty field shows its hint. */
  readonly text: string
  /** The content description, or the iOS name. */
  readonly name: string
  /** Only fields and the like have one, and a hint is not it. */
  readonly value?: string
  readonly editable: boolean
  readonly password: boolean
  readonly summary: NodeSummary
  /** Only Android tells. */
  readonly scrollable?: boolean
  /** All that the server said of it. */
  readonly attributes?: Attributes
}

export interface Query {
  readonly using: string
  readonly value: string
  /** Decides among the nodes that a lenient pattern found. */
  readonly keeps?: (node: NativeNode) => boolean
}

/** One element of a find request's answer, when the `shouldUseCompactResponses` setting is off. */
export type Attributes = Readonly<Record<string, unknown>>

export function readsAs(strategy: Target['strategy'], wanted: string): (node: NativeNode) => boolean {
  if (strategy === 'text') return (node) => sameText(node.text, wanted)
  if (strategy === 'contains') return (node) => containsText(node.text, wanted)
  // What was just typed into a field is no evidence that the app shows it.
  return (node) => !node.editable && containsWords(node.text, wanted)
}

export function controlOf({ type, attributes }: NativeNode): Match['control'] {
  if (isTrue(attributes?.['attribute/checkable']) || /^(CheckBox|Switch|Toggle|RadioButton)$/.test(type))
    return 'checkbox'
  if (/Spinner$|^Picker(Wheel)?$/.test(type)) return 'chooser'
  return /SeekBar$|^(Slider|RatingBar)$/.test(type) ? 'slider' : undefined
}

export function elementId(attributes: Attributes): string {
  return String(attributes['element-6066-11e4-a52e-4f735466cecf'] ?? attributes.ELEMENT)
}

/** Android answers with the text "true", and iOS with true or 1. */
export function isTrue(value: unknown): boolean {
  return value === true || value === 'true' || value === 1
}

export function asText(value: unknown): string {
  return value === null || value === undefined ? '' : String(value)
}

export function asRect(value: unknown): Rect {
  return { x: 0, y: 0, width: 0, height: 0, ...(value as Partial<Rect> | undefined) }
}

export function largestFirst(nodes: readonly NativeNode[]): NativeNode[] {
  return nodes.toSorted((one, other) => other.rect.width * other.rect.height - one.rect.width * one.rect.height)
}

export function encloses(outer: Rect, inner: Rect): boolean {
  const { x, y } = centreOf(inner)
  const holdsCentre = x >= outer.x && x <= outer.x + outer.width && y >= outer.y && y <= outer.y + outer.height
  return holdsCentre && outer.width >= inner.width && outer.height >= inner.height
}
