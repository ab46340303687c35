// The geometry of `leftOf`, `rightOf`, `above` and `below`, on every platform.

export const sides = ['leftOf', 'rightOf', 'above', 'below'] as const
export type Side = (typeof sides)[number]

export interface Box {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

/** One of a locator's neighbours, with the box of each visible match of the element that it names. */
export interface Anchors {
  readonly side: Side
  readonly boxes: readonly Box[]
}

/**
 * The candidates that lie nearest on the given sides. Several come back where they are equally near, or where a
 * neighbour has several matches, so that an action fails as ambiguous and does not guess.
 */
export function nearest<T>(candidates: readonly T[], boxOf: (candidate: T) => Box, anchors: readonly Anchors[]): T[] {
  const winners = new Set(
    rankings(candidates, boxOf, anchors).flatMap((ranking) =>
      ranking.filter(({ gap }) => gap < (ranking[0]?.gap ?? 0) + 1).map(({ candidate }) => candidate),
    ),
  )
  return candidates.filter((candidate) => winners.has(candidate))
}

/** All the candidates that lie on the given sides, the nearest first. `index` counts in these. */
export function byNearness<T>(
  candidates: readonly T[],
  boxOf: (candidate: T) => Box,
  anchors: readonly Anchors[],
): T[] {
  const all = rankings(candidates, boxOf, anchors).flat()
  return [...new Set(all.sort((one, other) => one.gap - other.gap).map(({ candidate }) => candidate))]
}

/** One ranking for each way to pick one match of every neighbour. */
function rankings<T>(candidates: readonly T[], boxOf: (candidate: T) => Box, anchors: readonly Anchors[]) {
  let rankings = [candidates.map((candidate) => ({ candidate, box: boxOf(candidate), gap: 0 }))]
  // A row and a column name one cell, which must not borrow from the next column.
  const inColumn = anchors.some(({ side }) => side.endsWith('Of'))
  for (const { side, boxes } of anchors) {
    rankings = rankings.flatMap((ranking) =>
      boxes.map((anchor) =>
        ranking
          .filter(
            ({ box }) => liesOn(side, box, anchor) && !(inColumn && !side.endsWith('Of') && across(box, anchor) >= 0),
          )
          .map((each) => ({ ...each, gap: each.gap + gapBetween(each.box, anchor) })),
      ),
    )
  }
  return rankings.map((ranking) => ranking.sort((one, other) => one.gap - other.gap))
}

/**
 * Boxes may overlap a little, as a label does its field. What is left or right must also be on the same line: a row
 * that lacks the button must not borrow that of the next row.
 */
function liesOn(side: Side, box: Box, anchor: Box): boolean {
  const [first, second] = side === 'leftOf' || side === 'above' ? [box, anchor] : [anchor, box]
  if (side === 'above' || side === 'below')
    return second.y >= first.y + first.height - Math.min(first.height, second.height) / 2 && second.y > first.y
  const shared = Math.min(box.y + box.height, anchor.y + anchor.height) - Math.max(box.y, anchor.y)
  return (
    shared >= Math.min(box.height, anchor.height) / 3 &&
    second.x >= first.x + first.width - Math.min(first.width, second.width) / 2 &&
    second.x > first.x
  )
}

/** From edge to edge. Of two boxes that touch the anchor's column, the one that lies in it is the nearer. */
function gapBetween(one: Box, other: Box): number {
  const aside = across(one, other)
  const down = Math.max(one.y - other.y - other.height, other.y - one.y - one.height)
  return Math.hypot(Math.max(aside, 0), Math.max(down, 0)) + (Math.min(aside, down) > -1 ? 2 : 0)
}

/** The room between two boxes from side to side, which is negative where they share a column. */
function across(one: Box, other: Box): number {
  return Math.max(one.x - other.x - other.width, other.x - one.x - one.width)
}
