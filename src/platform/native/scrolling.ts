// Scrolls through lists. The end of a list is a tree that no longer changes.
import { centreOf, overlap, type Rect } from '../../screen/geometry'
import { listsIn } from '../../screen/lists'
import { hasScrolled, twinOf } from '../../screen/motion'
import { headingsOf, joinRows, rowsOf, textOf } from '../../screen/tables'
import { closest, isInside, type UiNode, type UiTree } from '../../screen/tree'
import type { Direction, TableContent } from '../abilities'
import type { PhoneSession } from './session'

export interface ListMover {
  /** The tree as it is after the last move. */
  current(): Promise<UiTree>
  /** False if it cannot be tried. */
  move(list: UiNode, way: Direction): Promise<boolean>
}

/** `bottom` is the top of a keyboard that stays. */
export function finger(phone: PhoneSession, current: ListMover['current'], bottom = Infinity): ListMover {
  return {
    current,
    async move({ rect, tree: { bounds }, type }, way) {
      const area = overlap(rect, { ...bounds, height: Math.min(bounds.height, bottom) })
      // A shorter drag would be a tap, and one across a table would delete a row.
      if (!area || Math.min(area.width, area.height) < 30 || (type === 'Table' && /left|right/.test(way))) return false
      await phone.driver.performActions(dragActions(area, way))
      phone.acted()
      return true
    },
  }
}

/** Gives the list after each move that took it somewhere. */
export async function* movesOf(search: ListMover, start: UiNode, way: Direction): AsyncGenerator<UiNode> {
  for (let list = twinOf(start, await search.current()); list && (await search.move(list, way));) {
    const later = twinOf(list, await search.current())
    if (later && !hasScrolled(list, later)) return
    if (later) yield later
    list = later
  }
}

/** Through each list, by the first of its groups of ways that moves it. */
export async function* searchLists(
  search: ListMover,
  lists: readonly UiNode[],
  waysOf: (list: UiNode) => Direction[][],
) {
  for (const list of lists) {
    for (const ways of waysOf(list)) {
      let moved = false
      for (const way of ways) {
        for await (const later of movesOf(search, list, way)) {
          moved = true
          yield later
        }
      }
      if (moved) break
    }
  }
}

/** From its first row, until it ends or what has been read is enough. */
export async function readTable(
  search: ListMover,
  node: UiNode,
  isEnough: (soFar: TableContent) => boolean,
): Promise<TableContent | string> {
  // A table that is part of a longer screen scrolls with it.
  const [list = closest(node, ({ scrolls }) => scrolls)] = listsIn(node)
  let top = node
  if (list && !showsItsStart(node, list)) {
    for await (const later of movesOf(search, list, 'up')) {
      top = twinOf(node, later.tree) ?? top
      if (showsItsStart(top, later)) break
    }
  }
  const headings = headingsOf(top)
  if (!headings) return 'has no headings, so it cannot be read as a table'
  let content: TableContent = { headings: headings.map(textOf), rows: rowsOf(top, headings) }
  if (!list || isEnough(content)) return content
  for await (const later of movesOf(search, list, 'down')) {
    const twin = twinOf(node, later.tree)
    if (!twin) break
    content = { ...content, rows: joinRows(content.rows, rowsOf(twin, headings)) }
    if (isEnough(content)) break
  }
  return content
}

/** Only a table inside a list can be seen to begin: there is room above it. */
function showsItsStart(table: UiNode, list: UiNode): boolean {
  return isInside(table, list) && table.rect.y > list.rect.y
}

function dragActions(area: Rect, way: Direction): object[] {
  const [across, down] = ({ up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] } as const)[way]
  const [dx, dy] = [Math.round(0.35 * across * area.width), Math.round(0.35 * down * area.height)]
  const { x, y } = centreOf(area)
  const actions = [
    { type: 'pointerMove', duration: 0, x: x + dx, y: y + dy },
    { type: 'pointerDown', button: 0 },
    { type: 'pointerMove', duration: 250, x: x - dx, y: y - dy },
    // A finger that rests before it lifts gives the list no momentum.
    { type: 'pause', duration: 100 },
    { type: 'pointerUp', button: 0 },
  ]
  return [{ type: 'pointer', id: 'finger', parameters: { pointerType: 'touch' }, actions }]
}
