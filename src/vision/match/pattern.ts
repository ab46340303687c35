// Prepares a picture for the search: the part that holds its detail, and the channel that shows it best.
import { type Box, clip, grown, type Size } from '../box'
import { PictureError } from '../errors'
import { type Pixels } from '../image'
import {
  blueness,
  type Channel,
  type Grid,
  indicesWhere,
  luma,
  opacity,
  type Plane,
  planeOf,
  redness,
  sample,
} from './plane'

export interface Pattern extends Size {
  /**
   * A `sprite` has transparency and is known by its opaque part. A `silhouette` has too little detail there, like a
   * one-colour icon, and is known by its outline on a plain background.
   */
  readonly kind: 'opaque' | 'sprite' | 'silhouette'
  readonly detail: Box
  readonly channel: Channel
  /** The picture in that channel. A silhouette has two looks: on black and on white. */
  readonly looks: readonly Plane[]
  /** Luma, blueness and redness, on black. */
  readonly colours: readonly Plane[]
  readonly opacity: Plane | undefined
}

export const colourChannels = [luma, blueness, redness] as const

const smallestSide = 8
const leastContrast = 16

export function patternOf(picture: Pixels): Pattern {
  const { width, height, data } = picture
  if (Math.min(width, height) < smallestSide) {
    throw new PictureError(`The picture is only ${width}×${height} pixels. Crop at least ${smallestSide} each way.`)
  }
  const onBlack = flattened(picture, 0)
  const colours = colourChannels.map((channel) => planeOf(onBlack, channel))
  const alpha = data.some((value, at) => at % 4 === 3 && value < 250) ? planeOf(picture, opacity) : undefined
  const solid = colourChannels.map((channel) => contrast(picture, channel, 250))
  const [brightest = 0, ...tints] = solid
  const strongest = Math.max(...tints)
  const channel = strongest > 1.5 * brightest ? (colourChannels[solid.indexOf(strongest)] ?? luma) : luma
  const shared = { width, height, colours, opacity: alpha }
  if (Math.max(...solid) >= leastContrast && (!alpha || hasBody(alpha))) {
    const detail = detailOf(picture, alpha ? opacity : channel)
    return { ...shared, kind: alpha ? 'sprite' : 'opaque', detail, channel, looks: [planeOf(onBlack, channel)] }
  }
  if (alpha && contrast(picture, opacity, 0) * 255 >= leastContrast) {
    const looks = [onBlack, flattened(picture, 255)].map((pixels) => planeOf(pixels, luma))
    return { ...shared, kind: 'silhouette', detail: detailOf(picture, opacity), channel: luma, looks }
  }
  throw new PictureError(
    'The picture is one flat colour, so it would match any blank area. Crop something with a shape or text in it.',
  )
}

/** The samples of a grid that do not depend on what is behind the picture. */
export function countedSamples(pattern: Pattern, grid: Grid): Int32Array {
  const alpha = pattern.kind === 'sprite' && pattern.opacity ? sample(pattern.opacity, grid) : undefined
  return indicesWhere(grid.columns * grid.rows, (index) => !alpha || (alpha[index] ?? 0) > 0.97)
}

/** Whether enough is opaque for the coarse search, which thin strokes are not. */
function hasBody(alpha: Plane): boolean {
  const cell = Math.sqrt(alpha.width * alpha.height) / 16
  const grid = { x: 0, y: 0, cell, columns: Math.floor(alpha.width / cell), rows: Math.floor(alpha.height / cell) }
  const values = sample(alpha, grid)
  return values.filter((value) => value > 0.97).length > 0.35 * values.filter((value) => value > 0.03).length
}

function flattened({ data, width, height }: Pixels, backdrop: number): Pixels {
  const flat = new Uint8Array(data)
  for (let at = 0; at < data.length; at += 4) {
    const alpha = (data[at + 3] ?? 0) / 255
    if (alpha === 1) continue
    for (let part = at; part < at + 3; part++) flat[part] = (data[part] ?? 0) * alpha + backdrop * (1 - alpha)
  }
  return { data: flat, width, height }
}

function contrast({ data }: Pixels, channel: Channel, leastAlpha: number): number {
  let [low, high] = [Infinity, -Infinity]
  for (let at = 0; at < data.length; at += 4) {
    if ((data[at + 3] ?? 0) < leastAlpha) continue
    const value = valueAt(data, at, channel)
    low = Math.min(low, value)
    high = Math.max(high, value)
  }
  return Math.max(0, high - low)
}

/** The picture without most of its blank margins, which would make the coarse search too coarse. */
function detailOf(picture: Pixels, channel: Channel): Box {
  const { data, width, height } = picture
  const [blank, step] = [borderValue(picture, channel), contrast(picture, channel, 0) / 6]
  let [left, top, right, bottom] = [width, height, 0, 0]
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (Math.abs(valueAt(data, (y * width + x) * 4, channel) - blank) < step) continue
      left = Math.min(left, x)
      right = Math.max(right, x + 1)
      top = Math.min(top, y)
      bottom = y + 1
    }
  }
  const box = { x: left, y: top, width: right - left, height: bottom - top }
  const margin = Math.max(3, Math.sqrt(box.width * box.height) / 8, Math.max(box.width, box.height) / 20)
  return clip(grown(box, margin), picture) ?? { x: 0, y: 0, width, height }
}

/** The median, since a crop's edge may cut through something. */
function borderValue({ data, width, height }: Pixels, channel: Channel): number {
  const across = Array.from({ length: width }, (_, x) => [x, (height - 1) * width + x])
  const down = Array.from({ length: height }, (_, y) => [y * width, (y + 1) * width - 1])
  const values = [...across, ...down].flat().map((pixel) => valueAt(data, pixel * 4, channel))
  return values.sort((a, b) => a - b)[values.length >> 1] ?? 0
}

function valueAt(data: Uint8Array, at: number, channel: Channel): number {
  const colour = channel[0] * (data[at] ?? 0) + channel[1] * (data[at + 1] ?? 0) + channel[2] * (data[at + 2] ?? 0)
  return colour + channel[3] * (data[at + 3] ?? 0)
}
