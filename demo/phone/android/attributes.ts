/** What the server tells about an element, alone or inside the answer to a search. */
import { ServerError } from './errors'
import { boundsOf, type AndroidNode } from './hierarchy'
import type { Settings } from './settings'

export const elementKey = 'element-6066-11e4-a52e-4f735466cecf'

/** Always text or null: "true", never true. */
export function readAttribute(node: AndroidNode, alias: string): string | null {
  const name = attributeNamed(alias)
  if (name === undefined) {
    throw new ServerError(
      'unknown command',
      `'${alias}' attribute is unknown for the element. Known: ${readable.join(', ')}`,
    )
  }
  if (name === 'text') return node.attributes.text ?? ''
  return live(node).attributes[name] ?? (name.startsWith('is-') ? 'false' : name === 'extras' ? '' : null)
}

/** Nothing but the text can be read from a toast, since no view stands behind its node. */
export function live(node: AndroidNode): AndroidNode {
  if (!node.view) throw new ServerError('stale element reference', 'Only the text of a toast can be read')
  return node
}

export function describeElement(id: string, node: AndroidNode, settings: Settings): Record<string, unknown> {
  const answer: Record<string, unknown> = { ELEMENT: id, [elementKey]: id }
  if (settings.shouldUseCompactResponses) return answer
  // The names are not trimmed, and one that the server does not know is left out.
  for (const field of settings.elementResponseAttributes.split(',')) {
    const alias = /^attribute\/(.*)/.exec(field)?.[1] ?? /^(text|enabled|displayed|selected)$/.exec(field)?.[1]
    if (field === 'name') answer[field] = readAttribute(node, 'content-desc')
    else if (field === 'rect') answer[field] = boundsOf(live(node))
    else if (alias !== undefined && attributeNamed(alias)) answer[field] = readAttribute(node, alias)
  }
  return answer
}

/** The page source has more, such as `showing-hint`, which can be seen only there and by XPath. */
const readable =
  `checkable checked class clickable content-desc enabled focusable focused long-clickable package password
  resource-id scrollable selection-start selection-end selected text hint extras bounds displayed is-collection
  is-collection-item`.split(/\s+/)

const aliases = new Map([
  ['classname', 'class'],
  ['contentdescription', 'content-desc'],
  ['longclickable', 'long-clickable'],
  ['resourceid', 'resource-id'],
  ['name', 'text'],
  ['iscollection', 'is-collection'],
  ['iscollectionitem', 'is-collection-item'],
])

function attributeNamed(alias: string): string | undefined {
  const name = alias.toLowerCase()
  return readable.includes(name) ? name : aliases.get(name)
}
