import assert from 'node:assert/strict'
import { test } from 'node:test'
import sharp from 'sharp'
import { rescaled, seeded } from '../../bench/vision/crops.mjs'
import { isFound } from '../../bench/vision/measure.mjs'
import { crop, findPicture, PictureError } from '../../dist/vision/index.js'
import { assertBoxes, block, draw, star, write } from './drawing.mjs'

const boxes = async (...args) => (await findPicture(...args)).matches.map((match) => match.box)
const starPicture = (colour, options) => draw(40, 40, (pen) => star(pen, 0, 0, colour), options)

function button(pen, x, y, label, colour = '#1565c0') {
  block(pen, x + 4, y + 4, 132, 36, colour, 8)
  write(pen, label, x + 16, y + 28, { colour: '#fff' })
}

test('a picture drawn at one density is found on a screen drawn at another', async () => {
  const paint = (pen) =>
    ['Level 13', 'Level 18', 'Options'].forEach((label, row) => button(pen, 30, 20 + 60 * row, label))
  for (const [own, density] of [
    [1, 3],
    [3, 1],
    [2, 1],
    [1, 2],
    [2, 2.625],
    [1.5, 1],
  ]) {
    const picture = draw(140, 44, (pen) => button(pen, 0, 0, 'Level 18'), { density: own })
    const jpeg = await sharp(picture).jpeg({ quality: 75 }).toBuffer()
    const expected = { x: 30 * density, y: 80 * density, width: 140 * density, height: 44 * density }
    assertBoxes(await boxes(draw(240, 220, paint, { density }), jpeg), [expected])
  }
})

test('a tightly cropped button is found, whatever its size and place', async () => {
  const random = seeded(7)
  const between = (low, high) => low + Math.floor(random() * (high - low + 1))
  const missed = []
  for (let round = 0; round < 30; round++) {
    const [x, y, width, height, margin] = [
      between(8, 30),
      between(8, 30),
      between(50, 200),
      between(28, 56),
      between(0, 6),
    ]
    const paint = (pen) => {
      block(pen, x, y, width, height, '#1565c0', 8)
      write(pen, 'Go', x + 14, y + 20, { colour: '#fff' })
    }
    const screen = draw(240, 100, paint, { density: between(1, 3) })
    const density = (await sharp(screen).metadata()).width / 240
    const edges = [x - margin, y - margin, width + 2 * margin, height + 2 * margin].map((each) => each * density)
    const area = { left: edges[0], top: edges[1], width: edges[2], height: edges[3] }
    const search = await findPicture(screen, await rescaled(screen, area, 0.5 * 6 ** random()))
    if (!isFound(search, area)) missed.push(JSON.stringify([area, margin, search.matches.length, search.best]))
  }
  assert.deepEqual(missed, [])
})

test('one wrong digit in a long label is a miss, and the best candidate is that label', async () => {
  const label = (text) => draw(320, 120, (pen) => write(pen, text, 20, 60), { density: 2 })
  const place = { x: 30, y: 80, width: 540, height: 56 }
  const picture = await crop(label('Your order of 12 items is ready'), place)
  const { matches, best } = await findPicture(label('Your order of 17 items is ready'), picture)
  assert.deepEqual(matches, [])
  assertBoxes([best.box], [place])
  assertBoxes(await boxes(label('Your order of 17 items is ready'), picture, { threshold: best.score }), [place])
})

test('every copy is found, in reading order, and a region narrows them', async () => {
  const places = Array.from({ length: 80 }, (_, index) => ({ x: 43 * (index % 10), y: 45 * Math.floor(index / 10) }))
  const screen = draw(427, 355, (pen) => places.forEach(({ x, y }) => star(pen, x, y, '#333')))
  assertBoxes(await boxes(screen, starPicture('#333')), places, 1)
  assertBoxes(await boxes(screen, starPicture('#333')), places, 1)
  const region = { x: 84, y: 43, width: 46, height: 46 }
  assertBoxes(await boxes(screen, starPicture('#333'), { region }), [{ x: 86, y: 45 }], 1)
})

test('colour counts, even at the same brightness', async () => {
  const colours = ['#d03030', '#208820', '#4060f0', '#606060', '#c8c8c8']
  const screen = draw(300, 80, (pen) => colours.forEach((colour, index) => star(pen, 10 + 55 * index, 20, colour)))
  for (const [index, colour] of colours.entries()) {
    assertBoxes(await boxes(screen, starPicture(colour)), [{ x: 10 + 55 * index, y: 20 }])
  }
  const options = { background: '#208820' }
  const onGreen = draw(200, 90, (pen) => star(pen, 70, 30, '#d03030'), options)
  assertBoxes(await boxes(onGreen, starPicture('#d03030', options)), [{ x: 70, y: 30 }])
})

test('the transparent part of a sprite matches any background', async () => {
  const coin = (pen, x, y, colour) => {
    block(pen, x + 2, y + 2, 56, 56, '#f0c020', 28)
    star(pen, x + 10, y + 9, colour)
  }
  const paint = (pen) => {
    for (let x = 0; x < 300; x += 7) block(pen, x, 0, 7, 160, `hsl(${x * 13}, 70%, ${20 + ((x * 5) % 60)}%)`)
    coin(pen, 40, 50, '#603000')
    coin(pen, 180, 70, '#ffffff')
  }
  const sprite = draw(60, 60, (pen) => coin(pen, 0, 0, '#603000'), { background: null })
  assertBoxes(await boxes(draw(300, 160, paint, { density: 2 }), sprite), [{ x: 80, y: 100, width: 120 }])
})

test('a one-colour icon on transparency is found by its outline, and not inside a block of its colour', async () => {
  const screen = draw(300, 100, (pen) => {
    block(pen, 100, 0, 100, 100, '#101010')
    block(pen, 210, 10, 80, 80, '#d03030')
    for (const x of [30, 130]) star(pen, x, 30, '#d03030')
  })
  assertBoxes(await boxes(screen, starPicture('#d03030', { background: null })), [{ x: 30 }, { x: 130 }])
})

test('two sizes are found time after time, and a remembered scale gives way to a new one', async () => {
  const picture = starPicture('#305070')
  const screen = (...scales) =>
    draw(300, 140, (pen) => {
      for (const [index, scale] of scales.entries()) {
        pen.setTransform(scale, 0, 0, scale, 20 + 140 * index, 20)
        star(pen, 0, 0, '#305070')
      }
    })
  for (let round = 0; round < 2; round++)
    assertBoxes(await boxes(screen(1, 1.5), picture), [{ width: 40 }, { width: 60 }])
  assertBoxes(await boxes(screen(1), picture), [{ width: 40 }])
  assertBoxes(await boxes(screen(2), picture), [{ width: 80 }])
})

test('a blank screen, or one too small for the picture, has no candidate', async () => {
  for (const screen of [draw(200, 200, () => {}), draw(1, 1, () => {})]) {
    assert.deepEqual(await findPicture(screen, starPicture('#333')), { matches: [], best: undefined })
  }
})

test('what cannot be searched for is refused, with the reason', async () => {
  const screen = starPicture('#333')
  const refused = (message, ...args) =>
    assert.rejects(findPicture(...args), (error) => error instanceof PictureError && message.test(error.message))
  await refused(
    /one flat colour/,
    screen,
    draw(30, 30, () => {}),
  )
  await refused(
    /one flat colour/,
    screen,
    draw(30, 30, () => {}, { background: null }),
  )
  await refused(
    /only 4×30 pixels/,
    screen,
    draw(4, 30, () => {}),
  )
  await refused(/picture cannot be read/, screen, Buffer.from('text'))
  await refused(/screenshot cannot be read/, Buffer.alloc(0), screen)
  await refused(/holds no pixel of the 40×40 image/, screen, screen, { region: { x: 50, y: 0, width: 9, height: 9 } })
  await assert.rejects(findPicture(screen, screen, { threshold: 90 }), /at most 1, not 90/)
})
