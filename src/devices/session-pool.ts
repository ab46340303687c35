// Owns every server and session of a run, and lends the sessions to scenarios.
import { now, sleep, within } from '../core/clock'
import type { Platform, Profile } from '../suite/model'
import type { Outcome } from './session'
import { EnvironmentError } from '../core/failure'
import type { Launch, LaunchOptions, PoolDevice } from './launch'
import { BootedDevices } from './pool/booted'
import { Claims } from './pool/claims'
import { devicesOf, needsSearch, usableAmong } from './pool/devices'
import { keyOf, type AcquiredSession, type SessionPreferences } from './pool/acquired-session'
import { Gathering } from './pool/gathering'
import { Guests } from './pool/guests'
import type { Site } from './pool/opening'
import { ProfilePool } from './pool/profile-pool'
import type { DeviceSlot } from './pool/device-slot'
import { ProfileServers, type SharedByProfiles } from './profile-servers'

export type { AcquiredSession, Outcome as SessionOutcome, SessionPreferences }

export interface SessionSource {
  /** Waits while every slot is taken. Rejects with an EnvironmentError once the profile has no slot left. */
  acquire(profile: string, feature: string, preferences?: SessionPreferences): Promise<AcquiredSession>
  /**
   * A session that is not to be kept is closed, and the next worker gets a new one. If its scenario broke, that is a
   * strike against the slot, which leaves the pool after several in a row.
   */
  release(key: string, keep: boolean, outcome?: Outcome): Promise<void>
}

/** What one run needs of a session pool, which may outlive the run. */
export interface SessionPoolAccess extends SessionSource {
  /** Starts each profile's programs, its server and up to that many sessions. It waits only to count the devices. */
  prepareFor(slots: readonly (readonly [Profile, number])[]): Promise<void>
  /** The programs, servers and sessions that are still starting, and the devices that others hold. */
  waitingFor(): string[]
  /** That process has died: closes the sessions that it held and frees their slots. */
  recall(workerPid: number): Promise<void>
  /** How many of the profile's slots are still in the pool. */
  capacity(profile: string): number
  /** Each piece of news is for the terminal, and after it a capacity may have changed. Gives what ends that. */
  listen(listener: (news: string) => void): () => void
  /** The profile has no scenario left, so its sessions and devices are given up. A session pool that outlives the run lacks this. */
  finish?(profile: string): void
  close(): Promise<void>
}

export class SessionPool implements SessionPoolAccess {
  private readonly serversByProfile = new Map<string, ProfileServers>()
  private readonly shared: SharedByProfiles = { programs: new Map(), ports: new Map() }
  /** One that is rejected has no device, and says why. */
  private readonly counting = new Map<string, Promise<ProfilePool>>()
  private readonly pools = new Map<string, ProfilePool>()
  private readonly listeners = new Set<(news: string) => void>()
  /** A browser may be started before the run listens. */
  private unheard?: string[] = []
  private readonly claims: Claims
  private readonly guests: Guests
  private readonly gathering: Gathering
  private readonly booted: BootedDevices
  private closing?: Promise<void>

  constructor(
    private readonly launchFor: (platform: Platform) => Launch,
    private readonly options: LaunchOptions,
  ) {
    this.claims = new Claims(options.root, this.tell)
    this.guests = new Guests(this.claims)
    this.gathering = new Gathering(this.guests, this.pools, this.tell)
    this.booted = new BootedDevices(this.claims, options.root, this.tell)
  }

  async prepareFor(slots: readonly (readonly [Profile, number])[]): Promise<void> {
    await Promise.all(slots.map(([profile, count]) => this.prepare(profile, count)))
  }

  /** It never rejects: what is wrong is for the scenarios to hear. */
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
    const [launch, servers] = [this.launchFor(written.platform), this.serversOf(written)]
    const profile = await servers.fillPorts(written)
    if (withPrograms || needsSearch(profile, launch)) await servers.startPrograms()
    return devicesOf(profile, launch, this.options.root)
  }

  waitingFor(): string[] {
    const held = [...this.pools].flatMap(([name, { isBlocked }]) => (isBlocked ? `a free device of ${name}` : []))
    return [...new Set([...held, ...[...this.serversByProfile.values()].flatMap((servers) => servers.waitingFor())])]
  }

  capacity(profile: string): number {
    return this.pools.get(profile)?.capacity ?? 0
  }

  listen(listener: (news: string) => void): () => void {
    this.listeners.add(listener)
    this.unheard?.forEach((news) => listener(news))
    this.unheard = undefined
    return () => this.listeners.delete(listener)
  }

  async acquire(profile: string, feature: string, preferences: SessionPreferences = {}): Promise<AcquiredSession> {
    const poolOf = async (name: string): Promise<ProfilePool> => {
      const pool = await this.counting.get(name)
      if (pool) return pool
      throw new EnvironmentError(`The profile "${name}" has no session in this run.`)
    }
    const [pool, { others = [] }] = [await poolOf(profile), preferences]
    if (others.length === 0) return this.gathering.waitBehindOthers(pool).then(() => pool.acquire(feature, preferences))
    const wanted = [pool, ...(await Promise.all(others.map(poolOf)))]
    const [first, ...rest] = await this.gathering.gather(wanted, feature, preferences)
    return { ...(first as AcquiredSession), others: rest }
  }

  async release(key: string, keep: boolean, outcome?: Outcome): Promise<void> {
    for (const [slot, pool] of this.lent())
      if (slot.opened && keyOf(slot.opened.session) === key) pool.takeBack(slot, keep, outcome)
    await this.guests.dismiss((each) => each === key)
  }

  async recall(workerPid: number): Promise<void> {
    for (const pool of this.pools.values()) pool.dropWaiters(workerPid)
    await this.guests.dismiss((_, guest) => guest.workerPid === workerPid)
    for (const [slot, pool] of this.lent()) if (slot.workerPid === workerPid) pool.takeBack(slot, false)
  }

  finish(profile: string): void {
    for (const slot of this.pools.get(profile)?.slots ?? []) if (slot.phase !== 'lent') void slot.vacate(true)
  }

  /** Readies the sessions for another run, to which they are all used ones. Says whether the session pool is fit for that. */
  reclaim(): boolean {
    const pools = [...this.pools.values()]
    for (const pool of pools) pool.dropWaiters()
    void this.guests.dismiss(() => true)
    for (const [slot, pool] of this.lent()) pool.takeBack(slot, true)
    for (const slot of pools.flatMap(({ slots }) => slots)) slot.lastFeature &&= ''
    return pools.length === this.counting.size && pools.every(({ isSound }) => isSound)
  }

  /** Ends the sessions first, since a cloud would go on charging for them, then every process, and the leases last. */
  close(): Promise<void> {
    return (this.closing ??= (async () => {
      const pools = [...this.pools.values()]
      for (const pool of pools) pool.end(new EnvironmentError('The run is ending.'))
      await within(
        2000,
        this.guests.dismiss(() => true),
      )
      const vacate = (slot: DeviceSlot, { site }: ProfilePool): Promise<unknown> => {
        // A session that is still opening on our own server goes down with that server.
        const patience = slot.isOpening && site.profile.server === 'auto' ? 0 : lateSessionTime
        return Promise.race([slot.vacate(), sleep(patience, undefined, { ref: patience === 0 })])
      }
      await Promise.all(pools.flatMap((pool) => pool.slots.map((slot) => vacate(slot, pool))))
      // First, since an emulator is Appium's child, and would be killed with it while it saves its state.
      await this.booted.shutDown()
      await Promise.all([...this.serversByProfile.values()].map((servers) => servers.stop()))
      for (const slot of pools.flatMap(({ slots }) => slots)) slot.unclaim()
    })())
  }

  private readonly tell = (news: string): void => {
    this.unheard?.push(news)
    if (!this.closing) for (const listener of this.listeners) listener(news)
  }

  private async poolOf(written: Profile): Promise<ProfilePool> {
    const { options, claims, tell } = this
    const launch = this.launchFor(written.platform)
    const servers = this.serversOf(written)
    const profile = await servers.fillPorts(written)
    // The server starts meanwhile.
    servers.serverOf(0).catch(() => undefined)
    const devices = usableAmong(await this.survey(written), profile, launch, tell)
    if (this.closing) throw new EnvironmentError('The run is ending.')
    const makeRoom = (lack: 'claim' | 'server'): void => this.makeRoom(profile, lack)
    const site: Site = {
      profile,
      servers,
      launch,
      options,
      tell,
      noteBooting: (device) => this.booted.note(device, profile, launch),
    }
    const pool = new ProfilePool(site, { claims, makeRoom }, devices)
    this.pools.set(profile.name, pool)
    return pool
  }

  private serversOf(profile: Profile): ProfileServers {
    const name = profile.narrowed?.profile ?? profile.name
    const launch = this.launchFor(profile.platform)
    const servers =
      this.serversByProfile.get(name) ??
      new ProfileServers({ ...profile, name }, launch, this.options.root, this.shared, this.tell)
    this.serversByProfile.set(name, servers)
    return servers
  }

  private lent(): (readonly [DeviceSlot, ProfilePool])[] {
    return [...this.pools.values()].flatMap((pool) =>
      pool.slots.filter(({ phase }) => phase === 'lent').map((slot) => [slot, pool] as const),
    )
  }

  /** A slot that is only between two scenarios keeps its session, which is dear to open. */
  private makeRoom(needy: Profile, lack: 'claim' | 'server'): void {
    for (const { slots, site } of this.pools.values()) {
      if (site.profile === needy) continue
      for (const slot of slots.filter(({ claim, isIdle, since }) => claim && isIdle && now() - since > idleTime)) {
        const helps =
          lack === 'server' ? site.profile.server === needy.server : (slot.device.key ?? slot.claim?.account)
        if (helps) void slot.vacate(true)
      }
    }
  }
}

/** A cloud can take a minute to ready a phone, and its session can be ended only then. */
const lateSessionTime = 60_000
const idleTime = 1000
