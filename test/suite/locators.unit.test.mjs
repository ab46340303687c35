// The rules for names, neighbours, plain selectors and offered locators, which all platforms share.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { withName } from '../../dist/core/names.js'
import { byNearness, nearest } from '../../dist/core/neighbours.js'
import { cluesIn } from '../../dist/platform/nearest/clues.js'
import { locatorsFor } from '../../dist/platform/nearest/locators.js'

for (const [wanted, names, fitting] of [
  ['Email', ['Email:', 'Email', 'Email address'], ['Email']],
  ['Email', ['Email: *', '* Email', 'Email\nNever shared'], ['Email: *', '* Email']],
  ['Email:', ['Email\nNever shared', 'Your Email'], ['Email\nNever shared']],
  ['邮箱', ['邮箱：'], ['邮箱：']],
  ['*', ['*', ':', ''], ['*']],
  ['Email', ['email', 'Email?'], []],
]) {
  test(`of ${JSON.stringify(names)}, "${wanted}" names ${JSON.stringify(fitting)}`, () =>
    assert.deepEqual(
      withName(names, (name) => [name], wanted),
      fitting,
    ))
}

const cell = (column, row) => ({ x: column * 50, y: row * 30, width: 40, height: 20 })
const boxes = { a: cell(1, 1), b: cell(2, 1), c: cell(1, 2), d: cell(2, 3) }
const pick = (rank, ...anchors) =>
  rank(
    Object.keys(boxes),
    (name) => boxes[name],
    anchors.map(([side, ...all]) => ({ side, boxes: all })),
  ).join('')

test('the nearest neighbour wins, and what is beside must be on the same line', () => {
  assert.equal(pick(nearest, ['rightOf', cell(0, 1)]), 'a')
  assert.equal(pick(nearest, ['leftOf', cell(3, 1)]), 'b')
  assert.equal(pick(nearest, ['rightOf', cell(0, 0)]), '')
  assert.equal(pick(nearest, ['below', cell(2, 0)]), 'b')
  assert.equal(pick(byNearness, ['above', cell(1, 3)]), 'cab')
})

test('each match of a neighbour has its own nearest, and a row and a column name one cell', () => {
  assert.equal(pick(nearest, ['rightOf', cell(0, 1), cell(0, 2)]), 'ac')
  assert.equal(pick(nearest, ['rightOf', cell(0, 1)], ['below', cell(2, 0)]), 'b')
  assert.equal(pick(nearest, ['rightOf', cell(0, 2)], ['below', cell(2, 0)]), '')
})

test('a suggestion reads a plain selector as a search does', () => {
  for (const selector of ['link text:Pay now', 'partial link text:Pay now', 'button=Pay now'])
    assert.deepEqual(cluesIn('selector', selector).own, [{ text: 'Pay now', sort: 'label' }])
})

test('a row is offered by the text that it holds, and a field by its label', () => {
  const node = (type, more, ...children) => ({ type, visible: true, clickable: false, children, ...more })
  const rows = ['Ann', 'Bob'].map((text) =>
    node('tr', { role: 'row' }, node('td', { text: '7' }), node('td', { text })),
  )
  const field = node('input', { accessibility: 'Born: *' })
  const screen = node('body', {}, ...rows, field)
  assert.equal(locatorsFor(screen, rows[1], 'web')[0], '{ role: row, text: Bob }')
  assert.equal(locatorsFor(screen, field, 'web')[0], '{ label: Born }')
})
