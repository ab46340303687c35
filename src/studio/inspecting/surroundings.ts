// The words around a node that has none of its own to be known by: those of its row, and its neighbour's.
import type { Side } from '../../core/neighbours'
import { normalise } from '../../core/text'
import { kindOf } from '../../platform/nearest/kinds'
import { descendantsOf } from '../../platform/nearest/outline'
import type { ScreenNode } from '../../platform/screen-node'
import { conceal } from '../../secrets/secrets'
import type { Box } from './protocol'
import type { Spot } from './snapshot'

export interface Row {
  readonly node: ScreenNode
  /** Those that may tell it from the other rows, the likeliest first. */
  readonly texts: readonly string[]
}

/** The nearest ancestor with other words in it that is a row by its kind, or one of several of its sort. */
export function rowAround(spot: Spot): Row | undefined {
  const own = new Set([spot.node, ...descendantsOf(spot.node)])
  const rows: Row[] = []
  for (
    let outer = spot.parent, left = 10;
    outer?.parent && outer.shown === spot.shown && left > 0;
    outer = outer.parent, left--
  ) {
    const { node, parent } = outer
    const inside = descendantsOf(node).filter((each) => !own.has(each) && isCaption(each))
    const ordered = inside.toSorted((one, other) => Number(one.clickable) - Number(other.clickable))
    const row = { node, texts: [...new Set(ordered.map(({ text = '' }) => normalise(text)))] }
    if (row.texts.length === 0) continue
    if (isRowByKind(node)) return row
    const sort = sortOf(node)
    if (sort && parent.node.children.some((other) => other !== node && sortOf(other) === sort)) rows.push(row)
  }
  return rows[0]
}

export function isRowByKind(node: ScreenNode): boolean {
  return node.role ? /^(row|listitem|article)$/.test(node.role) : kindOf(node) === 'row'
}

/** The text that it stands in, or else the nearest on its line or right above it. `side` is where the node lies from that. */
export function neighbourOf({ node, parent, shown }: Spot): { node: ScreenNode; side: Side | 'within' } | undefined {
  if (parent && !parent.node.clickable && isCaption(parent.node)) return { node: parent.node, side: 'within' }
  const box = node.details?.rect
  const own = new Set([node, ...descendantsOf(node)])
  for (let outer = parent; outer; outer = outer.parent) own.add(outer.node)
  const found = descendantsOf(shown.root).flatMap((other) => {
    const place = box && other.details && !own.has(other) && isCaption(other) && placeBeside(box, other.details.rect)
    return place ? { node: other, ...place } : []
  })
  return found.toSorted((one, other) => one.gap - other.gap)[0]
}

/** Words that can stand in a locator, and between the parentheses of a step. */
function isCaption(node: ScreenNode): boolean {
  const { visible, text = '', details } = node
  const isValue = details?.editable || details?.options || details?.kind === 'chooser' || kindOf(node) === 'switch'
  return (
    visible &&
    !isValue &&
    text.length <= 80 &&
    /\p{L}/u.test(text) &&
    !/^["']|[{}<>]/.test(text) &&
    conceal(text) === text
  )
}

function sortOf({ type, testId, id, classes }: ScreenNode): string | undefined {
  const mark = testId ?? classes?.[0] ?? id
  return mark && `${type} ${mark}`
}

/** A switch's label may be a whole row away, and still counts for more than a text above it. */
function placeBeside(box: Box, text: Box): { side: Side; gap: number } | undefined {
  const shared = Math.min(box.y + box.height, text.y + text.height) - Math.max(box.y, text.y)
  if (shared >= Math.min(box.height, text.height) / 2) {
    return text.x < box.x
      ? { side: 'rightOf', gap: Math.min(Math.max(box.x - text.x - text.width, 0), 100 + (box.x - text.x) / 1000) }
      : { side: 'leftOf', gap: Math.max(text.x - box.x - box.width, 0) + 20 }
  }
  const gap = box.y - text.y - text.height
  const isAbove = gap > -4 && gap < 32 && text.x < box.x + box.width && box.x < text.x + text.width
  return isAbove ? { side: 'below', gap: gap + 120 } : undefined
}
