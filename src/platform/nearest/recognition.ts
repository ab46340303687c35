// Recognises an element by what has stayed the same since it was last seen.
import { sameText } from '../../core/text'
import type { NodeSummary, ScreenNode } from '../screen-node'
import type { Outline } from './outline'

/** The node of the old type that alone still has the old id, label or text. Each of those that fits is one vote. */
export function recognised(outline: Outline, before: NodeSummary): ScreenNode | undefined {
  const ofType = outline.visible.filter(({ type }) => type === before.type)
  const votes = traits.flatMap((trait) => {
    const old = before[trait]
    const bearers = old ? ofType.filter((node) => sameText(node[trait] ?? '', old)) : []
    return bearers.length === 1 ? bearers : []
  })
  const count = (node: ScreenNode): number => votes.filter((vote) => vote === node).length
  return votes.toSorted((one, other) => count(other) - count(one))[0]
}

/** Where the votes tie, the earlier trait decides. An id comes last, since rows of a list share theirs. */
const traits = ['testId', 'text', 'accessibility', 'id'] as const
