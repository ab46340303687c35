// One channel of an image, which can be sampled at any place and scale in constant time.
import { type Box, type Size } from '../box'
import { type Pixels } from '../image'

/** The weights of red, green, blue and alpha. */
export type Channel = readonly [number, number, number, number]

export const luma: Channel = [0.299, 0.587, 0.114, 0]
export const blueness: Channel = [-0.169, -0.331, 0.5, 0]
export const redness: Channel = [0.5, -0.419, -0.081, 0]
export const opacity: Channel = [0, 0, 0, 1 / 255]

/** A summed-area table, one wider and taller than its image. */
export interface Plane extends Size {
  readonly sums: Float64Array
}

/** Samples `cell` apart. Each is the mean of a square of twice that side, so that a small shift changes it little. */
export interface Grid {
  readonly x: number
  readonly y: number
  readonly cell: number
  readonly columns: number
  readonly rows: number
}

/** Where a picture lies on the screen: its corner, and the screen pixels that one of its pixels covers. */
export interface Pose {
  readonly x: number
  readonly y: number
  readonly scale: number
}

export function planeOf({ data, width, height }: Pixels, [red, green, blue, alpha]: Channel): Plane {
  const sums = new Float64Array((width + 1) * (height + 1))
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0, sum = 0, to = (y + 1) * (width + 1) + 1; x < width; x++, from += 4, to++) {
      sum += red * (data[from] ?? 0) + green * (data[from + 1] ?? 0) + blue * (data[from + 2] ?? 0)
      if (alpha !== 0) sum += alpha * (data[from + 3] ?? 0)
      sums[to] = sum + (sums[to - width - 1] ?? 0)
    }
  }
  return { sums, width, height }
}

/** The largest grid that fits, centred, in a box. */
export function gridIn(box: Box, cell: number): Grid {
  const columns = Math.max(1, Math.floor(box.width / cell) - 1)
  const rows = Math.max(1, Math.floor(box.height / cell) - 1)
  const [x, y] = [box.x + (box.width - (columns + 1) * cell) / 2, box.y + (box.height - (rows + 1) * cell) / 2]
  return { x, y, cell, columns, rows }
}

export function placed(grid: Grid, { x, y, scale }: Pose): Grid {
  return {
    x: x + grid.x * scale,
    y: y + grid.y * scale,
    cell: grid.cell * scale,
    columns: grid.columns,
    rows: grid.rows,
  }
}

export function boxAt({ width, height }: Size, { x, y, scale }: Pose): Box {
  return { x, y, width: width * scale, height: height * scale }
}

export function sample({ sums, width, height }: Plane, grid: Grid): Float32Array {
  const { columns, rows } = grid
  const xs = edges(grid.x, grid.cell, columns + 2, width)
  const ys = edges(grid.y, grid.cell, rows + 2, height)
  const values = new Float32Array(columns * rows)
  const lines = new Float64Array(3 * (columns + 2))
  for (let row = 0; row < rows + 2; row++) {
    const y = ys[row] ?? 0
    const top = Math.min(height - 1, y | 0)
    const below = (row % 3) * (columns + 2)
    for (let column = 0; column < columns + 2; column++) {
      const x = xs[column] ?? 0
      const left = Math.min(width - 1, x | 0)
      const at = top * (width + 1) + left
      const upper = mix(sums[at] ?? 0, sums[at + 1] ?? 0, x - left)
      lines[below + column] = mix(upper, mix(sums[at + width + 1] ?? 0, sums[at + width + 2] ?? 0, x - left), y - top)
    }
    if (row < 2) continue
    const above = ((row - 2) % 3) * (columns + 2)
    const tall = y - (ys[row - 2] ?? 0)
    for (let column = 0; column < columns; column++) {
      const area = tall * ((xs[column + 2] ?? 0) - (xs[column] ?? 0))
      const right = (lines[below + column + 2] ?? 0) - (lines[above + column + 2] ?? 0)
      const left = (lines[below + column] ?? 0) - (lines[above + column] ?? 0)
      values[(row - 2) * columns + column] = area > 0 ? (right - left) / area : 0
    }
  }
  return values
}

/** The mean and the standard deviation of some of the values. */
export function spread(values: Float32Array, among: Int32Array): { mean: number; deviation: number } {
  let sum = 0
  let squares = 0
  for (let each = 0; each < among.length; each++) {
    const value = values[among[each] ?? 0] ?? 0
    sum += value
    squares += value * value
  }
  const mean = sum / Math.max(1, among.length)
  return { mean, deviation: Math.sqrt(Math.max(0, squares / Math.max(1, among.length) - mean * mean)) }
}

export function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(count)
  let found = 0
  for (let index = 0; index < count; index++) if (test(index)) indices[found++] = index
  return indices.subarray(0, found)
}

function edges(start: number, cell: number, count: number, limit: number): Float64Array {
  const places = new Float64Array(count)
  for (let index = 0; index < count; index++) places[index] = Math.max(0, Math.min(limit, start + index * cell))
  return places
}

function mix(a: number, b: number, share: number): number {
  return a + (b - a) * share
}
