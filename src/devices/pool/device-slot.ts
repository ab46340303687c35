// One device or browser, which holds one session at a time.
import { clearTimeout, now, setTimeout, sleep } from '../../core/clock'
import type { Account } from '../../suite/model'
import type { Outcome } from '../session'
import type { PoolDevice } from '../launch'
import type { Lease } from './leases'
import { type OpeningAttempt, type Opened, openWithRetries, type Site } from './opening'

/** What a slot holds while it is in use, from session to session. */
export interface Claim extends Lease {
  readonly account?: Account
}

export class DeviceSlot {
  phase: 'empty' | 'opening' | 'ready' | 'lent' | 'closing' = 'empty'
  /** When its phase last changed. */
  since = now()
  claim?: Claim
  opened?: Opened
  /** Why it has left the pool. */
  fault?: Error
  /** It has left for its strikes, which may have been bad luck. */
  mayReturn = false
  /** While it stands in a server's queue: the sessions that fill that server. */
  blockers?: readonly string[]
  /** Also while it is closing, if its session has yet to arrive. */
  isOpening = false
  lastFeature?: string
  workerPid?: number
  /** The scenarios that have broken on it since one last did not. One that breaks wherever it runs counts once. */
  readonly strikes = new Set<string>()
  /** One of its `strikes` has broken on it again. */
  brokeTwice = false
  private troubled = false
  private work = Promise.resolve()
  private abort?: AbortController
  private expiry?: NodeJS.Timeout

  constructor(
    readonly device: PoolDevice,
    private readonly index: number,
    private readonly site: Site,
    private readonly onChange: () => void,
  ) {}

  get isIdle(): boolean {
    return this.phase === 'ready' || this.phase === 'empty'
  }

  enter(phase: DeviceSlot['phase']): void {
    this.phase = phase
    this.since = now()
    this.blockers = undefined
    clearTimeout(this.expiry)
    // A cloud charges for a session that `--watch` has been left with.
    if (phase === 'ready' && this.site.profile.server !== 'auto')
      this.expiry = setTimeout(() => void this.vacate(), longestIdleTime).unref()
  }

  open(circumstances: Pick<OpeningAttempt, 'amongOthers' | 'isProven' | 'onQueued'>): void {
    const { device, index, troubled, site } = this
    const { signal } = (this.abort = new AbortController())
    this.enter('opening')
    const onQueued: OpeningAttempt['onQueued'] = (blockers) => {
      if (signal.aborted) return
      this.blockers = blockers
      if (blockers) circumstances.onQueued(blockers)
    }
    const opening = openWithRetries(site, { ...circumstances, onQueued, device, index, troubled, signal })
    this.isOpening = true
    this.work = opening
      .finally(() => (this.isOpening = false))
      .then(
        (opened) => {
          this.opened = opened
          if (signal.aborted) return
          this.troubled = false
          this.enter('ready')
          this.onChange()
        },
        (error: unknown) => {
          if (signal.aborted) return
          this.fault = error as Error
          this.enter('empty')
          this.unclaim()
          this.onChange()
        },
      )
  }

  /** Gives whether this was a strike. The death of our own server is not the device's fault. */
  judge(keep: boolean, outcome: Outcome | undefined): boolean {
    if (outcome) void this.opened?.session.record?.(outcome)
    if (outcome?.status === 'passed' || outcome?.status === 'failed') {
      this.strikes.clear()
      this.brokeTwice = false
      this.site.servers.noteWork()
    }
    if (keep || outcome?.status !== 'broken') return false
    this.troubled = true
    if (this.opened?.server.hasEnded()) return false
    this.brokeTwice ||= this.strikes.has(outcome.scenario)
    this.strikes.add(outcome.scenario)
    return true
  }

  /** Ends its session, also one that is still opening. With `rest`, it then gives up its device and its account. */
  vacate(rest = false): Promise<void> {
    const { work } = this
    this.abort?.abort()
    this.lastFeature = undefined
    this.enter('closing')
    const closing = (this.work = (async () => {
      await work
      const { session, server, ports = [] } = this.opened ?? {}
      this.opened = undefined
      const closed = server?.hasEnded() ? undefined : session?.close().catch(() => undefined)
      await Promise.race([closed, sleep(closingTime, undefined, { ref: false })])
      for (const lease of ports) lease.release()
      if (rest) this.unclaim()
    })())
    return closing.then(() => {
      if (this.work !== closing) return
      this.enter('empty')
      this.onChange()
    })
  }

  unclaim(): void {
    this.claim?.release()
    this.claim = undefined
  }
}

const closingTime = 10_000
const longestIdleTime = 15 * 60_000
