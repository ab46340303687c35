// Owns every server and session of a run, and lends the sessions to scenarios.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Account, Platform, Profile } from '../suite/model'
import { w3cCapabilities } from './capabilities'
import { loadClient, type OpenSession, openSession, type SessionAddress } from './connection'
import { EnvironmentError } from './errors'
import type { Launch, LaunchOptions } from './launch'
import { Rig } from './rig'

export interface Loan {
  readonly session: SessionAddress
  readonly profile: Profile
  /** The feature file that last used the session; undefined for a new session. */
  readonly lastFeature?: string
  /** The device or browser, by a name that lasts for the run and that people can read. */
  readonly seat: string
  readonly account?: Account
  /** Where a cloud shows the session. */
  readonly link?: string
}

export interface Wish {
  /** Seats to pass over while another is left in the pool. */
  readonly avoid?: readonly string[]
  /** The id of the borrowing process, for `recall`. */
  readonly borrower?: number
}

/** How the scenario that had a session ended. */
export interface LoanOutcome {
  readonly scenario: string
  /** `broken` is a strike against the seat, which leaves the pool after several in a row. */
  readonly status: 'passed' | 'failed' | 'broken' | 'skipped'
  readonly reason?: string
}

export interface Lender {
  /** Waits while every seat is taken. Rejects with an EnvironmentError once the profile has no seat left. */
  borrow(profile: string, feature: string, wish?: Wish): Promise<Loan>
  /** A session that is not to be kept is closed, and the next borrower gets a new one. */
  giveBack(sessionId: string, keep: boolean, outcome?: LoanOutcome): Promise<void>
}

/** What one run needs of a lab, which may belong to another process and outlive the run. */
export interface LabAccess extends Lender {
  /** Starts each profile's programs, its server and that many sessions, and does not wait for them to be ready. */
  prepareFor(seats: readonly (readonly [Profile, number])[]): Promise<void>
  /** The programs, servers and sessions that are still starting. */
  waitingFor(): string[]
  /** That process has died: closes the sessions that it held and frees their seats. */
  recall(borrower: number): Promise<void>
  /** How many of the profile's seats are still in the pool. */
  capacity(profile: string): number
  /** Each piece of news is a line for the terminal, after which a capacity may have changed. */
  listen(listener: (news: string) => void): void
  /** The profile has no scenario left, so its sessions and devices are given up. A lab that outlives the run lacks this. */
  finish?(profile: string): void
  close(): Promise<void>
}

/** One device or browser, which holds one session at a time. */
interface Seat {
  readonly profile: Profile
  /** Its place in the profile's `devices`. */
  readonly index: number
  opening?: Promise<OpenSession>
  session?: OpenSession
  lastFeature?: string
  taken: boolean
  borrower?: number
}

export class Lab implements LabAccess {
  private readonly rigs = new Map<string, Rig>()
  private readonly programs = new Map<string, Promise<void>>()
  private readonly seats: Seat[] = []
  private readonly listeners: ((news: string) => void)[] = []
  private readonly waiting: (() => void)[] = []
  private faulty = false
  private closing?: Promise<void>

  constructor(
    private readonly launchFor: (platform: Platform) => Launch,
    private readonly options: LaunchOptions,
  ) {}

  /** Starts the profile's programs, its server and `count` sessions, without waiting for them. */
  prepare(profile: Profile, count: number): void {
    if (!this.rigs.has(profile.name)) {
      this.rigs.set(profile.name, new Rig(profile, this.launchFor(profile.platform), this.options.root, this.programs))
      // A server that is slow to start leaves time for it too.
      setTimeout(() => this.preloadClient(profile), 300).unref()
    }
    const present = this.seats.filter((seat) => seat.profile.name === profile.name).length
    for (let index = present; index < count; index++) {
      const seat = { profile, taken: false, index }
      this.seats.push(seat)
      this.open(seat).catch(() => undefined)
    }
  }

  prepareFor(seats: readonly (readonly [Profile, number])[]): Promise<void> {
    for (const [profile, count] of seats) this.prepare(profile, count)
    return Promise.resolve()
  }

  waitingFor(): string[] {
    return [...new Set([...this.rigs.values()].flatMap((rig) => rig.waitingFor()))]
  }

  capacity(profile: string): number {
    return this.seats.filter((seat) => seat.profile.name === profile).length
  }

  listen(listener: (news: string) => void): void {
    this.listeners.push(listener)
  }

  async recall(borrower: number): Promise<void> {
    const held = this.seats.filter((seat) => seat.taken && seat.borrower === borrower)
    await Promise.all(held.map((seat) => this.vacate(seat).then(() => this.free(seat))))
  }

  async borrow(profile: string, feature: string, wish: Wish = {}): Promise<Loan> {
    if (this.capacity(profile) === 0) throw new EnvironmentError(`The profile "${profile}" has no device left.`)
    const free = this.seats.filter((seat) => seat.profile.name === profile && !seat.taken)
    const seat =
      free.find(({ lastFeature }) => lastFeature === feature) ?? free.find(({ session }) => session) ?? free[0]
    if (!seat) {
      await new Promise<void>((wake) => this.waiting.push(wake))
      return this.borrow(profile, feature, wish)
    }
    seat.taken = true
    seat.borrower = wish.borrower
    try {
      const { server, id, capabilities, requested } = await this.open(seat)
      const fault = this.rigOf(seat).fault()
      if (fault) throw fault
      const { lastFeature } = seat
      seat.lastFeature = feature
      const running = await this.rigOf(seat).running
      const session = { server, id, capabilities, requested }
      return { session, profile: running.profile, lastFeature, seat: `${profile} ${seat.index + 1}` }
    } catch (error) {
      this.free(seat)
      this.faulty = true
      throw error
    }
  }

  async giveBack(...[sessionId, keep]: Parameters<Lender['giveBack']>): Promise<void> {
    const seat = this.seats.find(({ session }) => session?.id === sessionId)
    if (!seat) return
    if (!keep) await this.vacate(seat)
    this.free(seat)
  }

  /** Readies the sessions for another run, to which they are all used ones. Says whether the lab is fit for that. */
  reclaim(): boolean {
    for (const seat of this.seats) {
      seat.taken = false
      seat.lastFeature &&= ''
    }
    return !this.faulty && [...this.rigs.values()].every((rig) => rig.isSound())
  }

  /** Ends the sessions first, since a cloud would go on charging for them, and then every process. */
  close(): Promise<void> {
    return (this.closing ??= (async () => {
      await Promise.all(this.seats.map((seat) => this.vacate(seat)))
      await Promise.all([...this.rigs.values()].map((rig) => rig.stop()))
    })())
  }

  /** A failure to open is remembered, so that the scenarios behind it end at once with the same cause. */
  private open(seat: Seat): Promise<OpenSession> {
    return (seat.opening ??= (async () => {
      const { profile } = await this.rigOf(seat).running
      const server = await this.rigOf(seat).serverOf(seat.index)
      const overrides = typeof profile.devices === 'object' ? profile.devices[seat.index] : undefined
      const given = { ...w3cCapabilities(profile.capabilities), ...w3cCapabilities(overrides ?? {}) }
      const launch = this.launchFor(profile.platform)
      const capabilities = await launch.capabilities(given, profile, this.options)
      if (this.closing) throw new EnvironmentError('The run is ending.')
      const opening = openSession(server, capabilities, launch, () => this.preloadClient(profile))
      return (seat.session = await this.rigOf(seat).during(`a session on ${profile.name}`, opening))
    })())
  }

  private free(seat: Seat): void {
    seat.taken = false
    for (const wake of this.waiting.splice(0)) wake()
  }

  private async vacate(seat: Seat): Promise<void> {
    // A session that is still opening on our own server goes down with that server.
    const opened = seat.profile.server === 'auto' ? Promise.resolve(seat.session) : seat.opening
    seat.opening = seat.session = seat.lastFeature = undefined
    const closed = opened?.then((session) => session?.close()).catch(() => undefined)
    await Promise.race([closed, sleep(closingTime, undefined, { ref: false })])
  }

  /** Loading blocks this process, so it is done while a server works. With several seats, workers run the steps. */
  private preloadClient({ platform }: Profile): void {
    if (!this.closing && (this.seats.length === 1 || this.launchFor(platform).learn))
      loadClient().catch(() => undefined)
  }

  private rigOf({ profile }: Seat): Rig {
    return this.rigs.get(profile.name) as Rig
  }
}

const closingTime = 10_000
