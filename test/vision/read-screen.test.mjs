import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { sameText } from '../../dist/core/text.js'
import { findPhrase, languagesFor, readScreen } from '../../dist/vision/index.js'
import { block, draw, holds, write } from './drawing.mjs'

function assertRead(reading, middles, density) {
  for (const [phrase, { x, y }] of Object.entries(middles)) {
    const found = findPhrase(reading, phrase, sameText)
    const message = `${phrase}: ${JSON.stringify(found)} in ${reading.lines.map((line) => line.text).join(' | ')}`
    assert.ok(found.length === 1 && holds(found[0], { x: x * density, y: y * density }), message)
  }
}

for (const density of [1, 3]) {
  test(`dark, light, coloured and faint text on one screen is read at density ${density}`, async () => {
    const middles = {}
    const paint = (pen) => {
      const label = (text, ...rest) => (middles[text] = write(pen, text, ...rest))
      const sky = pen.createLinearGradient(0, 0, 360, 100)
      sky.addColorStop(0, '#101830')
      sky.addColorStop(1, '#503080')
      block(pen, 0, 0, 360, 100, sky)
      label('Night mode', 20, 45, { colour: '#fff', size: 28 })
      label('High score 4200', 20, 80, { colour: '#ffd040' })
      label('Choose a level', 20, 135)
      label('Not available', 20, 170, { colour: '#b8b8b8', size: 14 })
      block(pen, 20, 195, 130, 40, '#1565c0', 20)
      label('Start game', 40, 221, { colour: '#fff' })
      block(pen, 190, 195, 100, 40, '#333', 8)
      block(pen, 191, 196, 98, 38, '#fff', 7)
      label('Cancel', 212, 221)
    }
    assertRead(await readScreen(draw(360, 260, paint, { density })), middles, density)
  })
}

test('Chinese is read, light or dark, and part of a line has its own box', async () => {
  // Drawn once in Noto Sans SC at twice the density, since that font is too large to install for one test.
  const screen = readFileSync(new URL('fixtures/chinese.png', import.meta.url))
  const middles = {
    开始游戏: { x: 60, y: 33 },
    密码: { x: 180, y: 83 },
    用户名: { x: 110, y: 83 },
    '剩余 25 分钟': { x: 76, y: 133 },
    退出登录: { x: 60, y: 201 },
  }
  const reading = await readScreen(screen, { languages: languagesFor('开始') })
  assertRead(reading, middles, 2)
  assert.deepEqual(findPhrase(reading, '结束游戏', sameText), [])
  assert.deepEqual(languagesFor('Start'), ['eng'])
})

test('a region is read by itself, in the coordinates of the screen, and once while it is unchanged', async () => {
  let middle
  const screen = (clock, word) =>
    draw(300, 200, (pen) => {
      write(pen, clock, 20, 30)
      middle = write(pen, word, 120, 150)
    })
  const region = { x: 100, y: 120, width: 150, height: 50 }
  const reading = await readScreen(screen('10:01', 'Saved'), { region })
  assertRead(reading, { Saved: middle }, 1)
  assert.deepEqual(
    reading.lines.map((line) => line.text),
    ['Saved'],
  )
  assert.equal(await readScreen(screen('10:02', 'Saved'), { region }), reading)
  assert.equal((await readScreen(screen('10:02', 'Failed'), { region })).lines[0].text, 'Failed')
})

test('a blank screen has no lines', async () => {
  assert.deepEqual(await readScreen(draw(100, 100, () => {})), { lines: [] })
})
