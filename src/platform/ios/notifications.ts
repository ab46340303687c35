// The Notification Center, for which the driver has no command: it is pulled down and read as a person would.
import { descendantsOf } from '../../screen/tree'
import { StepFailure } from '../../core/failure'
import type { PhoneSession } from '../native/session'
import { touchActions } from '../strokes'
import { soon } from '../native/effects'
import { find } from './elements'

const sheetName = 'SBCoverSheetWindow'

export class NotificationCenter {
  /** While it is, finds go to SpringBoard and see nothing of the app. */
  isOpen = false

  constructor(private readonly phone: PhoneSession) {}

  async open(): Promise<void> {
    if (this.isOpen && !(await this.hasClosed())) return
    await this.phone.changes.before('The Notification Center', () => Promise.resolve(() => this.close()))
    await this.slide(0, 0.8)
    await this.turnTo(true)
    if (await soon(() => this.shows())) return
    await this.turnTo(false)
    throw new StepFailure('A swipe from the top of the screen did not open the Notification Center.')
  }

  async close(): Promise<void> {
    if (!this.isOpen || (await this.hasClosed())) return
    await this.slide(1, 0.2)
    if (!(await soon(() => this.hasClosed()))) throw new StepFailure('The Notification Center did not close.')
  }

  /** It also closes by itself, as after a tap on a notification. Finds then go to the app again. */
  async hasClosed(): Promise<boolean> {
    if (await this.shows()) return false
    await this.turnTo(false)
    return true
  }

  /** All its texts, the clock's too, since the views that make up a notification change with each iOS. */
  async read(): Promise<string[]> {
    const wasOpen = this.isOpen
    await this.open()
    const sheet = (await this.phone.read()).nodes.find(({ id }) => id === sheetName)
    if (!wasOpen) await this.close()
    return (sheet ? descendantsOf(sheet) : []).map(({ text }) => text).filter(Boolean)
  }

  private async shows(): Promise<boolean> {
    return (await find(this.phone, `name == "${sheetName}"`)).some(({ visible }) => visible)
  }

  private async turnTo(system: boolean): Promise<void> {
    await this.phone.driver.updateSettings({ defaultActiveApplication: system ? 'com.apple.springboard' : 'auto' })
    this.isOpen = system
  }

  /** On the left, since the top right corner holds the Control Center. */
  private async slide(...heights: readonly number[]): Promise<void> {
    const stroke = heights.map((y) => ({ x: 0.3, y }))
    await this.phone.driver.performActions(touchActions([stroke], await this.phone.window(), 300))
  }
}
