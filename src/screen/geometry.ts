// Points and rectangles on a screen.

export interface Point {
  readonly x: number
  readonly y: number
}

/** In the points that input is given in, which are not always a screenshot's pixels. */
export interface Rect extends Point {
  readonly width: number
  readonly height: number
}

/** For a swipe, the way that the finger moves. For scrolling, where what is sought lies. */
export type Direction = 'up' | 'down' | 'left' | 'right'

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) }
}

export function areaOf({ width, height }: Rect): number {
  return width * height
}

export function holdsPoint(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height
}

/** Undefined if they share nothing. */
export function overlap(one: Rect, other: Rect): Rect | undefined {
  const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)]
  const width = Math.min(one.x + one.width, other.x + other.width) - x
  const height = Math.min(one.y + one.height, other.y + other.height) - y
  return width > 0 && height > 0 ? { x, y, width, height } : undefined
}

export function sameRect(one: Rect, other: Rect): boolean {
  return one.x === other.x && one.y === other.y && one.width === other.width && one.height === other.height
}

export function onOneLine(one: Rect, other: Rect): boolean {
  const shared = Math.min(one.y + one.height, other.y + other.height) - Math.max(one.y, other.y)
  return shared >= Math.min(one.height, other.height) / 2
}
