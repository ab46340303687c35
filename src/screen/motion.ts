// Compares two trees, to tell what is at rest and what has moved.
import { centreOf, sameRect } from './geometry'
import { descendantsOf, type UiNode, type UiTree } from './tree'

/**
 * A node is at rest when the tree before had it in the same place. It is `new` when that tree lacked it. A pulse or a
 * slow drift that could not take it from under a finger is rest.
 */
export function motionOf(node: UiNode, before: UiTree | undefined): 'at rest' | 'moving' | 'new' {
  const alike = (before?.nodes ?? []).filter((each) => each.visible && each.type === node.type && each.id === node.id)
  const twins = alike.filter(({ text, description }) => text === node.text && description === node.description)
  const [{ x, y }, slack] = [centreOf(node.rect), Math.min(node.rect.width, node.rect.height) / 16]
  const isHere = ({ rect }: UiNode): boolean => Math.hypot(centreOf(rect).x - x, centreOf(rect).y - y) <= slack
  // A countdown changes its text where it is.
  if ((twins.length > 0 ? twins : alike).some(isHere)) return 'at rest'
  return twins.length > 0 ? 'moving' : 'new'
}

/** The same container in a later tree. */
export function twinOf(node: UiNode, tree: UiTree): UiNode | undefined {
  const alike = tree.nodes.filter(({ type, id, depth }) => type === node.type && id === node.id && depth === node.depth)
  const distance = ({ rect }: UiNode): number => Math.hypot(rect.x - node.rect.x, rect.y - node.rect.y)
  return alike.toSorted((one, other) => distance(one) - distance(other))[0]
}

/** Rows of one height may stop just where others were. A clock in one of them changes without any scrolling. */
export function hasScrolled(list: UiNode, later: UiNode): boolean {
  const [before = [], after = []] = [list, later].map((each) => descendantsOf(each).filter(({ visible }) => visible))
  const pairs = before.map((node, index) => [node, after[index] ?? node] as const)
  const moved = pairs.filter(([one, other]) => one.rect.x !== other.rect.x || one.rect.y !== other.rect.y)
  const worded = pairs.filter(([{ text, description }]) => text !== '' || description !== '')
  const reworded = worded.filter(([one, other]) => one.text !== other.text || one.description !== other.description)
  return (
    before.length !== after.length ||
    !sameRect(list.rect, later.rect) ||
    moved.length > pairs.length / 5 ||
    reworded.length > worded.length / 5
  )
}
