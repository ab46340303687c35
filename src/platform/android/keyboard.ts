// Knows when the keyboard cannot be up, since asking costs a request and an adb command.
import type { UiNode } from '../../screen/tree'
import type { PhoneSession } from '../native/session'
import { isTrue } from '../native/values'

export class Keyboard {
  /** A keyboard can outlive the field that called it, so only asking clears this. */
  private suspected = true
  private justHidden = false

  constructor(private readonly mobile: PhoneSession['mobile']) {}

  get mayBeUp(): boolean {
    return this.suspected
  }

  /** The app has just started. */
  reset(): void {
    this.suspected = false
  }

  /** For each look before an action: the views that have the focus, or undefined where the look could not tell. */
  noteFocus(focused: readonly UiNode[] | undefined): void {
    // A field keeps the focus when its keyboard goes.
    if (!this.justHidden)
      this.suspected ||= focused?.some(({ type }) => !/(Recycler|List|Grid|Scroll)View$/.test(type)) ?? true
    this.justHidden = false
  }

  suspect(): void {
    this.suspected = true
  }

  /** Whether one was up. The driver looks first, and presses nothing when there is none. */
  async hide(): Promise<boolean> {
    const hidden = isTrue(await this.mobile('hideKeyboard'))
    this.suspected = false
    return hidden
  }

  /** As `hide`, for an action that will look again at once. */
  async hideForAction(): Promise<boolean> {
    return (this.justHidden = await this.hide())
  }
}
