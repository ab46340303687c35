// Draws the images that the tests look at, with a font from npm so that they are the same on every machine.
import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { createCanvas, GlobalFonts } from '@napi-rs/canvas'

const { resolve } = createRequire(import.meta.url)
GlobalFonts.registerFromPath(resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'), 'Latin')

/** A PNG. Sizes are in points, and `density` is pixels a point. A `background` of null is transparent. */
export function draw(width, height, paint, { density = 1, background = '#f4f4f4' } = {}) {
  const canvas = createCanvas(Math.round(width * density), Math.round(height * density))
  const pen = canvas.getContext('2d')
  if (background) block(pen, 0, 0, canvas.width, canvas.height, background)
  pen.scale(density, density)
  paint(pen)
  return canvas.toBuffer('image/png')
}

export function block(pen, x, y, width, height, colour, radius = 0) {
  pen.fillStyle = colour
  pen.beginPath()
  pen.roundRect(x, y, width, height, radius)
  pen.fill()
}

/** Returns the middle of the text. */
export function write(pen, text, x, y, { size = 16, colour = '#202020' } = {}) {
  pen.font = `${size}px Latin`
  pen.fillStyle = colour
  pen.fillText(text, x, y)
  return { x: x + pen.measureText(text).width / 2, y: y - size / 3 }
}

/** A five-pointed star in a square of 40 points. */
export function star(pen, x, y, colour) {
  pen.fillStyle = colour
  pen.beginPath()
  for (let point = 0; point < 10; point++) {
    const [radius, angle] = [point % 2 ? 8 : 18, (point * Math.PI) / 5]
    pen.lineTo(x + 20 + radius * Math.sin(angle), y + 21 - radius * Math.cos(angle))
  }
  pen.fill()
}

export function assertBoxes(boxes, expected, within = 3) {
  const message = `${JSON.stringify(boxes)} should be near ${JSON.stringify(expected)}`
  assert.equal(boxes.length, expected.length, message)
  for (const [index, box] of expected.entries()) {
    for (const key of Object.keys(box)) assert.ok(Math.abs(boxes[index][key] - box[key]) <= within, message)
  }
}

export function holds(box, { x, y }) {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height
}
