/** The fruit of the word game, each drawn about 70 points high around a centre. */
import type { Shape } from '../canvas/shapes'

export type Fruit = keyof typeof bodies

export function fruit(name: Fruit, color: string, at: [number, number]): Shape[] {
  const shine: [number, number] = name === 'pear' ? [at[0] + 1, at[1] + 12] : at
  return [
    { path: 'M-2-18C-2-26-4-31-8-35L-4-38C1-33 3-26 2-18Z', at, color: '#6b4226' },
    { path: 'M2-27C5-37 14-40 24-38C21-29 12-24 2-27Z', at, color: '#2f7d32' },
    { path: bodies[name], at, color },
    { path: 'M-19 8C-20 1-18-5-13-8C-10-9-9-6-11-4C-14-1-15 3-15 8C-15 11-19 11-19 8Z', at: shine, color: '#ffffff88' },
  ]
}

const bodies = {
  apple: 'M0-17C12-27 32-21 32 2C32 20 20 37 9 36C5 36 3 34 0 34S-5 36-9 36C-20 37-32 20-32 2C-32-21-12-27 0-17Z',
  pear: 'M0-26C9-26 12-18 14-10C16-3 27 3 27 16C27 30 14 37 0 37S-27 30-27 16C-27 3-16-3-14-10C-12-18-9-26 0-26Z',
}
