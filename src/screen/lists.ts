// Plans the search of a screen's lists: which to scroll, and which way.
import { areaOf, centreOf, type Direction, type Rect } from './geometry'
import { closest, descendantsOf, type UiNode, withDescendants } from './tree'

/** The lists in a container, the largest first. */
export function listsIn(container: UiNode): UiNode[] {
  const lists = withDescendants(container).filter(({ visible, scrolls }) => visible && scrolls)
  return lists.toSorted((one, other) => areaOf(other.rect) - areaOf(one.rect))
}

/**
 * The ways to try, in pairs. No source tells which way a list runs, but its rows do. A swipe across a list may delete a
 * row, so the second pair is only for a list that gave no sign and did not move.
 */
export function waysThrough(list: UiNode, named: boolean): Direction[][] {
  const [vertical, horizontal]: [Direction[], Direction[]] = [
    ['down', 'up'],
    ['right', 'left'],
  ]
  if (/Horizontal/.test(list.type)) return [horizontal]
  const content = list.children.length === 1 ? list.children[0] : list
  const [first, second] = (content?.children ?? []).filter(({ rect }) => areaOf(rect) > 0).map(({ rect }) => rect)
  const inOneLine = content?.children.every(({ rect }) => rect.y === first?.y)
  if (first && second && inOneLine && second.x >= first.x + first.width) return [horizontal]
  if (second) return [vertical]
  if (list.rect.width > 3 * list.rect.height) return [horizontal]
  // Nobody asked to leave the tab that is showing.
  return list.scrolls && list.type !== 'Table' && (named || !/ViewPager/.test(list.type))
    ? [vertical, horizontal]
    : [vertical]
}

/** The list that holds a node out of view, and the way to that node. iOS and Windows list such nodes. */
export function wayTo(node: UiNode): { list: UiNode; way: Direction } | undefined {
  for (let list = closest(node.parent, scrolls); list; list = closest(list.parent, scrolls)) {
    // What a row out of view holds is misplaced, and only the row itself has its true place.
    const row = descendantsOf(list).find((each) => !each.visible && each.start <= node.start && node.start < each.end)
    const way = list.visible && beyond((row ?? node).rect, list.rect)
    if (way) return { list, way }
  }
  return undefined
}

function scrolls(node: UiNode): boolean {
  return node.scrolls
}

function beyond(goal: Rect, area: Rect): Direction | undefined {
  const { x, y } = centreOf(goal)
  if (areaOf(goal) === 0) return undefined
  if (y < area.y || y > area.y + area.height) return y < area.y ? 'up' : 'down'
  return x < area.x ? 'left' : x > area.x + area.width ? 'right' : undefined
}
