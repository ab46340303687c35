// Shares a plan out: which scenarios are this shard's, and how many sessions and workers run them.
import type { ScenarioRun } from '../../check/subject'
import { adapterFor } from '../../platform'
import type { ProgressPlan } from '../../report/terminal/progress'
import type { SessionPoolAccess } from '../../devices/session-pool'
import { needsSearch } from '../../devices/pool/devices'
import { SuiteError } from '../../core/mistake'
import type { Profile } from '../../suite/model'
import { mayPause } from './pausing'
import type { Prepared } from './prepare'

export interface Allocation {
  readonly runs: readonly ScenarioRun[]
  readonly profiles: readonly Profile[]
  /** How many sessions each profile gets: never more than it has scenarios. `settled` knows the devices too. */
  readonly slots: ReadonlyMap<Profile, number>
  readonly workers: number
}

export function allocationOf({ runs: all, configuration }: Prepared): Allocation {
  const { dryRun, shard } = configuration.flat
  const runs = shardOf(all, shard)
  const parallel = mayPause(runs) ? 1 : configuration.flat.parallel
  const slots = new Map<Profile, number>()
  const active = runs.filter(({ skipped }) => !skipped)
  for (const { profile: own, guests = [] } of active)
    // A second person in a browser seldom needs another.
    for (const profile of [own, ...guests.filter((each) => each !== own || each.platform !== 'web')])
      slots.set(profile, Math.min((slots.get(profile) ?? 0) + 1, offered(profile, parallel), parallel || Infinity))
  const total = Math.min(totalOf(slots), active.length)
  const profiles = [...new Set([...runs.map(({ profile }) => profile), ...slots.keys()])]
  return { runs, profiles, slots, workers: (dryRun ? 1 : Math.min(total, parallel || total)) || 1 }
}

/** Once the session pool has counted the devices. A profile that has none keeps a worker, which learns why. */
export function settled(
  { slots: most, workers, ...rest }: Allocation,
  sessionPool: Pick<SessionPoolAccess, 'capacity'>,
): Allocation {
  const slots = new Map(
    [...most].map(([profile, count]) => [profile, Math.min(count, sessionPool.capacity(profile.name)) || 1]),
  )
  return { ...rest, slots, workers: Math.min(workers, totalOf(slots)) || 1 }
}

export function loadsOf({ runs, slots }: Allocation): ProgressPlan['profiles'] {
  const scenariosOn = (profile: Profile): number => runs.filter((run) => run.profile === profile).length
  return new Map(
    [...slots]
      .filter(([profile]) => scenariosOn(profile) > 0)
      .map(([profile, count]) => [profile.name, { scenarios: scenariosOn(profile), slots: count }]),
  )
}

/** As Cucumber shards: every nth, here of the planned runs. */
function shardOf(runs: readonly ScenarioRun[], shard: string): readonly ScenarioRun[] {
  if (!shard) return runs
  const [index = 1, count = 1] = shard.split('/').map(Number)
  const own = runs.filter((_, position) => position % count === index - 1)
  if (own.length > 0) return own
  throw new SuiteError({
    cause: `Shard ${shard} gets none of the ${runs.length} selected scenarios.`,
    remedy: 'Count shards from 1, and use no more of them than there are scenarios.',
  })
}

function totalOf(slots: Allocation['slots']): number {
  return [...slots.values()].reduce((sum, count) => sum + count, 0)
}

function offered(profile: Profile, parallel: number): number {
  const { devices, platform } = profile
  if (profile.narrowed) return 1
  if (devices !== 'auto') return typeof devices === 'number' ? devices : devices.length
  const { launch } = adapterFor(platform)
  const { shareable } = launch
  if (needsSearch(profile, launch)) return Infinity
  return (typeof shareable === 'function' ? shareable(profile) : shareable) ? parallel || 1 : 1
}
