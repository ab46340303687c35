// The coarse search: slides a blurred thumbnail of the picture over a blurred screen, at each scale.
import { grown } from '../box'
import { countedSamples, type Pattern } from './pattern'
import { type Grid, gridIn, indicesWhere, type Plane, type Pose, sample, spread } from './plane'

export interface Candidate extends Pose {
  readonly correlation: number
  /** In screen pixels: how coarse the search was. */
  readonly cell: number
  readonly look: Plane
}

/** The screen, sampled `cell` apart, with summed-area tables of the samples and their squares. */
interface Level extends Grid {
  readonly values: Float32Array
  readonly sums: Float64Array
  readonly squares: Float64Array
}

const densities = 3
/** A picture is not shrunk until its detail has fewer pixels than these, since it would then resemble any speck. */
const smallestOnScreen = 16
const thinnestOnScreen = 12

/** Scales from a third to three times, so close that the picture's ends are never out by more than half a sample. */
export function scalesFor({ detail }: Pattern): number[] {
  const step = 1 + Math.min(0.11, (1.7 * cellFor(detail)) / Math.max(detail.width, detail.height))
  const least = Math.max(
    smallestOnScreen / Math.sqrt(detail.width * detail.height),
    thinnestOnScreen / Math.min(detail.width, detail.height),
  )
  const steps = Math.round(Math.log(densities) / Math.log(step))
  const scales = Array.from({ length: 2 * steps + 1 }, (_, index) => step ** (index - steps))
  return scales.filter((scale) => scale >= Math.min(1, least))
}

/** The places that resemble the picture, best first. A `lenient` sweep also takes poor ones, of any brightness. */
export function sweep(screen: Plane, pattern: Pattern, scales: readonly number[], lenient = false): Candidate[] {
  const levels = new Map<number, Level>()
  const candidates = scales.flatMap((scale) => {
    if (pattern.width * scale > screen.width * 1.06 || pattern.height * scale > screen.height * 1.06) return []
    const ideal = cellFor(pattern.detail, pattern.kind === 'sprite' ? 240 : undefined) * scale
    const cell = ideal < 1.1 ? 1 : Math.max(2, Math.SQRT2 ** Math.round(2 * Math.log2(ideal)))
    const level = levels.get(cell) ?? levelOf(screen, cell)
    levels.set(cell, level)
    return pattern.looks.flatMap((look) =>
      gridsFor(pattern, look, cell, scale).flatMap((grid) => slide(level, pattern, look, grid, lenient)),
    )
  })
  return candidates.sort((a, b) => b.correlation - a.correlation)
}

function cellFor({ width, height }: Pattern['detail'], samples = 170): number {
  return Math.min(Math.sqrt((width * height) / samples), Math.min(width, height) / 4)
}

function levelOf(screen: Plane, cell: number): Level {
  // One sample more than fits, so that a picture can be found hard against the right or bottom edge.
  const [columns, rows] = [Math.ceil(screen.width / cell), Math.ceil(screen.height / cell)]
  const grid = { x: 0, y: 0, cell, columns, rows }
  const values = sample(screen, grid)
  const sums = new Float64Array((columns + 1) * (rows + 1))
  const squares = new Float64Array(sums.length)
  for (let y = 0; y < rows; y++) {
    for (let x = 0, sum = 0, square = 0, to = (y + 1) * (columns + 1) + 1; x < columns; x++, to++) {
      const value = values[y * columns + x] ?? 0
      sum += value
      square += value * value
      sums[to] = sum + (sums[to - columns - 1] ?? 0)
      squares[to] = square + (squares[to - columns - 1] ?? 0)
    }
  }
  return { x: 0, y: 0, cell, columns, rows, values, sums, squares }
}

/** One grid, or four that are half a sample apart when such a shift matters, as it does at a tightly cropped edge. */
function gridsFor({ detail }: Pattern, look: Plane, cellOnScreen: number, scale: number): Grid[] {
  const cell = cellOnScreen / scale
  const inner = gridIn(grown(detail, -cell / 4), cell)
  const shifted = (x: number, y: number): Grid => ({
    ...inner,
    x: inner.x + (x * cell) / 4,
    y: inner.y + (y * cell) / 4,
  })
  const [one, other] = [sample(look, shifted(-1, -1)), sample(look, shifted(1, 1))]
  const all = indicesWhere(one.length, () => true)
  const change =
    spread(
      one.map((value, at) => value - (other[at] ?? 0)),
      all,
    ).deviation / spread(one, all).deviation
  // Coarse levels are small, so four grids cost little there.
  const four = cellOnScreen > 5 || (cellOnScreen > 2.5 && change > 0.5)
  return four ? [shifted(-1, -1), shifted(1, -1), shifted(-1, 1), shifted(1, 1)] : [gridIn(detail, cell)]
}

function slide(level: Level, pattern: Pattern, look: Plane, grid: Grid, lenient: boolean): Candidate[] {
  const scale = level.cell / grid.cell
  const [values, counted] = [sample(look, grid), countedSamples(pattern, grid)]
  const { mean, deviation } = spread(values, counted)
  if (deviation < 0.5 || counted.length < 8) return []
  const standard = (index: number): number => ((values[index] ?? 0) - mean) / deviation
  // The most telling samples come first, so that a wrong place is given up after a few.
  const order = counted.toSorted((a, b) => Math.abs(standard(b)) - Math.abs(standard(a)))
  const anyTone = lenient || pattern.kind === 'silhouette'
  const peaks = correlate(level, {
    columns: grid.columns,
    rows: grid.rows,
    offsets: order.map((index) => Math.floor(index / grid.columns) * level.columns + (index % grid.columns)),
    wanted: new Float32Array(order).map(standard),
    mean,
    meanWithin: anyTone ? 255 : 30 + deviation / 2,
    leastVariance: anyTone ? 4 : (deviation / 1.7) ** 2,
    mostVariance: anyTone ? 255 ** 2 : (deviation * 1.7) ** 2,
    leastCorrelation: lenient ? 0.3 : 0.7,
  })
  return [...peaks].map(({ column, row, correlation }) => {
    const [x, y] = [column * level.cell - grid.x * scale, row * level.cell - grid.y * scale]
    return { x, y, scale, correlation, cell: level.cell, look }
  })
}

interface Thumbnail {
  readonly columns: number
  readonly rows: number
  readonly offsets: Int32Array
  /** Scaled to a mean of 0 and a deviation of 1. */
  readonly wanted: Float32Array
  readonly mean: number
  readonly meanWithin: number
  readonly leastVariance: number
  readonly mostVariance: number
  readonly leastCorrelation: number
}

interface Peak {
  readonly column: number
  readonly row: number
  readonly correlation: number
}

/** Normalised cross-correlation, as a sum of squared differences, which can stop as soon as it is too large. */
function correlate({ values, sums, squares, columns, rows }: Level, thumbnail: Thumbnail): Iterable<Peak> {
  const { offsets, wanted, meanWithin, leastVariance, mostVariance } = thumbnail
  const [count, across, down] = [offsets.length, thumbnail.columns, thumbnail.rows * (columns + 1)]
  const [area, budget] = [across * thumbnail.rows, 2 * count * (1 - thumbnail.leastCorrelation)]
  const [perArea, leastScatter] = [1 / area, leastVariance * count]
  const peaks = new Map<number, Peak>()
  for (let row = 0; row + thumbnail.rows <= rows; row++) {
    for (let column = 0, at = row * (columns + 1); column + across <= columns; column++, at++) {
      let sum = inWindow(sums, at, across, down)
      let square = inWindow(squares, at, across, down)
      if (square - sum * sum * perArea < leastScatter) continue
      const corner = row * columns + column
      if (count < area) {
        sum = square = 0
        for (let each = 0; each < count; each++) {
          const value = values[corner + (offsets[each] ?? 0)] ?? 0
          sum += value
          square += value * value
        }
      }
      const mean = sum / count
      const variance = square / count - mean * mean
      if (variance < leastVariance || variance > mostVariance || Math.abs(mean - thumbnail.mean) > meanWithin) continue
      const gain = 1 / Math.sqrt(variance)
      let error = 0
      for (let each = 0; each < count && error < budget; each++) {
        const difference = ((values[corner + (offsets[each] ?? 0)] ?? 0) - mean) * gain - (wanted[each] ?? 0)
        error += difference * difference
      }
      if (error >= budget) continue
      const correlation = 1 - error / (2 * count)
      const block = (row >> 2) * columns + (column >> 2)
      if (correlation > (peaks.get(block)?.correlation ?? 0)) peaks.set(block, { column, row, correlation })
    }
  }
  return peaks.values()
}

function inWindow(table: Float64Array, at: number, across: number, down: number): number {
  return (table[at + down + across] ?? 0) - (table[at + down] ?? 0) - (table[at + across] ?? 0) + (table[at] ?? 0)
}
