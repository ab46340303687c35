// Redraws a screen as black ink on white paper, which is what Tesseract was trained on.
import { type Size } from '../box'
import { type Pixels } from '../image'
import { loadSharp } from '../libraries'
import { type Region, regionsOf } from './regions'

export interface Sheet {
  readonly png: Buffer
  readonly scale: number
  /** The white border, in the sheet's pixels: Tesseract misreads text that touches an edge. */
  readonly margin: number
}

const bestLetterHeight = 22
const mostPixels = 6e6
const faintestInk = 40

/** Nothing comes back for a blank screen. */
export async function sheetOf(pixels: Pixels): Promise<Sheet | undefined> {
  const { width, height } = pixels
  const ink = darkened(inkOf(pixels, groundOf(pixels)), pixels)
  const { labels, regions } = regionsOf(pixels, (a, b) => (ink[a] ?? 0) > 110 === (ink[b] ?? 0) > 110)
  const heights = regions.filter((region) => region.height >= 5 && region.width < width).map((region) => region.height)
  heights.sort((a, b) => a - b)
  const usual = heights[Math.floor(heights.length / 2)]
  if (usual === undefined) return undefined
  // Tesseract skips text that has a frame around it.
  const lines = regions.map((region) => isLineOrFrame(region, usual))
  for (let at = 0; at < ink.length; at++) if (lines[labels[at] ?? 0]) ink[at] = 0
  const scale = Math.min(3, Math.max(0.6, bestLetterHeight / usual), Math.sqrt(mostPixels / (width * height)))
  const margin = 16
  const png = await loadSharp()(
    ink.map((value) => 255 - value),
    { raw: { width, height, channels: 1 } },
  )
    .resize(Math.ceil(width * scale), Math.ceil(height * scale), { fit: 'fill' })
    .extend({ top: margin, left: margin, right: margin, bottom: margin, background: '#fff' })
    .toColourspace('b-w')
    .png({ compressionLevel: 1 })
    .toBuffer()
  return { png, scale, margin }
}

function isLineOrFrame({ width, height, area }: Region, letterHeight: number): boolean {
  const hollow = height >= 1.8 * letterHeight && area < 0.15 * width * height
  return width >= 4 * letterHeight && (hollow || height <= letterHeight / 3)
}

/** Marks the pixels that text is written on: smooth regions that are too large, or too solid, to be a letter. */
function groundOf(pixels: Pixels): Uint8Array {
  const { data } = pixels
  const near = (a: number, b: number): boolean => Math.abs((data[a] ?? 0) - (data[b] ?? 0)) <= 3
  const { labels, regions } = regionsOf(
    pixels,
    (a, b) => near(a * 4, b * 4) && near(a * 4 + 1, b * 4 + 1) && near(a * 4 + 2, b * 4 + 2),
  )
  const large = Math.max(120, Math.min(pixels.width, pixels.height) / 6)
  const isGround = ({ width, height, area }: Region): boolean =>
    Math.max(width, height) >= large ||
    width === pixels.width ||
    (height >= 14 && width >= 1.5 * height && area >= 0.55 * width * height) ||
    (Math.min(width, height) >= 28 && area >= 0.72 * width * height)
  const grounds = new Uint8Array(regions.map((region) => Number(isGround(region))))
  const ground = new Uint8Array(labels.length)
  for (let at = 0; at < labels.length; at++) ground[at] = grounds[labels[at] ?? 0] ?? 0
  return ground
}

/** How far each pixel's colour lies outside those of the ground on its left and right, so a button's edge is no ink. */
function inkOf({ data, width, height }: Pixels, ground: Uint8Array): Uint8Array {
  const ink = new Uint8Array(width * height)
  for (let row = 0; row < ink.length; row += width) {
    for (let start = row; start < row + width; start++) {
      if (ground[start]) continue
      let end = start
      while (end < row + width && !ground[end]) end++
      const left = start > row ? start - 1 : end < row + width ? end : start
      const right = end < row + width ? end : left
      for (let part = 0; part < 3; part++) {
        const low = Math.min(data[left * 4 + part] ?? 0, data[right * 4 + part] ?? 0)
        const high = Math.max(data[left * 4 + part] ?? 0, data[right * 4 + part] ?? 0)
        for (let at = start; at < end; at++) {
          const value = data[at * 4 + part] ?? 0
          ink[at] = Math.max(ink[at] ?? 0, low - value, value - high)
        }
      }
      start = end
    }
  }
  return ink
}

/** Makes the strongest ink of each neighbourhood black, so that greyed-out text survives beside dark text. */
function darkened(ink: Uint8Array, { width, height }: Size): Uint8Array {
  const across = (width >> 3) + 3
  const blockAt = (x: number, y: number): number => ((y >> 3) + 1) * across + (x >> 3) + 1
  const peaks = new Uint8Array(across * ((height >> 3) + 3))
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) peaks[blockAt(x, y)] = Math.max(peaks[blockAt(x, y)] ?? 0, ink[y * width + x] ?? 0)
  }
  const neighbours = [-across, 0, across].flatMap((row) => [row - 1, row, row + 1])
  const strongest = peaks.map((_, at) =>
    neighbours.reduce((most, by) => Math.max(most, peaks[at + by] ?? 0), faintestInk),
  )
  const result = new Uint8Array(ink.length)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      result[y * width + x] = (255 * (ink[y * width + x] ?? 0)) / (strongest[blockAt(x, y)] ?? 255)
  }
  return result
}
