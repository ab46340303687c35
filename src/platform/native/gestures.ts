// The gestures that both phones make of W3C actions, at one request each.
import type { ElementAbilities, GestureAbilities, Stroke } from '../abilities'
import type { Driver } from '../device'
import { pinchStrokes, pointIn, pullStroke, swipeStroke, touchActions } from '../strokes'
import { centreOf, type Point, pressAt, type Rect, type Surface } from '../surface'
import type { PhoneSession } from './session'

export function screenGestures(phone: Pick<PhoneSession, 'driver' | 'window'>): GestureAbilities {
  const touch = async (fingers: readonly Stroke[], milliseconds: number): Promise<void> =>
    phone.driver.performActions(touchActions(fingers, await phone.window(), milliseconds))
  return {
    swipe: (direction) => touch([swipeStroke(direction)], swipeTime),
    pull: () => touch([pullStroke], pullTime),
    pinch: (scale) => touch(pinchStrokes(scale), pinchTime),
    tapAt: async (share) => pressAt(phone.driver, 'touch', pointIn(await phone.window(), share), 50),
    touch,
  }
}

export function elementGestures(
  driver: Driver,
  rect: Rect,
): Pick<ElementAbilities, 'swipeOn' | 'pullOn' | 'pinchOn' | 'drag'> {
  const touch = async (fingers: readonly Stroke[], milliseconds: number): Promise<true> => {
    await driver.performActions(touchActions(fingers, rect, milliseconds))
    return true
  }
  return {
    swipeOn: (direction) => touch([swipeStroke(direction)], swipeTime),
    pullOn: () => touch([pullStroke], pullTime),
    pinchOn: (scale) => touch(pinchStrokes(scale), pinchTime),
    async drag(other) {
      await driver.performActions(carry(centreOf(rect), centreOf(await other.rect())))
      return true
    },
  }
}

export function fingerOn(driver: Driver): Pick<Surface, 'tap' | 'doubleTap' | 'hold' | 'carry'> {
  return {
    tap: (point) => pressAt(driver, 'touch', point, 50),
    hold: (point, milliseconds) => pressAt(driver, 'touch', point, milliseconds),
    doubleTap(point) {
      // Android wants 40 to 300 ms between the two.
      const tap = [down, { type: 'pause', duration: 50 }, up]
      const there = { type: 'pointerMove', duration: 0, ...point }
      return driver.performActions(oneFinger([there, ...tap, { type: 'pause', duration: 100 }, ...tap]))
    },
    carry: (from, to) => driver.performActions(carry(from, to)),
  }
}

const down = { type: 'pointerDown', button: 0 }
const up = { type: 'pointerUp', button: 0 }
const swipeTime = 200
const pullTime = 400
const pinchTime = 300

/** A long press picks the thing up, and a rest before the finger lifts lets the place under it take the drop. */
function carry(from: Point, to: Point): object[] {
  return oneFinger([
    { type: 'pointerMove', duration: 0, ...from },
    down,
    { type: 'pause', duration: 700 },
    { type: 'pointerMove', duration: 400, ...to },
    { type: 'pause', duration: 100 },
    up,
  ])
}

function oneFinger(actions: readonly object[]): object[] {
  return [{ type: 'pointer', id: 'trellis finger 1', parameters: { pointerType: 'touch' }, actions }]
}
