// Owns every server and session of a run, and lends the sessions to scenarios.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Platform, Profile } from '../suite/model'
import { loadClient, type Outcome } from './connection'
import { EnvironmentError } from './errors'
import type { Launch, LaunchOptions, PoolDevice } from './launch'
import { Claims } from './pool/claims'
import { devicesOf, needsSearch, usableAmong } from './pool/devices'
import { keyOf, type Loan, type Wish } from './pool/loan'
import { Pool } from './pool/pool'
import type { Seat } from './pool/seat'
import { Rig } from './rig'

export type { Loan, Outcome as LoanOutcome, Wish }

export interface Lender {
  /** Waits while every seat is taken. Rejects with an EnvironmentError once the profile has no seat left. */
  borrow(profile: string, feature: string, wish?: Wish): Promise<Loan>
  /**
   * A session that is not to be kept is closed, and the next borrower gets a new one. If its scenario broke, that is a
   * strike against the seat, which leaves the pool after several in a row.
   */
  giveBack(key: string, keep: boolean, outcome?: Outcome): Promise<void>
}

/** What one run needs of a lab, which may belong to another process and outlive the run. */
export interface LabAccess extends Lender {
  /** Starts each profile's programs, its server and up to that many sessions. It waits only to count the devices. */
  prepareFor(seats: readonly (readonly [Profile, number])[]): Promise<void>
  /** The programs, servers and sessions that are still starting, and the devices that others hold. */
  waitingFor(): string[]
  /** That process has died: closes the sessions that it held and frees their seats. */
  recall(borrower: number): Promise<void>
  /** How many of the profile's seats are still in the pool. */
  capacity(profile: string): number
  /** Each piece of news is for the terminal, and after it a capacity may have changed. */
  listen(listener: (news: string) => void): void
  /** The profile has no scenario left, so its sessions and devices are given up. A lab that outlives the run lacks this. */
  finish?(profile: string): void
  close(): Promise<void>
}

export class Lab implements LabAccess {
  private readonly rigs = new Map<string, Rig>()
  private readonly programs = new Map<string, Promise<void>>()
  /** One that is rejected has no device, and says why. */
  private readonly counting = new Map<string, Promise<Pool>>()
  private readonly pools = new Map<string, Pool>()
  private readonly listeners: ((news: string) => void)[] = []
  private readonly claims: Claims
  private closing?: Promise<void>

  constructor(
    private readonly launchFor: (platform: Platform) => Launch,
    private readonly options: LaunchOptions,
  ) {
    this.claims = new Claims(options.root, this.tell)
  }

  async prepareFor(seats: readonly (readonly [Profile, number])[]): Promise<void> {
    await Promise.all(seats.map(([profile, count]) => this.prepare(profile, count)))
  }

  /** It never rejects: what is wrong is for the borrowers to hear. */
  async prepare(profile: Profile, count: number): Promise<void> {
    const counted = this.counting.get(profile.name) ?? this.poolOf(profile)
    this.counting.set(profile.name, counted)
    await counted.then(
      (pool) => pool.fill(count),
      () => undefined,
    )
  }

  /** The profile's devices, usable or not. It starts no server, and the programs only if they may bring devices. */
  async survey(written: Profile, withPrograms = false): Promise<PoolDevice[]> {
    const [launch, rig] = [this.launchFor(written.platform), this.rigOf(written)]
    const profile = await rig.fillPorts(written)
    if (withPrograms || needsSearch(profile, launch)) await rig.startPrograms()
    return devicesOf(profile, launch, this.options.root)
  }

  waitingFor(): string[] {
    const held = [...this.pools].flatMap(([name, { isBlocked }]) => (isBlocked ? `a free device of ${name}` : []))
    return [...new Set([...held, ...[...this.rigs.values()].flatMap((rig) => rig.waitingFor())])]
  }

  capacity(profile: string): number {
    return this.pools.get(profile)?.capacity ?? 0
  }

  listen(listener: (news: string) => void): void {
    this.listeners.push(listener)
  }

  async borrow(profile: string, feature: string, wish: Wish = {}): Promise<Loan> {
    const pool = await this.counting.get(profile)
    if (!pool) throw new EnvironmentError(`The profile "${profile}" has no session in this run.`)
    return pool.borrow(feature, wish)
  }

  giveBack(key: string, keep: boolean, outcome?: Outcome): Promise<void> {
    for (const [seat, pool] of this.lent())
      if (seat.opened && keyOf(seat.opened.session) === key) pool.takeBack(seat, keep, outcome)
    return Promise.resolve()
  }

  recall(borrower: number): Promise<void> {
    for (const pool of this.pools.values()) pool.dropWaiters(borrower)
    for (const [seat, pool] of this.lent()) if (seat.borrower === borrower) pool.takeBack(seat, false)
    return Promise.resolve()
  }

  finish(profile: string): void {
    for (const seat of this.pools.get(profile)?.seats ?? []) if (seat.phase !== 'lent') void seat.vacate(true)
  }

  /** Readies the sessions for another run, to which they are all used ones. Says whether the lab is fit for that. */
  reclaim(): boolean {
    const pools = [...this.pools.values()]
    for (const pool of pools) pool.dropWaiters()
    for (const [seat, pool] of this.lent()) pool.takeBack(seat, true)
    for (const seat of pools.flatMap(({ seats }) => seats)) seat.lastFeature &&= ''
    return pools.length === this.counting.size && pools.every(({ isSound }) => isSound)
  }

  /** Ends the sessions first, since a cloud would go on charging for them, then every process, and the leases last. */
  close(): Promise<void> {
    return (this.closing ??= (async () => {
      const pools = [...this.pools.values()]
      for (const pool of pools) pool.end(new EnvironmentError('The run is ending.'))
      const vacate = (seat: Seat, { site }: Pool): Promise<unknown> => {
        // A session that is still opening on our own server goes down with that server.
        const patience = seat.isOpening && site.profile.server === 'auto' ? 0 : lateSessionTime
        return Promise.race([seat.vacate(), sleep(patience, undefined, { ref: patience === 0 })])
      }
      await Promise.all(pools.flatMap((pool) => pool.seats.map((seat) => vacate(seat, pool))))
      await Promise.all([...this.rigs.values()].map((rig) => rig.stop()))
      for (const seat of pools.flatMap(({ seats }) => seats)) seat.unclaim()
    })())
  }

  private readonly tell = (news: string): void => {
    if (!this.closing) for (const listener of this.listeners) listener(news)
  }

  private async poolOf(written: Profile): Promise<Pool> {
    const { options, claims, tell } = this
    const launch = this.launchFor(written.platform)
    const rig = this.rigOf(written)
    const onAsked = (): void => this.preloadClient()
    // A server that is slow to start leaves time for it too.
    setTimeout(onAsked, 300).unref()
    const profile = await rig.fillPorts(written)
    // The server starts meanwhile.
    rig.serverOf(0).catch(() => undefined)
    const devices = usableAmong(await this.survey(written), profile, launch, tell)
    if (this.closing) throw new EnvironmentError('The run is ending.')
    const makeRoom = (lack: 'claim' | 'server'): void => this.makeRoom(profile, lack)
    const pool = new Pool({ profile, rig, launch, options, tell, onAsked }, { claims, makeRoom }, devices)
    this.pools.set(profile.name, pool)
    return pool
  }

  private rigOf(profile: Profile): Rig {
    const name = profile.narrowed?.profile ?? profile.name
    const launch = this.launchFor(profile.platform)
    const rig =
      this.rigs.get(name) ?? new Rig({ ...profile, name }, launch, this.options.root, this.programs, this.tell)
    this.rigs.set(name, rig)
    return rig
  }

  private lent(): (readonly [Seat, Pool])[] {
    return [...this.pools.values()].flatMap((pool) =>
      pool.seats.filter(({ phase }) => phase === 'lent').map((seat) => [seat, pool] as const),
    )
  }

  /** A seat that is only between two scenarios keeps its session, which is dear to open. */
  private makeRoom(needy: Profile, lack: 'claim' | 'server'): void {
    for (const { seats, site } of this.pools.values()) {
      if (site.profile === needy) continue
      for (const seat of seats.filter(({ claim, isIdle, since }) => claim && isIdle && Date.now() - since > idleTime)) {
        const helps =
          lack === 'server' ? site.profile.server === needy.server : (seat.device.key ?? seat.claim?.account)
        if (helps) void seat.vacate(true)
      }
    }
  }

  /** Loading blocks this process, so it is done while a server works. With several seats, workers run the steps. */
  private preloadClient(): void {
    const seats = [...this.counting.keys()].reduce((sum, name) => sum + (this.pools.get(name)?.capacity ?? 2), 0)
    if (!this.closing && seats === 1) loadClient().catch(() => undefined)
  }
}

/** A cloud can take a minute to ready a phone, and its session can be ended only then. */
const lateSessionTime = 60_000
const idleTime = 1000
