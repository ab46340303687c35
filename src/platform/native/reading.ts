// What a phone's element says, and what can be told of it without touching it.
import type { Target } from '../../suite/locators/references'
import type { Match } from '../device'
import type { PhoneSession } from './handset'
import { controlOf, type NativeNode, type Query } from './node'

export function readingOf(node: NativeNode, text: string): Omit<Match, 'tap' | 'fill' | 'type'> {
  const label = node.password ? node.name : node.text || node.name
  return {
    description: `the ${node.type}${label ? ` "${label}"` : ''} at ${node.rect.x},${node.rect.y}`,
    summary: node.summary,
    rect: () => Promise.resolve(node.rect),
    enabled: node.enabled,
    control: controlOf(node),
    text: () => Promise.resolve(text),
    value: () => Promise.resolve(node.value),
  }
}

/** A row shows no text itself: its `labels` do. */
export async function textOf(
  phone: PhoneSession,
  labels: Query,
  node: NativeNode,
  { strategy }: Target,
): Promise<string> {
  if (node.editable) return node.value ?? ''
  // An iOS row repeats its first label, and stands in for that label when it is found by its text.
  if (node.text !== '' && (node.type !== 'Cell' || /^(text|contains)$/.test(strategy))) return node.text
  const shown = (await phone.find(labels, node)).filter((label) => label.visible && label.text !== '')
  return shown.map((label) => label.text).join('\n') || node.text
}
