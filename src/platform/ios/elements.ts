// Asks WebDriverAgent for elements, and pairs them with the nodes of a page source.
import { now } from '../../core/clock'
import { type Rect, sameRect } from '../../screen/geometry'
import type { UiNode } from '../../screen/tree'
import type { PhoneSession } from '../native/session'
import { asText, type Attributes, elementId, isTrue } from '../native/values'
import { prefix } from './screen'
import { quoted } from './selectors'

export interface IosElement {
  readonly id: string
  /** Such as `Button`. */
  readonly type: string
  readonly name: string
  readonly rect: Rect
  readonly visible: boolean
  readonly hittable: boolean
  /** When the driver said so. */
  readonly at: number
}

/** The last two are dear, and are what a quick page source lacks. */
export const attributes = ['type', 'rect', 'attribute/name', 'displayed', 'attribute/hittable']

export const byPredicate = '-ios predicate string'

export async function find(
  phone: PhoneSession,
  value: string,
  using = byPredicate,
  from?: string,
): Promise<IosElement[]> {
  return (await phone.find(using, value, attributes, from)).map(elementOf)
}

export function ofType(...types: readonly string[]): string {
  return `type IN {${types.map((type) => `"${prefix}${type}"`).join(', ')}}`
}

export function elementOf(found: Attributes): IosElement {
  return {
    id: elementId(found),
    type: asText(found.type).slice(prefix.length),
    name: asText(found['attribute/name']).replace(/^\s+$/, ''),
    rect: { x: 0, y: 0, width: 0, height: 0, ...(found.rect as Partial<Rect> | undefined) },
    visible: isTrue(found.displayed),
    hittable: isTrue(found['attribute/hittable']),
    at: now(),
  }
}

/** Finds these nodes and as little else as it can: by name where that tells, since they may move, and else by place. */
export function predicateFor(nodes: readonly UiNode[]): string {
  if (nodes.length > 50) return ofType(...new Set(nodes.map(({ type }) => type)))
  const tests = nodes.map((node) => {
    const { x, y, width, height } = node.rect
    const place = `rect.x == ${x} AND rect.y == ${y} AND rect.width == ${width} AND rect.height == ${height}`
    return `(type == ${quoted(node.fullType)} AND ${hasOwnName(node) ? `(name == ${quoted(node.id)} OR (${place}))` : place})`
  })
  return [...new Set(tests)].join(' OR ')
}

/** Nodes that are alike in everything come in the same order from both. */
export function elementFor(node: UiNode, elements: readonly IosElement[]): IosElement | undefined {
  const ofItsType = elements.filter(({ type }) => type === node.type)
  const there = ofItsType.filter(({ rect }) => sameRect(rect, node.rect))
  const twins = there.filter(({ name }) => name === node.id)
  if (twins.length > 1) return twins[node.tree.nodes.filter((other) => areAlike(other, node)).indexOf(node)] ?? twins[0]
  const named = twins[0] ?? (hasOwnName(node) ? ofItsType.find(({ name }) => name === node.id) : undefined)
  // A countdown has another name by now. So has a row that a scroll has brought, and that one is not this.
  const isCounting = ({ name }: IosElement): boolean => name.replace(/\d+/g, '') === node.id.replace(/\d+/g, '')
  return named ?? (hasOwnName(node) && !node.parent?.scrolls ? there.find(isCounting) : undefined)
}

export function areAlike(one: UiNode, other: Pick<UiNode, 'type' | 'id' | 'rect'>): boolean {
  return one.type === other.type && one.id === other.id && sameRect(one.rect, other.rect)
}

function hasOwnName(node: UiNode): boolean {
  return (
    node.id !== '' &&
    !node.tree.nodes.some((other) => other.id === node.id && other.type === node.type && other !== node)
  )
}
