// Says whether two screenshots look the same, and where they do not.
import { type Box, clip, type Size } from './box'
import { decode, encode, type Pixels } from './image'
import { loadPixelmatch } from './libraries'

export type Comparison =
  | { readonly equal: true }
  | {
      readonly equal: false
      readonly reason: string
      /** The box around all that changed. */
      readonly region: Box
      /** A PNG: the expected image faded, changes in red, masks in blue. */
      readonly diff: Buffer
    }

/** A share of the whole screen would let a digit through, so changed pixels are counted in a square of this side. */
const windowSize = 12
const strayPixels = 2
const threshold = 0.05
/** How much of an edge's contrast a pixel on it may change by. */
const edgeShare = 0.4

export async function compareScreens(
  expected: Buffer,
  actual: Buffer,
  { masks = [] }: { readonly masks?: readonly Box[] } = {},
): Promise<Comparison> {
  const pixelmatch = loadPixelmatch()
  const [before, after] = await Promise.all([decode(expected, 'expected image'), decode(actual, 'actual image')])
  const [width, height] = [Math.max(before.width, after.width), Math.max(before.height, after.height)]
  const size = { width, height }
  const [a, b, masked] = [padded(before, size), padded(after, size), maskOf(masks, size)]
  const ignoreMask = withSmoothing(masked, a, b, size)
  const options = { threshold, windowSize, ignoreMask }
  const sameSize = before.width === after.width && before.height === after.height
  if (sameSize && pixelmatch(a, b, undefined, width, height, options) <= strayPixels) return { equal: true }

  const data = new Uint8Array(a.length)
  const count = pixelmatch(a, b, data, width, height, { threshold, ignoreMask })
  for (let at = 0; at < masked.length; at++) if (masked[at]) data.set(maskColour, at * 4)
  const region = sameSize ? redRegion({ data, ...size }) : { x: 0, y: 0, ...size }
  const reason = sameSize
    ? `${count} pixels differ, in the ${region.width}×${region.height} area at ${region.x},${region.y}`
    : `the size is ${after.width}×${after.height}, but ${before.width}×${before.height} was expected`
  return { equal: false, reason, region, diff: await encode({ data, ...size }) }
}

const maskColour = [200, 220, 255, 255]

function padded(pixels: Pixels, { width, height }: Size): Uint8Array {
  if (pixels.width === width && pixels.height === height) return pixels.data
  const [data, row] = [new Uint8Array(width * height * 4), pixels.width * 4]
  for (let y = 0; y < pixels.height; y++) data.set(pixels.data.subarray(y * row, (y + 1) * row), y * width * 4)
  return data
}

function maskOf(masks: readonly Box[], size: Size): Uint8Array {
  const mask = new Uint8Array(size.width * size.height)
  for (const { x, y, width, height } of masks.flatMap((each) => clip(each, size) ?? [])) {
    for (let row = y; row < y + height; row++) mask.fill(1, row * size.width + x, row * size.width + x + width)
  }
  return mask
}

/** Adds the pixels that changed only a little for the edge they are on. Pixelmatch's own test misses those of text. */
function withSmoothing(masked: Uint8Array, a: Uint8Array, b: Uint8Array, { width, height }: Size): Uint8Array {
  const mask = masked.slice()
  const contrast = (data: Uint8Array, x: number, y: number, part: number): number => {
    let [low, high] = [255, 0]
    for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
        const value = data[(row * width + column) * 4 + part] ?? 0
        low = Math.min(low, value)
        high = Math.max(high, value)
      }
    }
    return high - low
  }
  const isSmoothing = (at: number): boolean => {
    const [x, y] = [at % width, Math.floor(at / width)]
    for (let part = 0; part < 4; part++) {
      const change = Math.abs((a[at * 4 + part] ?? 0) - (b[at * 4 + part] ?? 0))
      if (change > 3 && change > edgeShare * Math.max(contrast(a, x, y, part), contrast(b, x, y, part))) return false
    }
    return true
  }
  for (let at = 0, byte = 0; at < mask.length; at++, byte += 4) {
    const changed = a[byte] !== b[byte] || a[byte + 1] !== b[byte + 1] || a[byte + 2] !== b[byte + 2]
    if (changed && isSmoothing(at)) mask[at] = 1
  }
  return mask
}

function redRegion({ data, width, height }: Pixels): Box {
  let [left, top, right, bottom] = [width, height, 0, 0]
  for (let at = 0; at < width * height; at++) {
    if (data[at * 4] !== 255 || data[at * 4 + 1] !== 0) continue
    left = Math.min(left, at % width)
    right = Math.max(right, (at % width) + 1)
    bottom = Math.floor(at / width) + 1
    top = Math.min(top, bottom - 1)
  }
  return { x: left, y: top, width: right - left, height: bottom - top }
}
