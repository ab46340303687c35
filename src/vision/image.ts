// Decodes, measures, crops and encodes images.
import { type Box, clip, type Size } from './box'
import { PictureError } from './errors'
import { loadSharp } from './libraries'

/** Four bytes a pixel: red, green, blue, alpha. */
export interface Pixels extends Size {
  readonly data: Uint8Array
}

export async function sizeOf(image: Buffer): Promise<Size> {
  const sharp = loadSharp()
  const { autoOrient } = await readable('image', () => sharp(image).metadata())
  return { width: autoOrient.width, height: autoOrient.height }
}

/** A PNG of the part of the box that lies in the image. */
export async function crop(image: Buffer, box: Box): Promise<Buffer> {
  return encode(cut(await decode(image, 'image'), box))
}

/** `role` names the image in an error. */
export async function decode(image: Buffer, role: string): Promise<Pixels> {
  const sharp = loadSharp()
  const { data, info } = await readable(role, () =>
    sharp(image).autoOrient().toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true }),
  )
  return { data, width: info.width, height: info.height }
}

export function encode({ data, width, height }: Pixels): Promise<Buffer> {
  return loadSharp()(data, { raw: { width, height, channels: 4 } })
    .png()
    .toBuffer()
}

/** The pixels in a region, and where they were. */
export function cut(pixels: Pixels, region?: Box): Pixels & Box {
  if (!region) return { ...pixels, x: 0, y: 0 }
  const box = clip(region, pixels)
  if (!box) {
    const place = `${region.width}×${region.height} at ${region.x},${region.y}`
    throw new PictureError(`The region (${place}) holds no pixel of the ${pixels.width}×${pixels.height} image.`)
  }
  const data = new Uint8Array(box.width * box.height * 4)
  for (let row = 0; row < box.height; row++) {
    const start = ((box.y + row) * pixels.width + box.x) * 4
    data.set(pixels.data.subarray(start, start + box.width * 4), row * box.width * 4)
  }
  return { ...box, data }
}

async function readable<T>(role: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read()
  } catch (cause) {
    const reason = (cause instanceof Error ? cause.message : String(cause)).split('\n')[0]
    throw new PictureError(`The ${role} cannot be read (${reason}). It must be a whole PNG, JPEG or WebP.`, { cause })
  }
}
