// Gestures on what is found in pixels, which has a place on the screen and no element behind it.
import type { Direction, ElementAbilities, Stroke } from '../../platform/abilities'
import type { Device } from '../../platform/device'
import { StepFailure } from '../../core/failure'
import { centreOf, type Point, type Rect } from '../../platform/surface'

/** A picture is often smaller than a gesture, which therefore starts in its middle and takes its size from the screen. */
export function gesturesAt({ surface, abilities }: Device, rect: Rect, screen: Rect): Partial<ElementAbilities> {
  const middle = centreOf(rect)
  const start = { x: middle.x / screen.width, y: middle.y / screen.height }
  const moved = (x: number, y: number): Point => ({ x: onScreen(start.x + x), y: onScreen(start.y + y) })
  const touch = async (fingers: readonly Stroke[], milliseconds: number): Promise<true> => {
    if (!abilities?.touch) throw new StepFailure('This session cannot touch the screen.')
    return abilities.touch(fingers, milliseconds).then(done)
  }
  return {
    doubleTap: () => surface.doubleTap(middle).then(done),
    longPress: (milliseconds) => surface.hold(middle, milliseconds).then(done),
    drag: async (other) => surface.carry(middle, centreOf(await other.rect())).then(done),
    swipeOn: (direction) => touch([[start, moved(...swipes[direction])]], 200),
    pullOn: () => touch([[start, moved(0, 0.6)]], 400),
    pinchOn(scale) {
      const widest = Math.min(0.35, start.x, 1 - start.x)
      const reaches = scale < 1 ? [widest, widest * scale] : [widest / scale, widest]
      return touch(
        [-1, 1].map((side) => reaches.map((reach) => moved(side * reach, 0))),
        300,
      )
    },
  }
}

const swipes: Record<Direction, [number, number]> = { up: [0, -0.4], down: [0, 0.4], left: [-0.4, 0], right: [0.4, 0] }

function onScreen(share: number): number {
  return Math.min(1, Math.max(0, share))
}

function done(): true {
  return true
}
