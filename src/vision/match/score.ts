// Judges an aligned picture in colour. Its worst spot counts, so that one wrong letter spoils a long label.
import { clip, grown } from '../box'
import { cut, type Pixels } from '../image'
import { colourChannels, countedSamples, type Pattern } from './pattern'
import { boxAt, type Grid, gridIn, indicesWhere, placed, type Plane, planeOf, type Pose, sample, spread } from './plane'

const mostSamples = 60_000
/** The side, in samples, of the spots that are judged by themselves. */
const spot = 6
const spotWeight = 2.5
const nudges = [-0.6, 0, 0.6].flatMap((x) => [-0.6, 0, 0.6].map((y) => [x, y] as const)).filter(([x, y]) => x || y)
/** A spot whose hue is off by this much, of 255, has an error of 1. */
const wrongHue = 70

/** From 0 to 1, where 1 is a perfect likeness. */
export function score(screen: Pixels, pattern: Pattern, pose: Pose): number {
  const { width, height, detail } = pattern
  const region = clip(grown(boxAt(pattern, pose), 1), screen)
  if (!region) return 0
  const patch = cut(screen, region)
  const sparse = Math.max(
    Math.sqrt((width * height) / mostSamples),
    Math.min(detail.width, detail.height, 60 / pose.scale) / 40,
  )
  const grid = gridIn({ x: 0, y: 0, width, height }, Math.max(1, 1 / pose.scale, sparse))
  const there = placed(grid, { x: pose.x - patch.x, y: pose.y - patch.y, scale: pose.scale })
  const counted = countedSamples(pattern, grid)
  const alpha = pattern.opacity && sample(pattern.opacity, grid)
  const errors = pattern.colours.map((plane, index) => {
    const channel = colourChannels[index] ?? pattern.channel
    const onScreen = planeOf(patch, channel)
    const [seen, wanted] = [sample(onScreen, there), sample(plane, grid)]
    if (alpha && pattern.kind === 'silhouette') addBackground(wanted, alpha, seen)
    const samples = { onScreen, there, seen, wanted, counted }
    return channel === pattern.channel ? shapeError(samples) : hueError(samples)
  })
  // Eases towards 0, so that poor candidates can still be ranked.
  return 1 - Math.tanh(Math.max(...errors))
}

/** One channel of the screen and of the picture, on the same grid. */
interface Samples {
  readonly onScreen: Plane
  readonly there: Grid
  readonly seen: Float32Array
  readonly wanted: Float32Array
  readonly counted: Int32Array
}

/** JPEG keeps hue at half the resolution, so it is compared by its mean over a spot and not by its shape. */
function hueError({ there, seen, wanted, counted }: Samples): number {
  const errors = new Float32Array(seen.length)
  for (const at of counted) errors[at] = (seen[at] ?? 0) - (wanted[at] ?? 0)
  return (largest(spotMeans(errors, there)) / wrongHue) ** 2
}

/** The squared error as a share of the picture's own variation: over all of it, or in its worst spot. */
function shapeError({ onScreen, there, seen, wanted, counted }: Samples): number {
  const [a, b] = [spread(seen, counted), spread(wanted, counted)]
  let [low, high] = [Infinity, -Infinity]
  for (const at of counted) {
    low = Math.min(low, wanted[at] ?? 0)
    high = Math.max(high, wanted[at] ?? 0)
  }
  if (high - low < 4) return Infinity
  // A slightly different tone, as between two colour profiles, is forgiven.
  const tone = Math.max(-8, Math.min(8, a.mean - b.mean))
  const squaresOf = (values: Float32Array): Float32Array => {
    const squares = new Float32Array(values.length)
    for (const at of counted) squares[at] = ((values[at] ?? 0) - (wanted[at] ?? 0) - tone) ** 2
    return squares
  }
  const squares = squaresOf(seen)
  const overall = spread(squares, counted).mean / (a.deviation ** 2 + b.deviation ** 2)
  const spots = spotMeans(squares, there)
  const worst = (): number => (spotWeight * largest(spots)) / (high - low) ** 2
  // At another density, text and edges snap to other pixels, so each spot may move a little by itself.
  for (const [x, y] of worst() > 0.02 && worst() < 1 ? nudges : []) {
    const nudged = sample(onScreen, { ...there, x: there.x + x * there.cell, y: there.y + y * there.cell })
    const others = spotMeans(squaresOf(nudged), there)
    for (let at = 0; at < spots.length; at++) spots[at] = Math.min(spots[at] ?? 0, others[at] ?? 0)
  }
  return Math.max(overall, worst())
}

function spotMeans(values: Float32Array, { columns, rows }: Grid): Float32Array {
  const [across, down] = [Math.min(spot, columns), Math.min(spot, rows)]
  const [strips, means] = [new Float64Array(columns), new Float32Array(values.length)]
  for (let row = 0; row < rows; row++) {
    for (let column = 0, sum = 0; column < columns; column++) {
      const leaving = row >= down ? (values[(row - down) * columns + column] ?? 0) : 0
      strips[column] = (strips[column] ?? 0) + (values[row * columns + column] ?? 0) - leaving
      sum += (strips[column] ?? 0) - (column >= across ? (strips[column - across] ?? 0) : 0)
      means[row * columns + column] = sum / (across * down)
    }
  }
  return means
}

function largest(values: Float32Array): number {
  let most = 0
  for (let at = 0; at < values.length; at++) most = Math.max(most, Math.abs(values[at] ?? 0))
  return most
}

/** Puts behind a silhouette the colour that the screen shows through it. */
function addBackground(wanted: Float32Array, alpha: Float32Array, seen: Float32Array): void {
  const clearest = alpha.reduce((least, value) => Math.min(least, value))
  const { mean } = spread(
    seen,
    indicesWhere(alpha.length, (at) => (alpha[at] ?? 0) < clearest + 0.03),
  )
  for (let at = 0; at < wanted.length; at++) wanted[at] = (wanted[at] ?? 0) + mean * (1 - (alpha[at] ?? 0))
}
