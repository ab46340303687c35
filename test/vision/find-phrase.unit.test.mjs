import assert from 'node:assert/strict'
import { test } from 'node:test'
import { sameText } from '../../dist/core/text.js'
import { findPhrase } from '../../dist/vision/index.js'

/** Finds a phrase in rows of text whose characters are 10 wide and 20 tall, in rows 25 apart. */
function find(phrase, ...rows) {
  const lines = rows.map((text, row) => {
    const boxAt = (index, { length }) => ({ x: 10 * index, y: 25 * row, width: 10 * length, height: 20 })
    const words = [...text.matchAll(/\S+/g)].map((word) => ({ text: word[0], box: boxAt(word.index, word[0]) }))
    return { text, box: boxAt(0, text), words }
  })
  return findPhrase({ lines: lines.filter((line) => line.text) }, phrase, sameText)
}

test('each run of the words has its box, and says whether it is the whole line', () => {
  assert.deepEqual(find('Log  in', 'Log in', 'Or Log in here'), [
    { x: 0, y: 0, width: 60, height: 20, alone: true },
    { x: 30, y: 25, width: 60, height: 20, alone: false },
  ])
})

test('punctuation around a phrase, look-alikes and spaces in Chinese do not matter', () => {
  const pairs = [
    ['Wi‑Fi', 'Mobile, Wi-Fi, hotspot'],
    ['new', 'Inbox (new).'],
    ['Done!', '"Done!"'],
    ['开始游戏', '开 始 游 戏'],
    ['剩余25分钟', '剩 余 25 分 钟'],
  ]
  for (const [phrase, row] of pairs) assert.equal(find(phrase, row).length, 1, phrase)
})

test('a different word or number never passes', () => {
  const pairs = [
    ['Log', 'Login'],
    ['Login', 'Log in'],
    ['Log in', 'Login'],
    ['log in', 'Log in'],
    ['Save', 'Saved'],
    ['1 item', '11 item'],
    ['5', '-5'],
    ['5', '.5'],
    ['5', '5%'],
    ['5', '5.5'],
    ['10', '1O'],
    ['Done!', 'Done'],
    ['登录', '登 陆'],
    ['', 'a'],
    ['Log in', 'Log        in'],
  ]
  for (const [phrase, row] of pairs) assert.deepEqual(find(phrase, row), [], `${phrase} in ${row}`)
})

test('a phrase may wrap onto the next line, but not jump a gap', () => {
  assert.deepEqual(find('a new account', 'Open a', 'new account'), [
    { x: 0, y: 25, width: 110, height: 20, alone: false },
  ])
  assert.deepEqual(find('a new account', 'Open a', '', 'new account'), [])
})
