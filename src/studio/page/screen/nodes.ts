// Finds the node of a screen that a point means, or that a node of an earlier screen has become.
import type { Box, NodeView, ScreenView } from '../../inspecting/protocol'

/** The control or the smallest thing on top at a point, or else with `anything` the smallest node at all. */
export function nodeAt({ nodes }: ScreenView, x: number, y: number, anything: boolean): NodeView | undefined {
  const holds = (box: Box): boolean => x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height
  const under = nodes.filter(({ hit, covers }) => hit && holds(hit) && !covers?.some(holds))
  const area = ({ box }: NodeView): number => box.width * box.height
  // Of two with one size, the later is inside or on top.
  const smallest = under.toSorted((one, other) => area(one) - area(other) || other.at - one.at)
  // On a canvas it is the point that counts, and a step on an element goes to its middle.
  if (smallest[0]?.noun === 'canvas') return anything ? smallest[0] : undefined
  const thing = smallest.map((node) => nodes[node.partOf ?? -1] ?? node).find(isThing)
  const around = nodes[thing?.parent ?? -1]
  // On iOS a button or a row holds a label that only repeats its own.
  if (around?.clickable && !thing?.clickable && around.label === thing?.label) return around
  return thing ?? (anything ? smallest[0] : undefined)
}

/** A person would take it for a thing, as they would not a container. */
export function isThing({ clickable, control, label, noun }: NodeView): boolean {
  return clickable || control !== undefined || (label !== undefined && noun !== 'Application')
}

/** Undefined where that is not certain. Look-alikes are told apart by the words around them. */
export function successorOf(
  old: NodeView,
  before: readonly NodeView[],
  after: readonly NodeView[],
): NodeView | undefined {
  const isAlike = ({ noun, id, label, visible }: NodeView): boolean =>
    noun === old.noun && id === old.id && label === old.label && visible === old.visible
  let [twins, alike] = [before.filter(isAlike), after.filter(isAlike)]
  if (twins.length > 1 || alike.length > 1) {
    const words = wordsAround(old, before)
    twins = twins.filter((node) => wordsAround(node, before) === words)
    alike = alike.filter((node) => wordsAround(node, after) === words)
  }
  if (twins.length === alike.length) return alike[twins.findIndex(({ at }) => at === old.at)]
  // A counter has other words after each click.
  const same = before.length === after.length && alike.length === 0 ? after[old.at] : undefined
  return same?.noun === old.noun && same.id === old.id && same.box.y === old.box.y && !after.some(isAlike)
    ? same
    : undefined
}

/** The first other label in the nearest ancestor that has one. */
function wordsAround(node: NodeView, nodes: readonly NodeView[]): string | undefined {
  for (let outer = nodes[node.parent ?? -1]; outer; outer = nodes[outer.parent ?? -1]) {
    for (let at = outer.at + 1; (nodes[at]?.parent ?? -1) >= outer.at; at++) {
      const { label, visible, control } = nodes[at] as NodeView
      if (visible && !control && label && label !== node.label) return label
    }
  }
  return undefined
}
