// Gets one scenario the sessions of all its people. Only one scenario at a time holds some while it waits for others,
// so none waits for ever, and those that ask later wait behind it, so it is not starved.
import { now, sleep, within } from '../../core/clock'
import { formatDuration } from '../../core/durations'
import { EnvironmentError } from '../../core/failure'
import { identityOfAccount } from '../../suite/profiles/accounts'
import type { Profile } from '../../suite/model'
import type { OpenSession } from '../session'
import { type AcquiredSession, keyOf, type SessionPreferences } from './acquired-session'
import type { Claims } from './claims'
import type { DeviceSlot } from './device-slot'
import { type ProfilePool, usualWait } from './profile-pool'

interface Guest {
  readonly session: OpenSession
  readonly workerPid?: number
  release(): void
}

export class Gathering {
  private readonly turns = new Map<Promise<unknown>, readonly ProfilePool[]>()
  /** By key: the sessions that are contexts in another's browser. */
  private readonly guests = new Map<string, Guest>()

  constructor(
    private readonly claims: Claims,
    private readonly pools: ReadonlyMap<string, ProfilePool>,
    private readonly tell: (news: string) => void,
  ) {}

  /** For a scenario of one person. */
  async waitBehindOthers(pool: ProfilePool): Promise<void> {
    const rivals = [...this.turns].filter(([, wanted]) => wanted.some((each) => each === pool || compete(each, pool)))
    await Promise.allSettled(rivals.map(([turn]) => turn))
  }

  /** One session from each of `wanted`, in its order. */
  async gather(
    wanted: readonly ProfilePool[],
    feature: string,
    preferences: SessionPreferences,
  ): Promise<AcquiredSession[]> {
    const limit = Math.max(...wanted.map(({ site }) => site.profile.queueTimeout ?? usualWait))
    for (let tries = 0, deadline = now() + limit; ; tries++) {
      const turn = Promise.allSettled([...this.turns.keys()]).then(() => this.tryOnce(wanted, feature, preferences))
      this.turns.set(turn, wanted)
      const result = await turn.finally(() => this.turns.delete(turn))
      if (typeof result !== 'string') return result
      if (now() > deadline)
        throw new EnvironmentError(
          `The devices for all its people did not come free within ${formatDuration(limit)}:\n${result}`,
        )
      if (tries === 0)
        this.tell(`Waiting up to ${formatDuration(limit)} for the devices of ${wanted.length} people:\n${result}`)
      // The other run may be waiting in the same way for what this one held.
      await sleep(1000 + Math.random() * 3000)
    }
  }

  async dismiss(isMeant: (key: string, guest: Guest) => boolean): Promise<void> {
    const leaving = [...this.guests].filter(([key, guest]) => isMeant(key, guest) && this.guests.delete(key))
    const close = ({ session, release }: Guest): Promise<unknown> => within(10_000, session.close()).finally(release)
    await Promise.allSettled(leaving.map(([, guest]) => close(guest)))
  }

  /** Gives who holds what, if another run has a device that is needed. */
  private async tryOnce(
    wanted: readonly ProfilePool[],
    feature: string,
    preferences: SessionPreferences,
  ): Promise<AcquiredSession[] | string> {
    const held = new Map<number, AcquiredSession>()
    // Whoever has the least choice goes first.
    const choiceOf = ({ site: { profile } }: ProfilePool): number =>
      profile.narrowed ? 0 : (profile.accounts?.length ?? 1e6)
    let holders: string | undefined
    try {
      for (const [index, pool] of [...wanted.entries()].sort(([, one], [, other]) => choiceOf(one) - choiceOf(other))) {
        const got = await this.sessionFrom(pool, [...held.values()], feature, preferences)
        if (typeof got === 'string') return (holders = got)
        held.set(index, got)
      }
      return wanted.map((_, index) => held.get(index) as AcquiredSession)
    } finally {
      if (held.size < wanted.length) await this.giveBack([...held.values()], holders !== undefined)
    }
  }

  private async sessionFrom(
    pool: ProfilePool,
    held: readonly AcquiredSession[],
    feature: string,
    preferences: SessionPreferences,
  ): Promise<AcquiredSession | string> {
    const { profile } = pool.site
    const count = held.filter((each) => each.profile === profile && !each.isGuest).length + 1
    const guest = await this.guestOf(pool, held, preferences)
    if (guest) return guest
    pool.allow(count)
    // The only device that it does not avoid may be the one that it holds.
    const coming = pool.acquire(feature, count > 1 ? { ...preferences, avoid: [] } : preferences)
    for (let [since, stuckSince] = [now(), now()]; ;) {
      const got = await within(100, coming)
      if (got) return got
      const others = this.slotsBut(held)
      if (pool.holders !== undefined)
        for (const [slot, owner] of others)
          if (slot.isIdle && slot.claim && compete(owner, pool)) void slot.vacate(true)
      if (
        pool.holders !== '' ||
        others.some(([slot]) => !slot.isIdle) ||
        this.guests.size > held.filter(({ isGuest }) => isGuest).length
      )
        stuckSince = now()
      const isHopeless = pool.capacity < count || now() - stuckSince > 2000
      const givesWay =
        pool.holders &&
        held.length > 0 &&
        now() - since > 3000 &&
        !pool.slots.some((slot) => slot.claim && others.some(([each]) => each === slot))
      if (!isHopeless && !givesWay) continue
      const { holders = '' } = pool
      pool.withdraw(preferences)
      const late = await within(0, coming)
      if (late ?? !isHopeless) return late ?? holders
      throw new EnvironmentError(
        `${profile.name} has no device with an account left for one more person, beside the ${held.length} that this scenario has.\nAttach another device, or add an account, in ${profile.at.platform.file}.`,
      )
    }
  }

  private async guestOf(
    { site }: ProfilePool,
    held: readonly AcquiredSession[],
    { workerPid }: SessionPreferences,
  ): Promise<AcquiredSession | undefined> {
    const { profile, launch } = site
    const host = held.find(
      (each) => !each.isGuest && (each.profile.narrowed?.profile ?? each.profile.name) === profile.name,
    )
    const open = host && launch.beside?.(host.session, profile)
    const claim = open && this.claims.take({ name: '', capabilities: {} }, profile)
    if (!open || !claim || !('release' in claim)) return undefined
    // A browser of their own does as well, if more slowly.
    const opened = await open().catch(() => void claim.release())
    if (!opened) return undefined
    const { server, id, capabilities, requested } = opened
    const session = { server, id, capabilities, requested }
    this.guests.set(keyOf(session), { session: opened, workerPid, release: claim.release })
    return { key: keyOf(session), session, profile, slot: host.slot, account: claim.account, isGuest: true }
  }

  private async giveBack(held: readonly AcquiredSession[], forOtherRuns: boolean): Promise<void> {
    await this.dismiss((key) => held.some((each) => each.key === key))
    for (const pool of this.pools.values())
      for (const slot of pool.slots) {
        const acquired = slot.phase === 'lent' && held.find((each) => isOf(slot, each))
        if (!acquired) continue
        slot.lastFeature = acquired.lastFeature
        if (forOtherRuns && slot.device.key) void slot.vacate(true)
        else pool.takeBack(slot, true)
      }
  }

  private slotsBut(held: readonly AcquiredSession[]): (readonly [DeviceSlot, ProfilePool])[] {
    return [...this.pools.values()].flatMap((pool) =>
      pool.slots.filter((slot) => !held.some((each) => isOf(slot, each))).map((slot) => [slot, pool] as const),
    )
  }
}

function isOf({ opened }: DeviceSlot, { key }: AcquiredSession): boolean {
  return opened !== undefined && keyOf(opened.session) === key
}

/** Whether two pools have a phone or an account in common. */
function compete(one: ProfilePool, other: ProfilePool): boolean {
  const accountsOf = ({ accounts = [] }: Profile): string[] => accounts.map(identityOfAccount)
  const namesOf = ({ site, slots }: ProfilePool): string[] => [
    ...accountsOf(site.profile),
    ...slots.flatMap(({ device }) => device.key ?? []),
  ]
  return one !== other && namesOf(one).some((name) => namesOf(other).includes(name))
}
