// What each platform has to say for one of its nodes to be described and given a locator.
import type { Strategy } from '../../suite/model'
import { sameText } from '../../core/text'
import { xpathLiteral } from '../selectors/holes'
import type { ScreenNode } from '../screen-node'
import { kindOf } from './kinds'
import { descendantsOf, type Outline } from './outline'

/** One way to point at a node, which may turn out to match others too. */
export interface Way {
  readonly strategy: Strategy
  readonly value: string
  readonly name?: string
  /** The text of something in it, beside the strategy. */
  readonly text?: string
  matches(other: ScreenNode): boolean
}

export interface Naming {
  /** What a tester calls it: Button, Cell, link. */
  noun(node: ScreenNode): string
  /** The steadiest first. */
  ways(node: ScreenNode, appPackage?: string): Way[]
  /** For when no way singles the node out. The last of them names its type alone. */
  lastResorts(node: ScreenNode, outline: Outline): Way[]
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

/** An XPath for a node with no words of its own, by the label in it or in its row. It outlives a change of order. */
export function byLabelNearby(
  node: ScreenNode,
  outline: Outline,
  step: (node: ScreenNode) => string,
  attribute: string,
): Way[] {
  const labelIn = (row: ScreenNode): ScreenNode | undefined =>
    descendantsOf(row).find((inner) => inner.visible && inner.text !== undefined && kindOf(inner) !== 'field')
  const row = [node, ...outline.ancestors(node).slice(0, 3)].find(labelIn)
  const label = row && labelIn(row)
  if (!node.clickable || !label?.text || !row) return []
  const down = (to: ScreenNode): ScreenNode[] => {
    const line = [to, ...outline.ancestors(to)]
    return line.slice(0, line.indexOf(row)).reverse()
  }
  const [toLabel, toNode] = [down(label), down(node)]
  const below = (from: ScreenNode, depth: number): ScreenNode[] =>
    depth === 0 ? [from] : from.children.flatMap((child) => below(child, depth - 1))
  const steps = [
    `${step(row)}[${toLabel.map(() => '*').join('/')}/@${attribute}=${xpathLiteral(label.text)}]`,
    ...toNode.map((each) => (each === node ? step(node) : '*')),
  ]
  const matches = (other: ScreenNode): boolean => {
    const itsRow = [other, ...outline.ancestors(other)][toNode.length]
    if (other.type !== node.type || itsRow?.type !== row.type) return false
    return below(itsRow, toLabel.length).some(({ text }) => text === label.text)
  }
  return [{ strategy: 'xpath', value: `//${steps.join('/')}`, matches }]
}
