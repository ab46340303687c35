// The seats of one profile: which are in use, who waits for one, and which have left.
import { formatDuration } from '../../suite/durations'
import type { Outcome } from '../connection'
import { EnvironmentError } from '../errors'
import type { PoolDevice } from '../launch'
import type { Claims } from './claims'
import { copiesOf, isAnonymous } from './devices'
import { hopelessness } from './hopelessness'
import { lend, type Loan, seatFor, type Wish } from './loan'
import type { Site } from './opening'
import { Seat } from './seat'

/** What a pool needs of the lab's other pools. */
export interface Neighbours {
  readonly claims: Claims
  /** Asks them to give up idle seats: those with a phone or an account, or those on the same full server. */
  makeRoom(lack: 'claim' | 'server'): void
}

interface Waiter {
  readonly feature: string
  readonly wish: Wish
  resolve(loan: Loan): void
  reject(error: Error): void
}

export class Pool {
  readonly seats: Seat[] = []
  /** Since when other runs have had all its devices. */
  private blockedSince?: number
  private readonly waiters: Waiter[] = []
  private readonly mourned = new Set<Seat>()
  /** How many seats may be in use at once. The others are spares. */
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
    const left = this.seats.filter(({ fault }) => !fault).length
    return this.ending ? 0 : Math.min(this.limit, left, this.site.profile.accounts?.length ?? Infinity)
  }

  get isBlocked(): boolean {
    return this.blockedSince !== undefined && !this.ending
  }

  get isSound(): boolean {
    return !this.ending && !this.site.rig.fault() && this.seats.every(({ fault }) => !fault)
  }

  /** Opens that many sessions, as far as there are devices for them. */
  fill(count: number): void {
    const { profile, launch, tell } = this.site
    const devices = isAnonymous(profile, launch) ? copiesOf(this.devices[0] as PoolDevice, count) : this.devices
    for (const device of devices.slice(this.seats.length))
      this.seats.push(new Seat(device, this.seats.length, this.site, () => this.settle()))
    this.limit = count
    const [usable, accounts = Infinity] = [Math.min(count, this.seats.length), profile.accounts?.length]
    if (accounts < usable) tell(`${profile.name} has accounts for only ${accounts} of its ${usable} devices.`)
    const held = this.open(this.capacity - this.seats.filter(({ phase }) => phase !== 'empty').length)
    if (held && this.seats.some(({ claim }) => claim)) tell(`${profile.name} starts with fewer devices:\n${held}`)
  }

  borrow(feature: string, wish: Wish): Promise<Loan> {
    // Another session of the same kind is no better than a new one on the same seat.
    const avoid = isAnonymous(this.site.profile, this.site.launch) ? [] : wish.avoid
    return new Promise((resolve, reject) => {
      this.waiters.push({ feature, wish: { ...wish, avoid }, resolve, reject })
      this.settle()
    })
  }

  takeBack(seat: Seat, keep: boolean, outcome?: Outcome): void {
    const struck = seat.judge(keep, outcome)
    if (struck && seat.strikes.size >= mostStrikes) {
      const last = outcome?.reason ? ` The last time:\n${outcome.reason}` : ''
      seat.fault = new EnvironmentError(`${mostStrikes} scenarios in a row broke on ${seat.device.name}.${last}`)
    }
    const isBetter = ({ claim, fault, strikes }: Seat): boolean => !claim && !fault && strikes.size < seat.strikes.size
    if (keep) seat.enter('ready')
    else void seat.vacate(seat.fault !== undefined || (struck && this.seats.some(isBetter)))
    this.settle()
  }

  /** Those whose borrower will never come for them. */
  dropWaiters(borrower?: number): void {
    for (const waiter of this.waiters.filter(({ wish }) => borrower === undefined || wish.borrower === borrower))
      this.waiters.splice(this.waiters.indexOf(waiter), 1)[0]?.reject(new EnvironmentError('The borrower has gone.'))
    this.settle()
  }

  /** From now on, every borrower gets this error. */
  end(error: Error): void {
    this.ending ??= error
    this.settle()
  }

  /** Does whatever the present state calls for. */
  private settle(): void {
    const { profile, rig } = this.site
    clearTimeout(this.nextLook)
    this.proven ||= this.seats.some(({ opened }) => opened)
    this.ending ??= rig.fault() ?? hopelessness(this.seats, profile.name, this.proven)
    if (this.ending) return this.waiters.splice(0).forEach(({ reject }) => reject(this.ending as Error))
    this.mourn()
    for (const seat of this.seats) if (seat.phase === 'ready' && seat.opened?.server.hasEnded()) void seat.vacate()
    for (const waiter of [...this.waiters]) {
      const seat = seatFor(this.seats, profile, waiter.feature, waiter.wish)
      if (!seat) continue
      this.waiters.splice(this.waiters.indexOf(waiter), 1)
      waiter.resolve(lend(seat, profile, waiter.feature, waiter.wish))
    }
    const holders = this.open(this.waiters.length - this.seats.filter(({ phase }) => phase === 'opening').length)
    if (holders !== undefined) this.nextLook = setTimeout(() => this.settle(), 250)
    if (holders === undefined || this.seats.some(({ claim }) => claim)) this.blockedSince = undefined
    else this.wait(holders)
  }

  /** Opens up to `count` more sessions. If a device that was wanted could not be had, gives who has which. */
  private open(count: number): string | undefined {
    const { profile } = this.site
    const rank = ({ claim, strikes }: Seat): number => (claim ? -1 : strikes.size)
    const empty = this.seats.filter(({ phase, fault }) => phase === 'empty' && !fault)
    const refusals: string[] = []
    const isFull = (): boolean => this.seats.filter(({ claim }) => claim).length >= this.capacity
    for (const seat of empty.sort((one, other) => rank(one) - rank(other))) {
      if (count <= 0 || (!seat.claim && isFull())) break
      const claim = seat.claim ?? this.neighbours.claims.take(seat.device, profile)
      if (!('release' in claim)) {
        refusals.push(claim.by ? `  ${seat.device.name} is held by ${claim.by}` : '')
        continue
      }
      count--
      seat.claim = claim
      const amongOthers = this.seats.length > 1 || profile.narrowed !== undefined
      seat.open({ amongOthers, isProven: () => this.proven, onQueued: () => this.whileQueued() })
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
    this.blockedSince ??= Date.now()
    if (Date.now() - this.blockedSince < queueTimeout) return
    const remedy = `Stop that run, or attach another device, or raise "queueTimeout:" in ${at.platform.file}.`
    this.end(new EnvironmentError(`No device of ${name} came free within ${limit}:\n${holders}\n${remedy}`))
  }

  private whileQueued(): void {
    if (this.waiters.length > 0 && !this.seats.some(({ opened }) => opened)) this.neighbours.makeRoom('server')
  }

  /** Until one session has opened, a failure may be the profile's, and is then told once, to the borrowers. */
  private mourn(): void {
    for (const seat of this.seats) {
      if (!seat.fault || !this.proven || this.mourned.has(seat)) continue
      this.mourned.add(seat)
      this.site.tell(`${seat.device.name} has left the pool of ${this.site.profile.name}: ${seat.fault.message}`)
    }
  }
}

const mostStrikes = 3
const usualWait = 30 * 60_000
