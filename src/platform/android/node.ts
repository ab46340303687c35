// An element of the UiAutomator2 server's answer as a node.
import { asRect, asText, type Attributes, elementId, isTrue, type NativeNode } from '../native/node'

export const attributes = [
  ...['name', 'text', 'rect', 'enabled', 'displayed'],
  ...['class', 'resource-id', 'hint', 'password', 'scrollable', 'checkable', 'checked', 'focused'].map(
    (name) => `attribute/${name}`,
  ),
]

export function hasFocus({ attributes }: NativeNode): boolean {
  return isTrue(attributes?.['attribute/focused'])
}

/** Flutter gives the text that it shows as the description. */
export function androidNode(found: Attributes, flutter: boolean): NativeNode {
  const type = asText(found['attribute/class']).replace(/^.*\./, '')
  const editable = /EditText|AutoComplete/.test(type)
  const text = asText(found.text) || (flutter && !editable && type !== 'ImageView' ? asText(found.name) : '')
  const rect = asRect(found.rect)
  return {
    id: elementId(found),
    type,
    visible: isTrue(found.displayed) && rect.width > 0 && rect.height > 0,
    enabled: isTrue(found.enabled),
    rect,
    text,
    name: asText(found.name),
    // An empty field gives its hint as its text.
    value: editable ? (text === found['attribute/hint'] ? '' : text) : undefined,
    editable,
    password: isTrue(found['attribute/password']),
    summary: {
      type: asText(found['attribute/class']),
      id: asText(found['attribute/resource-id']),
      accessibility: asText(found.name),
      text: editable ? '' : asText(found.text),
    },
    scrollable: isTrue(found['attribute/scrollable']),
    attributes: found,
  }
}
