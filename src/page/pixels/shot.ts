// A screenshot, with what it takes to go between its pixels and the device's points.
import type { Device } from '../../platform/device'
import type { Point, Rect } from '../../platform/surface'
import { type Box, sizeOf } from '../../vision'

export interface Shot {
  readonly image: Buffer
  readonly whole: Box
  pixelsOf(rect: Rect): Box
  rectOf(box: Box): Rect
}

export async function takeShot(device: Device): Promise<Shot> {
  const points = await device.surface.width()
  const image = await device.screenshot()
  const size = await sizeOf(image)
  const density = size.width / (points ?? size.width)
  return {
    image,
    whole: { x: 0, y: 0, ...size },
    pixelsOf: (rect) => scaled(rect, density),
    rectOf: (box) => scaled(box, 1 / density),
  }
}

export function holds(outer: Rect, { x, y }: Point): boolean {
  return x >= outer.x && x < outer.x + outer.width && y >= outer.y && y < outer.y + outer.height
}

function scaled({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x * by, y: y * by, width: width * by, height: height * by }
}
