/** Tells what a finger's path means: a tap, a long press, a drag or a fling. */
import type { Phone } from './phone'
import type { Point } from './view'

/** Where the finger is, `at` ms into the gesture. */
export interface Touch extends Point {
  at: number
}

/** Applies one path, from finger down to finger up, at once. The caller waits out its duration. */
export function applyStroke(phone: Phone, path: Touch[]): void {
  const [first, last] = [path[0], path.at(-1)]
  if (!first || !last) return
  if (path.every((touch) => distance(first, touch) <= slop * phone.scale)) {
    return phone.tap(first, last.at - first.at >= longPressMs ? 'long' : 'short')
  }
  const glide = glideAfter(path, last, phone.scale)
  phone.drag(first, { x: last.x + glide.x, y: last.y + glide.y })
}

const slop = 8
const longPressMs = 500
/** A finger that rests this long before it lifts leaves no momentum. */
const restMs = 40
const fastestFling = 8

/** Follows Android's fling curve closely enough: 1 point a ms glides 200 points, and 2 points a ms about 670. */
function glideAfter(path: Touch[], last: Touch, scale: number): Point {
  const index = path.findLastIndex((touch) => distance(touch, last) > 0)
  const [before, arrival] = [path[index], path[index + 1]]
  if (!before || !arrival || last.at - arrival.at >= restMs) return { x: 0, y: 0 }
  const length = distance(before, arrival)
  const speed = Math.min(fastestFling, length / scale / Math.max(1, arrival.at - before.at))
  const factor = (200 * speed ** 1.74 * scale) / length
  return { x: (arrival.x - before.x) * factor, y: (arrival.y - before.y) * factor }
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y)
}
