// The slots of one profile: which are in use, who waits for one, and which have left.
import { clearTimeout, now, setTimeout } from '../../core/clock'
import { formatDuration } from '../../core/durations'
import type { Outcome } from '../session'
import { EnvironmentError } from '../../core/failure'
import type { PoolDevice } from '../launch'
import type { Claims } from './claims'
import { copiesOf, isAnonymous } from './devices'
import { whyExhausted } from './exhaustion'
import { handOut, type AcquiredSession, slotFor, type SessionPreferences } from './acquired-session'
import type { Site } from './opening'
import { DeviceSlot } from './device-slot'

/** What a pool needs of the other profiles' pools. */
export interface Neighbours {
  readonly claims: Claims
  /** Asks them to give up idle slots: those with a phone or an account, or those on the same full server. */
  makeRoom(lack: 'claim' | 'server'): void
}

interface Waiter {
  readonly feature: string
  readonly preferences: SessionPreferences
  resolve(acquired: AcquiredSession): void
  reject(error: Error): void
}

export class ProfilePool {
  readonly slots: DeviceSlot[] = []
  /** While a waiter lacks a device or an account: the other runs that hold one, or nothing if this run does. */
  holders?: string
  /** Since when other runs have had all its devices. */
  private blockedSince?: number
  private readonly waiters: Waiter[] = []
  private readonly mourned = new Set<DeviceSlot>()
  /** How many slots may be in use at once. The others are spares. */
  private limit = 0
  private proven = false
  private ending?: Error
  private nextLook?: NodeJS.Timeout

  constructor(
    readonly site: Site,
    private readonly neighbours: Neighbours,
    private readonly devices: readonly PoolDevice[],
  ) {}

  get capacity(): number {
    const left = this.slots.filter(({ fault }) => !fault).length
    return this.ending ? 0 : Math.min(this.limit, left, this.site.profile.accounts?.length ?? Infinity)
  }

  get isBlocked(): boolean {
    return this.blockedSince !== undefined && !this.ending
  }

  /** While every session that it is opening stands in a server's queue: the sessions that fill that server. */
  get blockers(): readonly string[] {
    const opening = this.slots.filter(({ phase }) => phase === 'opening').map(({ blockers }) => blockers)
    return (opening.every(Boolean) && opening[0]) || []
  }

  get isSound(): boolean {
    return !this.ending && !this.site.servers.fault() && this.slots.every(({ fault }) => !fault)
  }

  /** Lets that many sessions be open at once, for a scenario that needs them all. */
  allow(count: number): void {
    const { profile, launch } = this.site
    const devices = isAnonymous(profile, launch) ? copiesOf(this.devices[0] as PoolDevice, count) : this.devices
    for (const device of devices.slice(this.slots.length))
      this.slots.push(new DeviceSlot(device, this.slots.length, this.site, () => this.settle()))
    this.limit = Math.max(this.limit, count)
  }

  /** Brings back devices that have left for their strikes, as far as a scenario cannot run without them. */
  pardon(count: number): void {
    for (const slot of this.slots) {
      if (!slot.mayReturn || this.ending || this.slots.filter(({ fault }) => !fault).length >= count) continue
      ;[slot.fault, slot.mayReturn] = [undefined, false]
      if (this.mourned.delete(slot))
        this.site.tell(`${slot.device.name} gets another chance, since ${this.site.profile.name} has too few devices.`)
      if (slot.isIdle) queueMicrotask(() => this.settle())
    }
  }

  /** Opens that many sessions, as far as there are devices for them. */
  fill(count: number): void {
    const { profile, tell } = this.site
    this.allow((this.limit = count))
    const [usable, accounts = Infinity] = [Math.min(count, this.slots.length), profile.accounts?.length]
    if (accounts < usable) tell(`${profile.name} has accounts for only ${accounts} of its ${usable} devices.`)
    const held = this.open(this.capacity - this.slots.filter(({ phase }) => phase !== 'empty').length)
    if (held && this.slots.some(({ claim }) => claim)) tell(`${profile.name} starts with fewer devices:\n${held}`)
  }

  acquire(feature: string, preferences: SessionPreferences): Promise<AcquiredSession> {
    // Another session of the same kind is no better than a new one on the same slot.
    const avoid = isAnonymous(this.site.profile, this.site.launch) ? [] : preferences.avoid
    return new Promise((resolve, reject) => {
      this.waiters.push({ feature, preferences: { ...preferences, avoid }, resolve, reject })
      this.settle()
    })
  }

  takeBack(slot: DeviceSlot, keep: boolean, outcome?: Outcome): void {
    const struck = slot.judge(keep, outcome)
    if (struck && slot.strikes.size >= mostStrikes) {
      const last = outcome?.reason ? ` The last time:\n${outcome.reason}` : ''
      slot.fault = new EnvironmentError(`${slot.strikes.size} scenarios in a row broke on ${slot.device.name}.${last}`)
      slot.mayReturn = !slot.brokeTwice
    }
    const isBetter = ({ claim, fault, strikes }: DeviceSlot): boolean =>
      !claim && !fault && strikes.size < slot.strikes.size
    if (keep) slot.enter('ready')
    else void slot.vacate(slot.fault !== undefined || (struck && this.slots.some(isBetter)))
    this.settle()
  }

  /** The waiter that has asked with these very `others` gives up, and hears no more. */
  withdraw({ others }: SessionPreferences): void {
    const index = this.waiters.findIndex(({ preferences }) => preferences.others === others)
    if (index >= 0) this.waiters.splice(index, 1)
    // Its request would take the room that it is about to make.
    if (this.waiters.length === 0) for (const slot of this.slots) if (slot.blockers) void slot.vacate(true)
    this.settle()
  }

  /** Those whose worker will never come for them. */
  dropWaiters(workerPid?: number): void {
    for (const waiter of this.waiters.filter(
      ({ preferences }) => workerPid === undefined || preferences.workerPid === workerPid,
    ))
      this.waiters.splice(this.waiters.indexOf(waiter), 1)[0]?.reject(new EnvironmentError('The worker has gone.'))
    this.settle()
  }

  /** From now on, every worker gets this error. */
  end(error: Error): void {
    this.ending ??= error
    this.settle()
  }

  /** Does whatever the present state calls for. */
  private settle(): void {
    const { profile, servers } = this.site
    clearTimeout(this.nextLook)
    this.proven ||= this.slots.some(({ opened }) => opened)
    this.pardon(1)
    this.ending ??= servers.fault() ?? whyExhausted(this.slots, profile.name, this.proven)
    if (this.ending) return this.waiters.splice(0).forEach(({ reject }) => reject(this.ending as Error))
    this.mourn()
    for (const slot of this.slots) if (slot.phase === 'ready' && slot.opened?.server.hasEnded()) void slot.vacate()
    for (const waiter of [...this.waiters]) {
      const slot = slotFor(this.slots, profile, waiter.feature, waiter.preferences)
      if (!slot) continue
      this.waiters.splice(this.waiters.indexOf(waiter), 1)
      waiter.resolve(handOut(slot, profile, waiter.feature, waiter.preferences))
    }
    const holders = this.open(this.waiters.length - this.slots.filter(({ phase }) => phase === 'opening').length)
    this.holders = holders
    if (holders !== undefined) this.nextLook = setTimeout(() => this.settle(), 250)
    if (holders === undefined || this.slots.some(({ claim }) => claim)) this.blockedSince = undefined
    else this.wait(holders)
  }

  /** Opens up to `count` more sessions. If a device that was wanted could not be had, gives who has which. */
  private open(count: number): string | undefined {
    const { profile } = this.site
    const rank = ({ claim, strikes }: DeviceSlot): number => (claim ? -1 : strikes.size)
    const empty = this.slots.filter(({ phase, fault }) => phase === 'empty' && !fault)
    const refusals: string[] = []
    const isFull = (): boolean => this.slots.filter(({ claim }) => claim).length >= this.capacity
    for (const slot of empty.sort((one, other) => rank(one) - rank(other))) {
      if (count <= 0 || (!slot.claim && isFull())) break
      const claim = slot.claim ?? this.neighbours.claims.take(slot.device, profile)
      if (!('release' in claim)) {
        refusals.push(claim.by ? `  ${slot.device.name} is held by ${claim.by}` : '')
        continue
      }
      count--
      slot.claim = claim
      const amongOthers = this.slots.length > 1 || profile.narrowed !== undefined
      slot.open({ amongOthers, isProven: () => this.proven, onQueued: () => this.whileQueued() })
    }
    return count > 0 && !isFull() && refusals.length > 0 ? refusals.filter(Boolean).join('\n') : undefined
  }

  /** Two runs that each kept an idle phone while they waited for the other's would wait for ever. */
  private wait(holders: string): void {
    const { name, at, queueTimeout = usualWait } = this.site.profile
    this.neighbours.makeRoom('claim')
    if (!holders) return void (this.blockedSince = undefined)
    const limit = formatDuration(queueTimeout)
    if (!this.isBlocked) this.site.tell(`Waiting up to ${limit} for a device of ${name}:\n${holders}`)
    this.blockedSince ??= now()
    if (now() - this.blockedSince < queueTimeout) return
    const remedy = `Stop that run, or attach another device, or raise "queueTimeout:" in ${at.platform.file}.`
    this.end(new EnvironmentError(`No device of ${name} came free within ${limit}:\n${holders}\n${remedy}`))
  }

  private whileQueued(): void {
    if (this.waiters.length > 0 && !this.slots.some(({ opened }) => opened)) this.neighbours.makeRoom('server')
  }

  /** Until one session has opened, a failure may be the profile's, and is then told once, to the scenarios. */
  private mourn(): void {
    for (const slot of this.slots) {
      if (!slot.fault || !this.proven || this.mourned.has(slot)) continue
      this.mourned.add(slot)
      this.site.tell(`${slot.device.name} has left the pool of ${this.site.profile.name}: ${slot.fault.message}`)
    }
  }
}

const mostStrikes = 3
export const usualWait = 30 * 60_000
