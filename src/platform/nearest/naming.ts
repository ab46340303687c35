// What each platform has to say for one of its nodes to be described and given a locator.
import type { Strategy } from '../../suite/model'
import { sameText } from '../../suite/text'
import type { ScreenNode } from '../screen-node'

/** One way to point at a node, which may turn out to match others too. */
export interface Way {
  readonly strategy: Strategy
  readonly value: string
  readonly name?: string
  matches(other: ScreenNode): boolean
}

export interface Naming {
  /** What a tester calls it: Button, Cell, link. */
  noun(node: ScreenNode): string
  /** The steadiest first. */
  ways(node: ScreenNode, appPackage?: string): Way[]
  /** For when no way singles the node out. The last of them names its type alone. */
  lastResorts(node: ScreenNode): Way[]
  /** Whether two matches, one inside the other, count as one. */
  merges?(outer: ScreenNode, inner: ScreenNode): boolean
}

/** No way, or one that matches on a field being identical. */
export function byField(strategy: Strategy, node: ScreenNode, field: 'id' | 'testId' | 'accessibility'): Way[] {
  const value = node[field]
  return value ? [{ strategy, value, matches: (other) => other[field] === value }] : []
}

export function byText({ text }: ScreenNode): Way[] {
  if (!text?.trim()) return []
  const value = text.replace(/\s+/g, ' ').trim()
  return [{ strategy: 'text', value, matches: (other) => sameText(other.text ?? '', text) }]
}
