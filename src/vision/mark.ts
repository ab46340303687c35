// Draws a labelled frame on a screenshot, for a report.
import { type Box } from './box'
import { decode } from './image'
import { loadSharp } from './libraries'

/** A PNG of the same size. The frame lies outside the box, so that it hides nothing in it. */
export async function markBox(screenshot: Buffer, box: Box, label: string): Promise<Buffer> {
  const { data, width, height } = await decode(screenshot, 'screenshot')
  const line = 2 * Math.max(1, Math.round(Math.min(width, height) / 400))
  const [tagWidth, tagHeight] = [([...label].length * 4.6 + 4) * line, 10 * line]
  const left = Math.max(0, Math.min(box.x - line, width - tagWidth))
  const top = box.y - line >= tagHeight ? box.y - line - tagHeight : box.y + box.height + line
  const tagTop = Math.max(0, Math.min(top, height - tagHeight))
  const tag = `<rect x="${left}" y="${tagTop}" width="${tagWidth}" height="${tagHeight}" fill="#e00000"/>
    <text x="${left + 2 * line}" y="${tagTop + 7.5 * line}" font-family="sans-serif" font-size="${7 * line}"
      fill="#fff">${escaped(label)}</text>`
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <rect x="${box.x - line / 2}" y="${box.y - line / 2}" width="${box.width + line}" height="${box.height + line}"
      fill="none" stroke="#e00000" stroke-width="${line}"/>${label === '' ? '' : tag}</svg>`
  return loadSharp()(data, { raw: { width, height, channels: 4 } })
    .composite([{ input: Buffer.from(drawing) }])
    .png()
    .toBuffer()
}

function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[<>&]/g, (each) => `&#${each.charCodeAt(0)};`)
}
