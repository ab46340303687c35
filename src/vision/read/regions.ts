// Splits an image into connected regions.
import { type Box, type Size } from '../box'

export interface Region extends Box {
  readonly area: number
}

/** `joins` says whether two neighbouring pixels, by index, belong together. A label is an index into `regions`. */
export function regionsOf(
  { width, height }: Size,
  joins: (a: number, b: number) => boolean,
): { labels: Int32Array; regions: Region[] } {
  const labels = new Int32Array(width * height).fill(-1)
  const waiting = new Int32Array(labels.length)
  const regions: Region[] = []
  let count = 0
  const visit = (from: number, to: number): void => {
    if (labels[to] !== -1 || !joins(from, to)) return
    labels[to] = regions.length
    waiting[count++] = to
  }
  for (let seed = 0; seed < labels.length; seed++) {
    if (labels[seed] !== -1) continue
    labels[seed] = regions.length
    waiting[count++] = seed
    const top = Math.floor(seed / width)
    let [left, right, bottom, area] = [width, 0, 0, 0]
    for (; count > 0; area++) {
      const at = waiting[--count] ?? 0
      const x = at % width
      const y = (at - x) / width
      left = Math.min(left, x)
      right = Math.max(right, x)
      bottom = Math.max(bottom, y)
      if (y > 0) visit(at, at - width)
      if (y < height - 1) visit(at, at + width)
      if (x > 0) visit(at, at - 1)
      if (x < width - 1) visit(at, at + 1)
    }
    regions.push({ x: left, y: top, width: right - left + 1, height: bottom - top + 1, area })
  }
  return { labels, regions }
}
