// A control that was seen in the page source, as an element that the server can read, click and type into.
import { type UiNode, withDescendants } from '../../screen/tree'
import { StepFailure } from '../../core/failure'
import { soon } from '../native/effects'
import { elementId } from '../native/values'
import { centreOf } from '../surface'
import { type Desktop, isOutOfReach } from './desktop'
import { type KeyAction, strokeActions, textActions } from './keys'
import { hasFocus, property } from './tree'

export class ControlHandle {
  private id?: Promise<string>

  constructor(
    readonly desktop: Desktop,
    readonly window: UiNode,
    readonly control: UiNode,
  ) {}

  async click(): Promise<void> {
    if (this.isAddressable()) await this.desktop.driver.elementClick(await this.elementId())
    else await this.desktop.click(this.window, centreOf(this.control.rect))
  }

  /** What a field, a combo box or a slider holds, which the page source leaves out. */
  async value(): Promise<string> {
    return (await this.desktop.driver.getElementText(await this.elementId())) ?? ''
  }

  /** By its name in Inspect, such as `Toggle.ToggleState`. */
  async attribute(name: string): Promise<string | undefined> {
    if (!this.isAddressable()) return undefined
    return (await this.desktop.driver.getElementAttribute(await this.elementId(), name)) ?? undefined
  }

  /** Keys go to whatever has the focus, which may be another program, so none is sent before the control has it. */
  async press(actions: readonly KeyAction[]): Promise<void> {
    const { desktop, control } = this
    if (!hasFocus(control)) {
      // The server focuses an element that it is to send keys to. These press Control and let it go.
      await desktop.driver.elementSendKeys(await this.elementId(), '\ue009\ue009')
      const focused = await soon(async () => this.twinsIn(await desktop.window()).some(hasFocus))
      if (!focused) throw new StepFailure('It does not take the keyboard focus.')
    }
    await desktop.press(actions)
  }

  async enter(text: string, replace: boolean): Promise<void> {
    const actions = textActions(text)
    // A combo box or a spinner wraps its field.
    const [field, other] = this.control.editable
      ? [this.control]
      : withDescendants(this.control).filter(({ editable }) => editable)
    if (!field || other) {
      if (replace) throw new StepFailure(`It is a ${this.control.type}, and not a text field.`)
      return this.press(actions)
    }
    const handle = field === this.control ? this : new ControlHandle(this.desktop, this.window, field)
    if ((await handle.attribute('Value.IsReadOnly')) === 'True') throw new StepFailure('It is read-only.')
    if (replace) await this.desktop.driver.elementClear(await handle.elementId())
    await handle.press(replace ? actions : [...strokeActions({ key: 'End', modifiers: ['Control'] }), ...actions])
  }

  /** Some controls, such as the cells of older grids, have no runtime id or share one. */
  private isAddressable(): boolean {
    return property(this.control, 'RuntimeId') !== '' && this.twinsIn(this.window).length === 1
  }

  private twinsIn(window: UiNode): UiNode[] {
    const runtimeId = property(this.control, 'RuntimeId')
    return withDescendants(window).filter((each) => property(each, 'RuntimeId') === runtimeId)
  }

  private elementId(): Promise<string> {
    if (!this.isAddressable())
      throw new StepFailure('Windows gives it no runtime id of its own, so it can only be seen and clicked.')
    return (this.id ??= this.desktop.driver.findElements('id', property(this.control, 'RuntimeId')).then(([found]) => {
      if (!found) throw new Gone()
      return elementId(found)
    }))
  }
}

/** What `work` gives, or false when the control had gone before anything reached it. */
export async function unlessGone<T>(work: () => Promise<T>): Promise<T | false> {
  try {
    return await work()
  } catch (error) {
    if (error instanceof Gone || isOutOfReach(error)) return false
    throw error
  }
}

class Gone extends Error {
  override readonly message = 'The element has left the window.'
}
