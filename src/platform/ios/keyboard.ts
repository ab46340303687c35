// The keyboard of iOS: where it is, how it closes, and which keys it has.
import { centreOf, type Point } from '../../screen/geometry'
import { blankSpot } from '../../screen/spots'
import { closest, isInside, type UiNode, type UiTree } from '../../screen/tree'
import type { Keystroke, SystemAbilities } from '../abilities'
import type { Problem } from '../device'
import { StepFailure } from '../../core/failure'
import { soon } from '../native/effects'
import type { PhoneSession } from '../native/session'
import type { Attributes } from '../native/values'
import { touchActions } from '../strokes'
import { type IosElement, elementOf, find, ofType } from './elements'
import { keyboardIn } from './screen'

export const staysOpen = 'can be closed only by pressing one of its keys'

export class Keyboard {
  /** It was asked to close and did not. Asking again would cost seconds each time. */
  stays = false
  /** What this scenario has typed. */
  typed: string[] = []

  readonly abilities: Pick<SystemAbilities, 'pressKey' | 'hideKeyboard' | 'keyboardShown'> = {
    pressKey: async (keystroke) => {
      // With no field to take it, the key would be lost and reported as pressed.
      const field = await this.field()
      if (!field) throw new StepFailure('No field has the focus, so iOS has no keyboard to press the key on.')
      await this.press(keystroke, field.id)
    },
    hideKeyboard: async () => {
      this.stays = false
      if (await this.hide(await this.phone.read())) return
      throw new StepFailure(
        `The keyboard stayed, and ${staysOpen}.\nTap what closes it in your app, or write: I press the key "Enter"`,
      )
    },
    keyboardShown: async () => {
      // The driver's own command answers "no" to an error, and "yes" to a keyboard that is off the screen.
      const elements = await find(this.phone, ofType('Keyboard', 'Application'))
      if (elements.length === 0) throw new StepFailure('The screen cannot be read: the app may have crashed.')
      return elements.some(({ type, visible }) => type === 'Keyboard' && visible)
    },
  }

  constructor(private readonly phone: PhoneSession) {}

  /**
   * Closes it as a person would who does not want to send the form. Done, Go and Return are all the same key to the app,
   * which submits or adds a line, so none of them is pressed.
   */
  async hide(tree: UiTree): Promise<boolean> {
    const keyboard = keyboardIn(tree)
    if (!keyboard || this.stays) return !keyboard
    const { driver, mobile, acted } = this.phone
    const tap = ({ x, y }: Point) => mobile('tap', { x, y })
    const closer = tree.nodes.find((node) => isCloser(node, keyboard))
    // Beside a dialog a tap would close that.
    const blank = tree.modal ? undefined : blankSpot(tree.root, keyboard.rect.y - 44)
    const nudge = (from: Point) =>
      driver.performActions(
        touchActions([[0, 1].map((y) => ({ x: 0, y }))], { ...from, y: from.y - 20, width: 1, height: 20 }, 200),
      )
    const ways = [
      closer && (() => tap(centreOf(closer.rect))),
      blank && (() => tap(blank)),
      blank && (() => nudge(blank)),
    ]
    for (const way of ways.filter((each) => each !== undefined)) {
      await way()
      acted()
      if (await soon(async () => !(await this.abilities.keyboardShown()), 700)) return true
    }
    this.stays = true
    return false
  }

  /** The element that keys would go to. */
  async field(): Promise<IosElement | undefined> {
    // WebdriverIO hands "no such element" back as an answer, and does not throw it.
    const answer = (await this.phone.driver.getActiveElement()) as unknown as Attributes
    return 'error' in answer ? undefined : elementOf(answer)
  }

  /** Clearing is a request of its own, since backspaces would miss what follows the caret. */
  async enter(id: string, text: string, clear: boolean): Promise<void> {
    this.stays = false
    if (clear) await this.phone.driver.elementClear(id)
    if (text.trim() !== '') this.typed.push(text)
    if (text !== '') await this.phone.driver.elementSendKeys(id, text)
  }

  /** Taps the field first, unless it has the focus. */
  async press(keystroke: Keystroke, id: string): Promise<void> {
    const problem = iosKeyProblem(keystroke)
    if (problem) throw new StepFailure(`${problem.cause}\n${problem.remedy}`)
    this.stays = false
    await this.phone.driver.elementSendKeys(id, typed.get(keystroke.key) ?? keystroke.key)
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

/** An iPad's key that types nothing, or the Done of a toolbar that sits on the keyboard. */
function isCloser(node: UiNode, keyboard: UiNode): boolean {
  if (node.type !== 'Button' || !node.visible) return false
  if (isInside(node, keyboard)) return /^(Hide keyboard|Dismiss|隐藏键盘)$/i.test(node.text)
  const bar = closest(node, ({ type }) => type === 'Toolbar')
  const gap = bar && keyboard.rect.y - bar.rect.y - bar.rect.height
  return /^(Done|完成)$/.test(node.text) && gap !== undefined && gap > -5 && gap < 60
}
