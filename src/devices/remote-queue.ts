// One session's wait for room on a Grid or at a cloud: it tells of the wait, and ends it when it must.
import { clearTimeout, now, setTimeout, sleep } from '../core/clock'
import { formatDuration } from '../core/durations'
import type { Opening } from './session'
import { NoSecondTry } from '../webdriver/server'

export class Queue {
  /** Aborted when the run ends, or the wait has outlasted the profile's `queueTimeout`. */
  readonly signal: AbortSignal
  private readonly expiry = new AbortController()
  private timer?: NodeJS.Timeout
  private why = ''

  constructor(private readonly opening: Opening) {
    this.signal = AbortSignal.any([opening.signal, this.expiry.signal])
  }

  /** `why` is a clause such as "the Grid is full". It is told once a minute, however many sessions wait. */
  stand(why: string, blockers: readonly string[] = ['']): void {
    const { profile, onQueued } = this.opening
    this.why = why
    const news = `${profile.name} is waiting for a session: ${why}.`
    const topic = `${profile.name} ${why.replace(/\d+/g, '')}`
    if (now() - (told.get(topic) ?? 0) >= 60_000) {
      told.set(topic, now())
      this.opening.tell(news)
    }
    onQueued?.(blockers)
    const { queueTimeout, at } = profile
    if (queueTimeout === undefined) return
    const limit = `the "queueTimeout" of ${formatDuration(queueTimeout)} in ${(at.queueTimeout ?? at.platform).file}`
    const expire = (): void =>
      this.expiry.abort(new NoSecondTry(`The wait for a session outlasted ${limit}: ${this.why}.`))
    this.timer ??= setTimeout(expire, queueTimeout).unref()
  }

  /** Rejects with the signal's reason. */
  async pause(milliseconds: number, wake?: AbortSignal): Promise<void> {
    const signal = wake ? AbortSignal.any([this.signal, wake]) : this.signal
    await sleep(milliseconds, undefined, { signal }).catch(() => undefined)
    this.signal.throwIfAborted()
  }

  /** The server has room, though another may still take it. */
  advance(): void {
    this.opening.onQueued?.()
  }

  leave(): void {
    clearTimeout(this.timer)
    this.advance()
  }
}

const told = new Map<string, number>()
