import assert from 'node:assert/strict'
import { test } from 'node:test'
import sharp from 'sharp'
import { compareScreens, crop, markBox, sizeOf } from '../../dist/vision/index.js'
import { assertBoxes, block, draw, holds, star, write } from './drawing.mjs'

function screen({ text = 'Total 38.00 paid', shift = 0, density = 3, card = '#ffffff', height = 800 } = {}) {
  const paint = (pen) => {
    block(pen, 10, 300, 340, 60, card)
    pen.translate(shift / density, 0)
    block(pen, 20, 20, 200, 44, '#1565c0', 22)
    star(pen, 260, 20, '#333')
    write(pen, 'Thank you for your order', 20, 100)
    write(pen, text, 20, 200, { size: 12 })
  }
  return draw(360, height, paint, { density })
}

async function colourAt(image, x, y) {
  return [...(await sharp(image).extract({ left: x, top: y, width: 1, height: 1 }).removeAlpha().raw().toBuffer())]
}

test('the same screen is equal, however it is encoded', async () => {
  const expected = screen()
  assert.deepEqual(await compareScreens(expected, await sharp(expected).removeAlpha().png().toBuffer()), {
    equal: true,
  })
})

for (const density of [1, 3]) {
  const expected = screen({ density })

  test(`edges that are smoothed differently are equal at density ${density}`, async () => {
    const actual = screen({ density, shift: 0.25 })
    assert.notDeepEqual(actual, expected)
    assert.equal((await compareScreens(expected, actual)).reason, undefined)
  })

  test(`one changed word or digit is a difference at density ${density}`, async () => {
    for (const text of ['Total 38.00 owed', 'Total 36.00 paid', 'Total 88.00 paid', 'Total 38.08 paid']) {
      const { equal, region } = await compareScreens(expected, screen({ density, text }))
      assert.equal(equal, false, text)
      assert.ok(holds({ x: 50, y: 188, width: 80, height: 14 }, { x: region.x / density, y: region.y / density }))
      assert.ok(region.width < 40 * density)
    }
  })
}

test('no digit passes for another, even in small print', async () => {
  for (const size of [10, 12]) {
    const digits = [...'0123456789'].map((digit) =>
      draw(70, 24, (pen) => write(pen, `Total 1${digit}`, 4, 18, { size })),
    )
    for (const [a, one] of digits.entries()) {
      for (const [b, other] of digits.slice(0, a).entries()) {
        assert.equal((await compareScreens(one, other)).equal, false, `${a} and ${b} at ${size} px`)
      }
    }
  }
})

test('a changed fill is shown in red, and a mask hides only what it covers', async () => {
  const [expected, actual] = [screen({ density: 1 }), screen({ density: 1, card: '#e4e4e4' })]
  const card = { x: 10, y: 300, width: 340, height: 60 }
  const { region, diff } = await compareScreens(expected, actual, { masks: [{ ...card, x: -150 }] })
  assertBoxes([region], [{ ...card, x: 190, width: 160 }], 0)
  assert.deepEqual(await colourAt(diff, 300, 330), [255, 0, 0])
  assert.deepEqual(await compareScreens(expected, actual, { masks: [card, { ...card, x: 999 }] }), { equal: true })
})

test('another size is a difference', async () => {
  const { reason, diff } = await compareScreens(screen({ density: 1 }), screen({ density: 1, height: 810 }))
  assert.equal(reason, 'the size is 360×810, but 360×800 was expected')
  assert.deepEqual(await sizeOf(diff), { width: 360, height: 810 })
})

test('a mark frames its box and leaves the inside alone, whatever the label holds', async () => {
  const marked = await markBox(screen({ density: 1 }), { x: 20, y: 310, width: 50, height: 30 }, '</text> & \0 0.82')
  assert.deepEqual(await colourAt(marked, 19, 320), [224, 0, 0])
  assert.deepEqual(await colourAt(marked, 20, 320), [255, 255, 255])
})

test('a crop is cut to the image', async () => {
  const part = await crop(screen({ density: 1 }), { x: 100.5, y: -10, width: 500, height: 60 })
  assert.deepEqual(await sizeOf(part), { width: 260, height: 50 })
  assert.deepEqual(await colourAt(part, 0, 40), [0x15, 0x65, 0xc0])
})
