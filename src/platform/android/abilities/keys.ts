// Keystrokes as Android's key codes.
import type { Keystroke, modifierKeys } from '../../abilities'
import type { Problem } from '../../device'
import { StepFailure } from '../../../core/failure'
import type { PhoneSession } from '../../native/session'
import { refused } from './outcomes'

export const keyCodes = { homeScreen: 3, back: 4, end: 123 }

export async function pressKeystroke({ mobile }: PhoneSession, keystroke: Keystroke): Promise<void> {
  const problem = androidKeyProblem(keystroke)
  if (problem) throw new StepFailure(problem.cause)
  const { key, modifiers } = keystroke
  // Nobody means Shift by the capital in Control+A.
  const base = unshifted(key)
  const shifts = base !== key && !(modifiers.length > 0 && /^[A-Z]$/.test(key))
  const metastate = modifiers.reduce((state, name) => state | metaStates[name], shifts ? metaStates.Shift : 0)
  await mobile('pressKey', { keycode: codes.get(base), metastate }).catch(refused('The key was not pressed'))
}

export function androidKeyProblem({ key }: Keystroke): Problem | undefined {
  if (codes.has(unshifted(key))) return undefined
  return { cause: `Android has no key for "${key}".`, remedy: 'Type it into a field instead.' }
}

const metaStates: Record<(typeof modifierKeys)[number], number> = {
  Shift: 0x1,
  Alt: 0x2,
  Control: 0x1000,
  Meta: 0x10000,
}

/** From android.view.KeyEvent: each list has consecutive codes. */
const runs: [first: number, keys: string[]][] = [
  [7, [...'0123456789']],
  [19, ['ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight']],
  [29, [...'abcdefghijklmnopqrstuvwxyz,.']],
  [61, ['Tab', 'Space']],
  [62, [' ']],
  [66, ['Enter', 'Backspace', ..."`-=[]\\;'/"]],
  [92, ['PageUp', 'PageDown']],
  [111, ['Escape', 'Delete']],
  [122, ['Home', 'End']],
  [131, Array.from({ length: 12 }, (_, index) => `F${index + 1}`)],
]
const codes = new Map(runs.flatMap(([first, keys]) => keys.map((key, index) => [key, first + index] as const)))

function unshifted(key: string): string {
  if (key.length > 1) return key
  return "`1234567890-=[]\\;',./"['~!@#$%^&*()_+{}|:"<>?'.indexOf(key)] ?? key.replace(/[A-Z]/, (c) => c.toLowerCase())
}
