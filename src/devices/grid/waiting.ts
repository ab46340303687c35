// Gets a session from a Selenium Grid, waiting in its queue for as long as it is full.
import { sleep } from '../../core/clock'
import type { Capabilities } from '../../suite/model'
import type { Opening } from '../session'
import {
  newSession,
  type NewSession,
  NoSecondTry,
  openingDeadline,
  ServerError,
  statusOf,
} from '../../webdriver/server'
import { Queue } from '../remote-queue'
import { withoutCredentials } from '../readiness'
import { describe, fits, type Slot, slotsIn } from './slots'

export async function openOnGrid(server: string, requested: Capabilities, opening: Opening): Promise<NewSession> {
  const queue = new Queue(opening)
  try {
    for (;;) {
      const session = await new Request(server, requested, opening, queue).answer()
      if (session) {
        served.add(`${server} ${opening.profile.name}`)
        return session
      }
      await queue.pause(100)
    }
  } finally {
    queue.leave()
  }
}

/** A Grid drops a request from its queue when the connection closes, and ends a session that it has made for one. */
class Request {
  private readonly withdrawal = new AbortController()
  private readonly answered = new AbortController()
  private slots?: readonly Slot[]
  private hasWaited = false

  constructor(
    private readonly server: string,
    private readonly requested: Capabilities,
    private readonly opening: Opening,
    private readonly queue: Queue,
  ) {}

  /** Undefined if the Grid's own time for a request ran out while it was full. */
  async answer(): Promise<NewSession | undefined> {
    const { server, requested, queue } = this
    const signal = AbortSignal.any([queue.signal, this.withdrawal.signal])
    void this.watch()
    try {
      return await newSession(server, requested, { signal })
    } catch (error) {
      if (!(error instanceof ServerError)) throw error
      // A gateway in front of the Grid may give up first.
      const timedOut =
        error.status === 504 || /session request timed out|Timed out creating session/.test(error.message)
      if (!timedOut && !/No nodes support the capabilities/.test(error.message)) throw error
      await this.look()
      if (timedOut) this.noteWait()
      if (timedOut && this.hasWaited) return undefined
      throw this.matching()?.length === 0 ? this.mismatch() : error
    } finally {
      this.answered.abort()
    }
  }

  private async watch(): Promise<void> {
    const { signal } = this.answered
    let [working, unmatched] = [0, 0]
    while (await sleep(lookPeriod, true, { signal }).catch(() => false)) {
      await this.look()
      if (signal.aborted) return
      const isWaiting = this.noteWait()
      const lacksSlot = !isWaiting && this.matching()?.length === 0
      // With no node at all, or none of those that it had, a Grid is starting them, so its own timeout decides.
      const isStarting = !this.slots?.length || served.has(`${this.server} ${this.opening.profile.name}`)
      unmatched = lacksSlot && !isStarting ? unmatched + lookPeriod : 0
      working = isWaiting ? 0 : working + lookPeriod
      if (unmatched >= timeToJoin) this.withdrawal.abort(this.mismatch())
      if (working >= openingDeadline) this.withdrawal.abort(new Error('Request timed out'))
    }
  }

  private noteWait(): boolean {
    const matching = this.matching()
    if (!matching || matching.some(({ state }) => state === 'free' || state === 'opening')) {
      this.queue.advance()
      return false
    }
    const isFull = matching.length > 0
    const taken = matching.filter(({ state }) => state === 'taken').length
    const rest = taken < matching.length ? ', and the rest on nodes that are busy or down' : ''
    const why = isFull
      ? `the Grid is full (${taken} of ${matching.length} matching slots in use${rest})`
      : `no node of the Grid offers ${describe(this.requested)} yet`
    this.queue.stand(why, [...new Set(matching.flatMap(({ blockers }) => blockers))])
    const isWaiting = isFull || this.opening.profile.queueTimeout !== undefined
    this.hasWaited ||= isWaiting
    return isWaiting
  }

  private async look(): Promise<void> {
    this.slots = await statusOf(this.server, AbortSignal.timeout(10_000)).then(slotsIn, () => undefined)
  }

  private matching(): Slot[] | undefined {
    return this.slots?.filter(({ stereotype }) => fits(stereotype, this.requested))
  }

  private mismatch(): Error {
    const offers = [...new Set(this.slots?.map(({ stereotype }) => `  ${describe(stereotype)}`))]
    const { at } = this.opening.profile
    return new NoSecondTry(
      [
        `No slot of the Grid at ${withoutCredentials(this.server)} matches ${describe(this.requested)}.`,
        ...(offers.length > 0 ? ['Its slots offer', ...offers] : ['It has no nodes.']),
        `Correct the capabilities in ${(at.capabilities ?? at.platform).file}, or add a node.`,
        'If the Grid starts nodes on demand, give the profile a "queueTimeout" to wait for one.',
      ].join('\n'),
    )
  }
}

const served = new Set<string>()
const lookPeriod = 1000
/** A node that is already running registers within this time. */
const timeToJoin = 15_000
