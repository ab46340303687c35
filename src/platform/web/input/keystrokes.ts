// Presses named keys, with their modifiers.
import type { Keystroke } from '../../abilities'
import { orStall } from '../channel/stalls'
import type { PageChannel } from '../channel/page-channel'

export async function pressKeystrokes(channel: PageChannel, keystrokes: readonly Keystroke[]): Promise<void> {
  const actions = keystrokes.flatMap(({ key, modifiers }) => {
    const values = [...modifiers, key].map(codeOf)
    return [
      ...values.map((value) => ({ type: 'keyDown', value })),
      ...values.reverse().map((value) => ({ type: 'keyUp', value })),
    ]
  })
  if (actions.length > 0)
    await orStall(channel.driver, channel.driver.performActions([{ type: 'key', id: 'trellis keyboard', actions }]))
}

export function repeated(key: string, times = 1): Keystroke[] {
  return Array.from({ length: times }, () => ({ key, modifiers: [] }))
}

/** WebDriver's own character for a named key. */
export function codeOf(key: string): string {
  const [, number] = /^F(\d+)$/.exec(key) ?? []
  return number ? String.fromCharCode(0xe030 + Number(number)) : (codes[key] ?? key)
}

const codes: Readonly<Record<string, string>> = {
  Backspace: '\ue003',
  Tab: '\ue004',
  Enter: '\ue006',
  Shift: '\ue008',
  Control: '\ue009',
  Alt: '\ue00a',
  Escape: '\ue00c',
  Space: ' ',
  PageUp: '\ue00e',
  PageDown: '\ue00f',
  End: '\ue010',
  Home: '\ue011',
  ArrowLeft: '\ue012',
  ArrowUp: '\ue013',
  ArrowRight: '\ue014',
  ArrowDown: '\ue015',
  Delete: '\ue017',
  Meta: '\ue03d',
}
