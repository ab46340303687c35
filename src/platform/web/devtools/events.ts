// Clicks and keys as the input events of the DevTools protocol.
import type { Point } from '../protocol'

export interface InputEvent {
  readonly method: string
  readonly params: object
}

export function clickEvents({ x, y }: Point, count: number, button: 'left' | 'right' = 'left'): InputEvent[] {
  const clicks = Array.from({ length: count }, (_, before) => [
    { type: 'mousePressed', button, buttons: button === 'left' ? 1 : 2, clickCount: before + 1, force: 0.5 },
    { type: 'mouseReleased', button, buttons: 0, clickCount: before + 1 },
  ])
  return [{ type: 'mouseMoved' }, ...clicks.flat()].map((params) => ({
    method: 'Input.dispatchMouseEvent',
    params: { ...params, x, y },
  }))
}

/** Each key is one character, or WebDriver's code for one of the few keys that fill a field. */
export function keyEvents(keys: readonly string[]): InputEvent[] {
  return keys.flatMap((each) => {
    const { text, ...key } = editingKeys[each] ?? onKeyboard(each)
    return [
      { type: text ? 'keyDown' : 'rawKeyDown', text, ...key },
      { type: 'keyUp', ...key },
    ].map((params) => ({ method: 'Input.dispatchKeyEvent', params }))
  })
}

interface Key {
  readonly key: string
  readonly text?: string
  readonly code?: string
  readonly windowsVirtualKeyCode?: number
  readonly modifiers?: number
}

const editingKeys: Readonly<Record<string, Key>> = {
  '\ue003': { key: 'Backspace', code: 'Backspace', windowsVirtualKeyCode: 8 },
  '\ue006': { key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 13, text: '\r' },
  '\ue012': { key: 'ArrowLeft', code: 'ArrowLeft', windowsVirtualKeyCode: 37 },
  '\ue014': { key: 'ArrowRight', code: 'ArrowRight', windowsVirtualKeyCode: 39 },
}

/** A US keyboard, as WebDriver assumes too: what a key gives alone and with Shift, its code, and its number. */
const keyboard: readonly (readonly [string, string, number])[] = [
  ...[...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((big, index) => [big.toLowerCase() + big, `Key${big}`, 65 + index] as const),
  ...[...')!@#$%^&*('].map((shifted, digit) => [`${digit}${shifted}`, `Digit${digit}`, 48 + digit] as const),
  [' ', 'Space', 32],
  [';:', 'Semicolon', 186],
  ['=+', 'Equal', 187],
  [',<', 'Comma', 188],
  ['-_', 'Minus', 189],
  ['.>', 'Period', 190],
  ['/?', 'Slash', 191],
  ['`~', 'Backquote', 192],
  ['[{', 'BracketLeft', 219],
  ['\\|', 'Backslash', 220],
  [']}', 'BracketRight', 221],
  [`'"`, 'Quote', 222],
]
const shift = 8

function onKeyboard(key: string): Key {
  const [characters, code, windowsVirtualKeyCode] = keyboard.find(([both]) => both.includes(key)) ?? []
  return { key, text: key, code, windowsVirtualKeyCode, modifiers: characters?.[1] === key ? shift : 0 }
}
