// Ties a point of a scrolled page to the nodes around it, so that a replay can scroll to the same place.
import type { Device } from '../../platform/device'
import type { Point } from '../../platform/surface'
import type { Box } from '../inspecting/protocol'
import { type Snapshot, type Spot, viewOf } from '../inspecting/snapshot'

/** The innermost node at the point, which the point moves with. */
export function groundAt({ spots }: Snapshot, point: Point): Spot | undefined {
  const under = spots.filter((spot) => {
    const { hit, covers = [] } = viewOf(spot)
    return hit && gapTo(hit, point) === 0 && covers.every((cover) => gapTo(cover, point) > 0)
  })
  return under.at(-1) ?? spots[0]
}

/** Nodes that leave the point in a window of that height once they are in its middle, the nearest first. */
export function landmarksNear({ spots }: Snapshot, ground: Spot, point: Point, height: number): Spot[] {
  const isInGround = (spot?: Spot): boolean => spot !== undefined && (spot === ground || isInGround(spot.parent))
  const isNear = ({ box }: Spot): boolean => Math.abs(box.y + box.height / 2 - point.y) < height * 0.45
  const near = spots.filter(
    (spot) => spot.parent && viewOf(spot).hit && isNear(spot) && (isInGround(spot) || spot.parent === ground.parent),
  )
  return near.toSorted((one, other) => gapTo(one.box, point) - gapTo(other.box, point)).slice(0, 5)
}

/** In points. A PNG has its width and height in pixels from byte 16. */
export async function windowOf(device: Device): Promise<{ width: number; height: number }> {
  const image = await device.screenshot()
  const width = (await device.surface.width()) ?? image.readUInt32BE(16)
  return { width, height: (image.readUInt32BE(20) * width) / image.readUInt32BE(16) }
}

function gapTo({ x, y, width, height }: Box, point: Point): number {
  return Math.hypot(Math.max(x - point.x, 0, point.x - x - width), Math.max(y - point.y, 0, point.y - y - height))
}
