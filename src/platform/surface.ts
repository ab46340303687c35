// The screen as a surface of points, for what has no element tree.
import type { Point } from '../screen/geometry'
import type { Driver } from '../webdriver/session'

export { centreOf, type Point, type Rect } from '../screen/geometry'

export interface Surface {
  /** How many points wide a screenshot is now. Undefined where a point is a pixel. */
  width(): Promise<number | undefined>
  /** The height of the system's bar at the top, whose clock is no part of the app. */
  statusBar(): Promise<number>
  tap(point: Point): Promise<void>
  doubleTap(point: Point): Promise<void>
  hold(point: Point, milliseconds: number): Promise<void>
  /** Picks up what is at one point, and drops it at the other. */
  carry(from: Point, to: Point): Promise<void>
  /** Sends text to whatever has the focus. */
  enter(text: string, replace: boolean): Promise<void>
}

export async function pressAt(driver: Driver, pointerType: 'mouse' | 'touch', point: Point, hold = 0): Promise<void> {
  const actions = [
    { type: 'pointerMove', duration: 0, ...point },
    { type: 'pointerDown', button: 0 },
    ...(hold > 0 ? [{ type: 'pause', duration: hold }] : []),
    { type: 'pointerUp', button: 0 },
  ]
  await driver.performActions([{ type: 'pointer', id: `trellis ${pointerType}`, parameters: { pointerType }, actions }])
}
