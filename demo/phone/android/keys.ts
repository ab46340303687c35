/** What Android's key codes do to the phone. */
import type { Phone } from '../model/phone'

export const keyCodes = { home: 3, back: 4, enter: 66, delete: 67, escape: 111 }

export function pressKey(phone: Phone, code: number, shifted = false): void {
  const { popup, keyboard } = phone.screen()
  if (code === keyCodes.home) phone.pressHome()
  else if (code === keyCodes.escape) phone.hideKeyboard()
  else if (code !== keyCodes.back) phone.type(shifted ? characterOf(code).toUpperCase() : characterOf(code))
  else if (popup) phone.closePopup()
  else if (keyboard) phone.hideKeyboard()
  else if (!phone.back()) phone.pressHome()
}

const characters: Record<number, string> = { 55: ',', 56: '.', 62: ' ', 66: '\n', 67: '\b', 69: '-', 77: '@' }

function characterOf(code: number): string {
  if (code >= 7 && code <= 16) return String(code - 7)
  if (code >= 29 && code <= 54) return String.fromCharCode(code - 29 + 'a'.charCodeAt(0))
  return characters[code] ?? ''
}
