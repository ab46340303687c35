/**
 * What the real servers spend on a request, beyond answering it. It is always counted, and takes its time with
 * `--costs real`. Where each is charged comes from the servers' source, which the callers name.
 */
import { setTimeout as sleep } from 'node:timers/promises'

/** In ms. */
const prices = {
  /** A node of Android's tree that a search or the source walks. An estimate: each is one call into the app. */
  androidNodes: 1,
  /** UiScrollable swipes in 55 steps, which UiAutomator sends 5 ms apart. */
  androidSwipes: 275,
  /** A node of an XCTest snapshot. WebDriverAgent's issue 1103 measured 4.9 s for 2,000 without `visible`. */
  iosNodes: 2.5,
  /** The fixed part of a snapshot. An estimate. */
  iosSnapshots: 30,
  /**
   * `visible`, `accessible` or `hittable` of one node, each a call of its own. The first WebDriverAgent's pull request
   * 591 made a source three times as fast by not asking for `visible`.
   */
  iosAttributes: 5,
}

/** UiAutomation calls a screen idle after this long without an accessibility event. */
export const quietMs = 500

export class Costs {
  /** `idleWaits` are the places where the server would wait for an idle app, whatever its timeout. */
  counts = {
    idleWaits: 0,
    idleMs: 0,
    androidNodes: 0,
    androidSwipes: 0,
    iosNodes: 0,
    iosSnapshots: 0,
    iosAttributes: 0,
  }
  takesTime = false
  /** The screen never goes idle, as under a spinner or a video. */
  alwaysBusy = false
  private owed = 0

  charge(kind: keyof typeof prices, count = 1): void {
    this.counts[kind] += count
    if (this.takesTime) this.owed += prices[kind] * count
  }

  /** Waits until the app is idle, which it will be in `busyFor` ms, or until the timeout. */
  async idle(busyFor: number, timeout: number): Promise<void> {
    const wait = Math.max(0, Math.min(this.alwaysBusy ? Infinity : busyFor, timeout))
    this.counts.idleWaits++
    this.counts.idleMs += Math.round(wait)
    if (wait > 0) await sleep(wait)
  }

  /** Before an answer goes out. */
  async pay(): Promise<void> {
    const { owed } = this
    this.owed = 0
    if (owed > 0) await sleep(owed)
  }

  clear(): void {
    for (const kind of Object.keys(this.counts)) Object.assign(this.counts, { [kind]: 0 })
  }
}
