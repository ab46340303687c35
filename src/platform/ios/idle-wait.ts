// Switches XCTest's wait for an idle app off, once a session's taps have shown that its app never goes idle.
import type { Clock } from '../../core/clock'
import type { Driver } from '../device'

/** In milliseconds. XCTest waits this long at most, before an input and again after it. A screen slides in no longer. */
export const idleTimeout = 500

/**
 * An app that does go idle keeps the wait, which alone knows when a transition ends: a view can be in its place and not
 * yet take a tap. For any other app it is two fixed pauses. One is enough, and the next look can be taken during it.
 */
export class IdleWait {
  isOff = false
  private verdict?: 'useful' | 'on trial' | 'useless'
  /** The times of the last taps, while each may have waited twice in vain. */
  private slowTaps: number[] = []

  constructor(
    private readonly driver: Driver,
    private readonly clock: Clock,
  ) {}

  /** `lastInputAt` is when the input before this one ended. */
  async send(input: () => Promise<unknown>, isTap: boolean, lastInputAt: number): Promise<unknown> {
    const { clock } = this
    if (this.verdict && this.verdict !== 'useful' && !this.isOff) await this.switchOff()
    const wait = this.isOff ? lastInputAt + idleTimeout - clock.now() : 0
    if (wait > 0) await clock.sleep(wait)
    const start = clock.now()
    const result = await input()
    if (isTap && result === true) await this.noteTap(clock.now() - start)
    return result
  }

  /** After each scenario, since the next may be another worker's. */
  async restore(): Promise<void> {
    if (this.isOff) await this.driver.updateSettings({ waitForIdleTimeout: idleTimeout / 1000 })
    this.isOff = false
  }

  private async switchOff(): Promise<void> {
    const { waitForIdleTimeout } = (await this.driver.getSettings()) as { waitForIdleTimeout?: unknown }
    // Any other is the choice of the profile or of a step.
    this.isOff = waitForIdleTimeout === idleTimeout / 1000
    if (this.isOff) await this.driver.updateSettings({ waitForIdleTimeout: 0 })
    else this.verdict = 'useful'
  }

  private async noteTap(took: number): Promise<void> {
    if (!this.verdict) {
      this.slowTaps = took >= 2 * idleTimeout ? [...this.slowTaps, took] : []
      if (this.slowTaps.length === 3) this.verdict = 'on trial'
    } else if (this.verdict === 'on trial') {
      // A slow phone's taps stay slow, and a transition accounts for one of the two waits at most.
      this.verdict = Math.min(...this.slowTaps) - took > 1.5 * idleTimeout ? 'useless' : 'useful'
      if (this.verdict === 'useful') await this.restore()
    }
  }
}
