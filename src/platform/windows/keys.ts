// Text and keystrokes as the actions of `windows: keys`. WebDriver's own keys would assume a US keyboard.
import type { Keystroke, modifierKeys, namedKeys } from '../abilities'
import { StepFailure } from '../../core/failure'

export type KeyAction = { readonly text: string } | { readonly virtualKeyCode: number; readonly down?: boolean }

export function textActions(text: string): KeyAction[] {
  const [beyond] = /[\u{10000}-\u{10ffff}]/u.exec(text) ?? []
  if (beyond) throw new StepFailure('The Windows driver cannot type emoji, or other characters beyond U+FFFF.')
  // The driver would send a line break twice, as a key and as a character.
  return text
    .split(/(\r\n?|\n)/)
    .filter(Boolean)
    .map((part) => (/^[\r\n]/.test(part) ? { virtualKeyCode: codes.Enter } : { text: part }))
}

export function strokeActions({ key, modifiers }: Keystroke): KeyAction[] {
  if (modifiers.length === 0 && !(key in codes)) return textActions(key)
  const virtualKeyCode = virtualKey(key)
  if (virtualKeyCode === undefined) throw new StepFailure(needsLayout(key))
  const held = modifiers.map((name) => modifierCodes[name])
  return [
    ...held.map((code) => ({ virtualKeyCode: code, down: true })),
    { virtualKeyCode },
    ...held.toReversed().map((code) => ({ virtualKeyCode: code, down: false })),
  ]
}

/** Undefined for a character whose key differs from one layout to the next. */
export function virtualKey(key: string): number | undefined {
  return /^[a-z\d]$/i.test(key) ? key.toUpperCase().charCodeAt(0) : (codes as Record<string, number>)[key]
}

export function needsLayout(key: string): string {
  return `The key of "${key}" depends on the keyboard's layout, so Windows cannot press it with a modifier.`
}

const modifierCodes: Record<(typeof modifierKeys)[number], number> = {
  Shift: 0x10,
  Control: 0x11,
  Alt: 0x12,
  Meta: 0x5b,
}

const codes: Record<(typeof namedKeys)[number], number> = {
  ...{ Backspace: 0x08, Tab: 0x09, Enter: 0x0d, Escape: 0x1b, Space: 0x20, Delete: 0x2e },
  ...{ PageUp: 0x21, PageDown: 0x22, End: 0x23, Home: 0x24 },
  ...{ ArrowLeft: 0x25, ArrowUp: 0x26, ArrowRight: 0x27, ArrowDown: 0x28 },
  ...{ F1: 0x70, F2: 0x71, F3: 0x72, F4: 0x73, F5: 0x74, F6: 0x75 },
  ...{ F7: 0x76, F8: 0x77, F9: 0x78, F10: 0x79, F11: 0x7a, F12: 0x7b },
}
