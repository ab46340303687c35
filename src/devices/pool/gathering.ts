// Gets one scenario the sessions of all its people. Only one scenario at a time holds some while it waits for others,
// so none waits for ever, and those that ask later wait behind it, so it is not starved.
import { now, sleep, within } from '../../core/clock'
import { formatDuration } from '../../core/durations'
import { EnvironmentError } from '../../core/failure'
import { identityOfAccount } from '../../suite/profiles/accounts'
import type { Profile } from '../../suite/model'
import { type AcquiredSession, keyOf, type SessionPreferences } from './acquired-session'
import type { DeviceSlot } from './device-slot'
import type { Guests } from './guests'
import { Impasse, type Rival } from './impasse'
import { type ProfilePool, usualWait } from './profile-pool'

interface Wish {
  readonly feature: string
  readonly preferences: SessionPreferences
  /** How often the scenario has given way to another run. */
  readonly tries: number
}

export class Gathering {
  private readonly turns = new Map<Promise<unknown>, readonly ProfilePool[]>()

  constructor(
    private readonly guests: Guests,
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
      const wish = { feature, preferences, tries }
      const turn = Promise.allSettled([...this.turns.keys()]).then(() => this.tryOnce(wanted, wish))
      this.turns.set(turn, wanted)
      const result = await turn.finally(() => this.turns.delete(turn))
      if (Array.isArray(result)) return result
      if (now() > deadline)
        throw new EnvironmentError(
          `The devices for all its people did not come free within ${formatDuration(limit)}:\n${result.text}`,
        )
      if (tries === 0)
        this.tell(`Waiting up to ${formatDuration(limit)} for the devices of ${wanted.length} people:\n${result.text}`)
      // Time for the other run to take what this one held. It asks a cloud for room only every 10 s.
      const isSlow = result.has === 'the server' && wanted.some(({ site }) => site.profile.cloud)
      await sleep((isSlow ? 11_000 : 1000) + Math.random() * 3000)
    }
  }

  private async tryOnce(wanted: readonly ProfilePool[], wish: Wish): Promise<AcquiredSession[] | Rival> {
    const held = new Map<number, AcquiredSession>()
    // Whoever has the least choice goes first.
    const choiceOf = ({ site: { profile } }: ProfilePool): number =>
      profile.narrowed ? 0 : (profile.accounts?.length ?? 1e6)
    let rival: Rival | undefined
    try {
      for (const [index, pool] of [...wanted.entries()].sort(([, one], [, other]) => choiceOf(one) - choiceOf(other))) {
        const all = [...held.values()]
        const got =
          (await this.guests.admit(pool.site, all, wish.preferences.workerPid)) ??
          (await this.sessionFrom(pool, all, wish))
        if ('has' in got) return (rival = got)
        held.set(index, got)
      }
      return wanted.map((_, index) => held.get(index) as AcquiredSession)
    } finally {
      if (held.size < wanted.length) await this.giveBack([...held.values()], rival)
    }
  }

  private async sessionFrom(
    pool: ProfilePool,
    held: readonly AcquiredSession[],
    { feature, preferences, tries }: Wish,
  ): Promise<AcquiredSession | Rival> {
    const impasse = new Impasse(pool, held, tries)
    pool.allow(impasse.count)
    // The only device that it does not avoid may be the one that it holds.
    const coming = pool.acquire(feature, impasse.count > 1 ? { ...preferences, avoid: [] } : preferences)
    for (;;) {
      const got = await within(100, coming)
      if (got) return got
      pool.pardon(impasse.count)
      const others = this.slotsBut(held)
      if (pool.holders !== undefined || pool.blockers.length > 0)
        for (const [slot, owner] of others)
          if (slot.isIdle && slot.claim && compete(pool, owner)) void slot.vacate(true)
      const found = impasse.find(
        others.map(([slot]) => slot),
        this.guests.count > held.filter(({ isGuest }) => isGuest).length,
      )
      if (!found) continue
      pool.withdraw(preferences)
      const late = await within(0, coming)
      if (late) return late
      if (found instanceof Error) throw found
      return found
    }
  }

  /** What the `rival` may be waiting for is given up altogether. */
  private async giveBack(held: readonly AcquiredSession[], rival?: Rival): Promise<void> {
    await this.guests.dismiss((key) => held.some((each) => each.key === key))
    for (const pool of this.pools.values())
      for (const slot of pool.slots) {
        const acquired = slot.phase === 'lent' && held.find((each) => isOf(slot, each))
        if (!acquired) continue
        slot.lastFeature = acquired.lastFeature
        const isRemote = acquired.profile.server !== 'auto'
        if (isRemote ? rival?.has === 'the server' : rival && slot.device.key) void slot.vacate(true)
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

/** Whether two pools have a phone or an account in common, or `other` fills the server that `one` waits for. */
function compete(one: ProfilePool, other: ProfilePool): boolean {
  const accountsOf = ({ accounts = [] }: Profile): string[] => accounts.map(identityOfAccount)
  const namesOf = ({ site, slots }: ProfilePool): string[] => [
    ...accountsOf(site.profile),
    ...slots.flatMap(({ device }) => device.key ?? []),
  ]
  const blocks = other.slots.some(({ opened }) => opened && one.blockers.includes(opened.session.id))
  return one !== other && (blocks || namesOf(one).some((name) => namesOf(other).includes(name)))
}
