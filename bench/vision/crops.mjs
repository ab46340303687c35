// Chooses crops of the real screenshots by a seed, with no help from the code that is measured.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import sharp from 'sharp'

export const folder = fileURLToPath(new URL('../../../shared/outside/screenshots/', import.meta.url))
export const names = [
  'android-network-airplane-off',
  'android-network-airplane-on',
  'android-settings',
  'android-settings-ja',
  'ios-general',
]

export const screenshot = (name) => readFileSync(`${folder}${name}.png`)

export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1)
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return (Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32
  }
}

/** `count` usable crops, by turns an element with margins and a blind rectangle. Adds those left out to `excluded`. */
export async function chooseCrops(png, count, random, excluded) {
  const { data, info } = await sharp(png).removeAlpha().greyscale().raw().toBuffer({ resolveWithObject: true })
  const grey = { data, width: info.width, height: info.height }
  const elements = elementsOf(grey)
  const between = (low, high) => low + Math.floor(random() * (high - low + 1))
  const element = () => {
    const { x, y, right, bottom } = elements[between(0, elements.length - 1)]
    const [left, top] = [Math.max(0, x - between(4, 24)), Math.max(0, y - between(4, 24))]
    const width = Math.min(grey.width, right + between(4, 24)) - left
    return { left, top, width, height: Math.min(grey.height, bottom + between(4, 24)) - top }
  }
  const rectangle = () => {
    const [width, height] = [between(100, 400), between(80, 240)]
    return { left: between(0, grey.width - width), top: between(0, grey.height - height), width, height }
  }
  const crops = []
  while (crops.length < count) {
    const kind = crops.length % 2 === 0 ? 'element' : 'rectangle'
    const area = kind === 'element' ? element() : rectangle()
    const reason = flaw(grey, area)
    if (reason) excluded[reason] += 1
    else crops.push({ kind, area })
  }
  return crops
}

export function rescaled(png, area, factor) {
  const size = [Math.round(area.width * factor), Math.round(area.height * factor)]
  return sharp(png)
    .extract(area)
    .resize(...size, { fit: 'fill' })
    .jpeg({ quality: 80 })
    .toBuffer()
}

/** The screenshot with the area painted in the colour of its corner. */
export async function erased(png, area) {
  const [r, g, b] = await sharp(png)
    .extract({ ...area, width: 1, height: 1 })
    .raw()
    .toBuffer()
  const input = { create: { width: area.width, height: area.height, channels: 3, background: { r, g, b } } }
  return sharp(png)
    .composite([{ input, left: area.left, top: area.top }])
    .png({ compressionLevel: 1 })
    .toBuffer()
}

/** Icons and labels: clusters of edges, joined over the gaps between words, of at least 24 pixels each way. */
function elementsOf({ data, width, height }) {
  const boxes = []
  for (let y = 0; y < height; y++) {
    for (let x = 1; x < width; x++) {
      if (Math.abs(data[y * width + x] - data[y * width + x - 1]) < 20) continue
      const near = boxes.filter((box) => y - box.bottom < 5 && x > box.x - 26 && x < box.right + 26)
      const box = near[0] ?? { x, y, right: x, bottom: y }
      if (near.length === 0) boxes.push(box)
      for (const other of [{ x, y, right: x }, ...near.slice(1)]) {
        Object.assign(box, {
          x: Math.min(box.x, other.x),
          y: Math.min(box.y, other.y),
          right: Math.max(box.right, other.right),
          bottom: y + 1,
        })
      }
      for (const other of near.slice(1)) boxes.splice(boxes.indexOf(other), 1)
    }
  }
  return boxes.filter((box) => box.right - box.x >= 24 && box.bottom - box.y >= 24)
}

/** Flat: a deviation under 8 grey levels. Repeated: elsewhere the squared difference is under 15% of its variance. */
function flaw({ data, width, height }, area) {
  const offsets = Int32Array.from(
    { length: area.width * area.height },
    (_, at) => Math.floor(at / area.width) * width + (at % area.width),
  )
  const origin = area.top * width + area.left
  const mean = offsets.reduce((sum, at) => sum + data[origin + at], 0) / offsets.length
  const scatter = offsets.reduce((sum, at) => sum + (data[origin + at] - mean) ** 2, 0)
  if (scatter / offsets.length < 8 ** 2) return 'flat'
  offsets.sort((a, b) => Math.abs(data[origin + b] - mean) - Math.abs(data[origin + a] - mean))
  const limit = 0.15 * scatter
  const sums = summed(data, width, height)
  for (let y = 0; y + area.height <= height; y++) {
    for (let x = 0; x + area.width <= width; x++) {
      if (Math.abs(x - area.left) <= 3 && Math.abs(y - area.top) <= 3) continue
      const top = y * (width + 1) + x
      const bottom = top + area.height * (width + 1)
      const sum = sums.plain[bottom + area.width] - sums.plain[bottom] - sums.plain[top + area.width] + sums.plain[top]
      const squares =
        sums.squared[bottom + area.width] - sums.squared[bottom] - sums.squared[top + area.width] + sums.squared[top]
      // By the triangle inequality, a window whose scatter is this far off cannot be within the limit.
      if ((Math.sqrt(Math.max(0, squares - (sum * sum) / offsets.length)) - Math.sqrt(scatter)) ** 2 >= limit) continue
      let error = 0
      for (let each = 0; each < offsets.length && error < limit; each++) {
        const difference = data[y * width + x + offsets[each]] - data[origin + offsets[each]]
        error += difference * difference
      }
      if (error < limit) return 'repeated'
    }
  }
}

const tables = new WeakMap()

function summed(data, width, height) {
  if (tables.has(data)) return tables.get(data)
  const [plain, squared] = [0, 1].map(() => new Float64Array((width + 1) * (height + 1)))
  for (let y = 0; y < height; y++) {
    for (let x = 0, sum = 0, squares = 0, at = (y + 1) * (width + 1) + 1; x < width; x++, at++) {
      plain[at] = plain[at - width - 1] + (sum += data[y * width + x])
      squared[at] = squared[at - width - 1] + (squares += data[y * width + x] ** 2)
    }
  }
  return tables.set(data, { plain, squared }).get(data)
}
