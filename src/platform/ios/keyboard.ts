// The keyboard of iOS: where it is, how it closes, and which keys it has.
import { asEnvironmentError } from '../../webdriver/errors'
import type { Keystroke, SystemAbilities } from '../abilities'
import { type Problem, StepFailure } from '../device'
import type { PhoneSession } from '../native/handset'
import type { Attributes, NativeNode } from '../native/node'
import { iosNode } from './nodes'
import { ofType } from './selectors'

export const noKeyToClose = 'has no Done or Return key to close it'

export class Keyboard {
  /** It was asked to close and did not. Asking again would cost three seconds each time. */
  stays = false

  readonly abilities: Pick<SystemAbilities, 'pressKey' | 'hideKeyboard' | 'keyboardShown'> = {
    pressKey: async (keystroke) => {
      // With no field to take it, the key would be lost and reported as pressed.
      const field = await this.field()
      if (!field) throw new StepFailure('No field has the focus, so iOS has no keyboard to press the key on.')
      await this.press(keystroke, field)
    },
    hideKeyboard: async () => {
      this.stays = false
      if (!(await this.hide())) throw new StepFailure(`The keyboard ${noKeyToClose}.\nTap what closes it in your app.`)
    },
    keyboardShown: async () => {
      // The driver's own command answers "no" to an error, and "yes" to a keyboard that is off the screen.
      const nodes = await this.phone.find(ofType('Keyboard', 'Application'))
      if (nodes.length === 0) throw new StepFailure('The screen cannot be read: the app may have crashed.')
      return nodes.some(({ type, visible }) => type === 'Keyboard' && visible)
    },
  }

  constructor(private readonly phone: PhoneSession) {}

  /** An iPhone's keyboard closes only by one of its keys. Go, Send and Search would submit a form, so they are left alone. */
  async hide(): Promise<boolean> {
    if (this.stays) return false
    try {
      await this.phone.mobile('hideKeyboard', { keys: ['Done', 'Return', 'return', 'Hide keyboard'] })
      return true
    } catch (error) {
      if (asEnvironmentError(error)) throw error
      this.stays = true
      return false
    }
  }

  /** The bar of suggestions above the keys is no part of the keyboard's frame. */
  async top(): Promise<number> {
    const [keyboard] = await this.phone.find(ofType('Keyboard'))
    return keyboard ? keyboard.rect.y - 44 : Infinity
  }

  /** The element that keys would go to. */
  async field(): Promise<NativeNode | undefined> {
    // WebdriverIO hands "no such element" back as an answer, and does not throw it.
    const answer = (await this.phone.driver.getActiveElement()) as unknown as Attributes
    return 'error' in answer ? undefined : iosNode(answer)
  }

  /** Taps the field first, unless it has the focus. */
  async press(keystroke: Keystroke, field: NativeNode): Promise<void> {
    const problem = iosKeyProblem(keystroke)
    if (problem) throw new StepFailure(`${problem.cause}\n${problem.remedy}`)
    this.stays = false
    await this.phone.driver.elementSendKeys(field.id, typed.get(keystroke.key) ?? keystroke.key)
  }
}

/** `mobile: keys` has the other keys, but an iPhone takes them in silence and does nothing. */
export function iosKeyProblem({ key, modifiers }: Keystroke): Problem | undefined {
  if (modifiers.length === 0 && (typed.has(key) || !/^[A-Z]\w+$/.test(key))) return undefined
  return {
    cause: `The keyboard of iOS has no ${[...modifiers, key].join('+')}.`,
    remedy: 'Press Enter, Backspace, Space or a character, or keep this scenario off iOS.',
  }
}

const typed = new Map([
  ['Enter', '\n'],
  ['Backspace', '\b'],
  ['Space', ' '],
])
