// Rectangles in screenshot pixels.

export interface Size {
  readonly width: number
  readonly height: number
}

export interface Box extends Size {
  readonly x: number
  readonly y: number
}

/** The whole pixels of an image that a box touches, if there are any. */
export function clip(box: Box, size: Size): Box | undefined {
  const [x, y] = [Math.max(0, Math.floor(box.x)), Math.max(0, Math.floor(box.y))]
  const width = Math.min(size.width, Math.ceil(box.x + box.width)) - x
  const height = Math.min(size.height, Math.ceil(box.y + box.height)) - y
  return width > 0 && height > 0 && box.width > 0 && box.height > 0 ? { x, y, width, height } : undefined
}

export function around(boxes: readonly Box[]): Box {
  const x = Math.min(...boxes.map((box) => box.x))
  const y = Math.min(...boxes.map((box) => box.y))
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x
  return { x, y, width, height: Math.max(...boxes.map((box) => box.y + box.height)) - y }
}

export function grown(box: Box, by: number): Box {
  return { x: box.x - by, y: box.y - by, width: box.width + 2 * by, height: box.height + 2 * by }
}

/** Whether more than half of the smaller box lies in the other. */
export function samePlace(a: Box, b: Box): boolean {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y)
  return width > 0 && height > 0 && 2 * width * height > Math.min(a.width * a.height, b.width * b.height)
}

/** Rounds the edges, after an optional change of scale and a move. */
export function rounded(box: Box, by = { x: 0, y: 0 }, scale = 1): Box {
  const [x, y] = [Math.round(box.x * scale), Math.round(box.y * scale)]
  const [right, bottom] = [Math.round((box.x + box.width) * scale), Math.round((box.y + box.height) * scale)]
  return { x: x + by.x, y: y + by.y, width: right - x, height: bottom - y }
}

/** Top to bottom, and left to right among boxes that are side by side. */
export function inReadingOrder<T>(items: readonly T[], boxOf: (item: T) => Box): T[] {
  const rows: { middle: number; items: T[] }[] = []
  for (const item of items.toSorted((a, b) => boxOf(a).y - boxOf(b).y)) {
    const [box, row] = [boxOf(item), rows.at(-1)]
    if (row && box.y < row.middle) row.items.push(item)
    else rows.push({ middle: box.y + box.height / 2, items: [item] })
  }
  return rows.flatMap((row) => row.items.sort((a, b) => boxOf(a).x - boxOf(b).x))
}
