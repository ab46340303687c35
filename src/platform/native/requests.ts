// What can be told of a phone, at no cost, from the requests that its session has been sent.
import { now } from '../../core/clock'
import type { Driver } from '../device'

export class RequestTracker {
  /** How many requests there have been, the suite's own among them. */
  sent = 0
  /** The time of the quickest request so far, which is little more than the way to the phone and back. */
  roundTrip?: number
  private sentAt = 0
  private app?: 'started' | 'ended'
  private knownAt?: number

  constructor(driver: Driver) {
    driver.on('result', () => (this.roundTrip = Math.min(this.roundTrip ?? Infinity, now() - this.sentAt)))
    driver.on('command', ({ command, body }) => {
      const name = String((body as { script?: unknown } | undefined)?.script ?? command).replace(/^mobile: */, '')
      this.sent++
      this.sentAt = now()
      if (starting.test(name)) this.app = 'started'
      else if (ending.test(name)) this.app = 'ended'
      // Whoever asks judges the answer.
      else if (name === 'queryAppState') this.knownAt = this.sent
    })
  }

  /** A reset has left the app running, whatever it asked on the way. */
  noteStarted(): void {
    this.app = 'started'
  }

  /** The last answer came from an app that runs. */
  noteAlive(): void {
    this.knownAt = this.sent
    this.app ??= 'started'
  }

  /** The app should be running, and a request has been sent since that was last seen. */
  get leavesDoubt(): boolean {
    return this.app === 'started' && this.knownAt !== this.sent
  }
}

const starting = /^(activateApp|launchApp|startActivity|deepLink)$/
/** Both systems end an app whose permissions change. */
const ending = /^((terminate|kill|remove|install|clear)App|changePermissions|(re)?setPermission|shell)$/
