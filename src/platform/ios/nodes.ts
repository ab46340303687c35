// What a find request says of each element, as a node.
import type { Target } from '../../suite/locators/references'
import { asRect, asText, type Attributes, elementId, encloses, isTrue, type NativeNode } from '../native/node'
import { fieldTypes, prefix } from './selectors'

export const attributes = [
  'type',
  'label',
  'rect',
  'enabled',
  'displayed',
  'attribute/name',
  'attribute/value',
  'attribute/placeholderValue',
  'attribute/hittable',
]

export function iosNode(found: Attributes): NativeNode {
  const type = asText(found.type).slice(prefix.length)
  const [label, shown, hint] = [found.label, found['attribute/value'], found['attribute/placeholderValue']].map(
    asText,
  ) as [string, string, string]
  const editable = fieldTypes.includes(type)
  return {
    id: elementId(found),
    type,
    visible: isTrue(found.displayed),
    enabled: isTrue(found.enabled),
    rect: asRect(found.rect),
    text: editable || type === 'StaticText' ? shown || label : label,
    name: asText(found['attribute/name']),
    // An empty field gives its placeholder as its value.
    value: editable ? (shown === hint ? '' : shown) : shown || undefined,
    editable,
    password: type === 'SecureTextField',
    summary: { type: asText(found.type), accessibility: asText(found['attribute/name']), text: label },
    attributes: found,
  }
}

/** A row takes its name and label from the text inside it, and a person sees one thing there. */
export function withoutEchoes(nodes: readonly NativeNode[], { strategy }: Target): readonly NativeNode[] {
  if (/^(class|role)$/.test(strategy)) return nodes
  const echoes = (inner: NativeNode, outer: NativeNode): boolean =>
    inner.type !== outer.type &&
    encloses(outer.rect, inner.rect) &&
    inner.text !== '' &&
    outer.text.includes(inner.text)
  // The outer one is kept, since it is the one that can be disabled.
  return nodes.filter((node, index) => !nodes.slice(0, index).some((outer) => echoes(node, outer)))
}
