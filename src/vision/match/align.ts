// Brings a coarse candidate to a fraction of a pixel, by Gauss-Newton steps on its place and scale.
import { countedSamples, type Pattern } from './pattern'
import { type Grid, gridIn, placed, type Plane, type Pose, sample, spread } from './plane'
import { type Candidate } from './sweep'

export interface Alignment extends Pose {
  readonly correlation: number
  /** False when it was given up before the finest level. */
  readonly complete: boolean
}

const mostSamples = 5000

/** Works from coarse to fine, and gives up at a level where the correlation stays under `least`. */
export function align(screen: Plane, pattern: Pattern, candidate: Candidate, least: number): Alignment {
  const { detail } = pattern
  const finest = Math.max(1, 1 / candidate.scale, Math.sqrt((detail.width * detail.height) / mostSamples))
  let pose: Pose = candidate
  for (let cell = candidate.cell / candidate.scale / 1.5; ; cell /= 2) {
    const last = cell < finest * 1.3
    const grid = gridIn(detail, last ? finest : cell)
    const [wanted, counted] = [sample(candidate.look, grid), countedSamples(pattern, grid)]
    let correlation = -1
    for (let round = 0, next = pose; round < 6; round++) {
      const step = stepFrom(next, grid, sample(screen, placed(grid, next)), wanted, counted)
      if (step.correlation <= correlation) break
      const gained = step.correlation - correlation
      ;[pose, next, correlation] = [next, step.next, step.correlation]
      if (gained < 0.001) break
    }
    if (last || correlation < least) return { x: pose.x, y: pose.y, scale: pose.scale, correlation, complete: last }
  }
}

/** The correlation at a pose, and the pose that should do better. */
function stepFrom(pose: Pose, grid: Grid, seen: Float32Array, wanted: Float32Array, counted: Int32Array) {
  const { columns, rows } = grid
  const [a, b] = [spread(seen, counted), spread(wanted, counted)]
  if (a.deviation < 0.1 || b.deviation < 0.1) return { correlation: 0, next: pose }
  const reach = Math.max(columns, rows) / 2
  let [product, xx, xy, xs, yy, ys, ss, ex, ey, es] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  for (let each = 0; each < counted.length; each++) {
    const at = counted[each] ?? 0
    const column = at % columns
    const row = (at - column) / columns
    const here = ((seen[at] ?? 0) - a.mean) / a.deviation
    const there = ((wanted[at] ?? 0) - b.mean) / b.deviation
    product += here * there
    if (column === 0 || row === 0 || column === columns - 1 || row === rows - 1) continue
    const x = ((seen[at + 1] ?? 0) - (seen[at - 1] ?? 0)) / (2 * a.deviation)
    const y = ((seen[at + columns] ?? 0) - (seen[at - columns] ?? 0)) / (2 * a.deviation)
    const s = (x * (column - (columns - 1) / 2) + y * (row - (rows - 1) / 2)) / reach
    xx += x * x
    xy += x * y
    xs += x * s
    yy += y * y
    ys += y * s
    ss += s * s
    ex += x * (there - here)
    ey += y * (there - here)
    es += s * (there - here)
  }
  // Damping keeps the system solvable for a picture that says nothing about one direction.
  const damping = (xx + yy) * 0.002 + 1e-6
  const [first, second, third]: [Triple, Triple, Triple] = [
    [xx + damping, xy, xs],
    [xy, yy + damping, ys],
    [xs, ys, ss + damping],
  ]
  const [errors, whole]: [Triple, number] = [[ex, ey, es], determinant(first, second, third)]
  // Central differences understate a slope, so a full step would overshoot.
  const solved = (part: number): number => Math.max(-1, Math.min(1, (0.8 * part) / whole))
  const scale = pose.scale * (1 + solved(determinant(first, second, errors)) / Math.max(reach, 4))
  const [middleX, middleY] = [grid.x + ((columns + 1) * grid.cell) / 2, grid.y + ((rows + 1) * grid.cell) / 2]
  const x =
    pose.x + solved(determinant(errors, second, third)) * grid.cell * pose.scale + middleX * (pose.scale - scale)
  const y = pose.y + solved(determinant(first, errors, third)) * grid.cell * pose.scale + middleY * (pose.scale - scale)
  return { correlation: product / counted.length, next: { x, y, scale } }
}

type Triple = readonly [number, number, number]

function determinant([a, b, c]: Triple, [d, e, f]: Triple, [g, h, i]: Triple): number {
  return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)
}
