/** Lingua's word game, which every platform draws on a canvas from these shapes. */
import type { Shape } from '../canvas/shapes'
import type { Actions } from '../phone/model/app-model'
import { fruit, type Fruit } from './fruit'

export const boardSize = { width: 358, height: 460 }
export const newGame = { round: 'picture', score: 0, missed: false }

export function gameShapes(): Shape[] {
  const during = (round: string, shapes: Shape[]) => shapes.map((shape) => ({ ...shape, when: `round=${round}` }))
  return [
    { rect: [0, 0, boardSize.width, boardSize.height], radius: 20, color: '#16302c' },
    ...during('picture', pictureRound()),
    ...during('word', wordRound()),
    ...during('over', result()),
    { ...line('Not that one. Try again', 428, 18, amber), when: 'missed' },
  ]
}

const [white, cream, mint, teal, amber] = ['#ffffff', '#fff4df', '#bfe8de', '#0b7a6b', '#ffb84d']
const [red, green, yellow] = ['#d93025', '#7cb82f', '#f2b705']
const middle = boardSize.width / 2
const miss: Actions = { set: { missed: true } }

function pictureRound(): Shape[] {
  const choices: [Fruit, string][] = [
    ['apple', green],
    ['pear', red],
    ['apple', yellow],
    ['pear', yellow],
    ['pear', green],
    ['apple', red],
  ]
  const tiles = choices.flatMap(([name, color], i): Shape[] => {
    const [x, y] = [19 + (i % 3) * 110, 160 + Math.floor(i / 3) * 122]
    const tap = name === 'apple' && color === red ? win('word') : miss
    return [{ rect: [x, y, 100, 112], radius: 16, color: cream, tap }, ...fruit(name, color, [x + 50, y + 57])]
  })
  return [line('Round 1 of 2', 40, 16, mint), line('Find the red apple', 94, 26), ...tiles]
}

function wordRound(): Shape[] {
  const words = ['la pera', 'la manzana', 'el queso'].flatMap((word, i) =>
    button(word, 214 + i * 64, word === 'la manzana' ? win('over') : miss),
  )
  return [
    line('Round 2 of 2', 40, 16, mint),
    line('What is it in Spanish?', 80, 26),
    ...fruit('apple', red, [middle, 156]),
    ...words,
  ]
}

function result(): Shape[] {
  const star = 'M0-40L11-14L39-12L18 7L24 34L0 20L-24 34L-18 7L-39-12L-11-14Z'
  return [
    { circle: [middle, 120, 64], color: teal },
    { path: star, at: [middle, 121], color: amber },
    line('Well done', 236, 36),
    line('You scored {score} of 20', 288, 20, mint),
    ...button('Play again', 350, { set: newGame }),
  ]
}

/** A round is worth 10 points, or 5 after a miss. */
function win(next: string): Actions {
  return [
    { if: 'missed', then: { increment: 'score', by: 5 }, else: { increment: 'score', by: 10 } },
    { set: { round: next, missed: false } },
  ]
}

function button(text: string, y: number, tap: Actions): Shape[] {
  return [{ rect: [40, y, boardSize.width - 80, 52], radius: 14, color: teal, tap }, line(text, y + 26, 22)]
}

function line(text: string, y: number, size: number, color = white): Shape {
  return { text, at: [middle, y], size, color }
}
