// Shares a plan out: which scenarios are this shard's, and how many sessions and workers run them.
import type { ScenarioRun } from '../check/subject'
import { adapterFor } from '../platform'
import type { ProgressPlan } from '../report/progress'
import type { LabAccess } from '../session/lab'
import { needsSearch } from '../session/pool/devices'
import { SuiteError } from '../suite/mistake'
import type { Profile } from '../suite/model'
import type { Prepared } from './prepare'

export interface Seating {
  readonly runs: readonly ScenarioRun[]
  /** How many sessions each profile gets: never more than it has scenarios. `settled` knows the devices too. */
  readonly seats: ReadonlyMap<Profile, number>
  readonly workers: number
}

export function seatingOf({ runs: all, configuration }: Prepared): Seating {
  const { dryRun, parallel, shard } = configuration.flat
  const runs = shardOf(all, shard)
  const seats = new Map<Profile, number>()
  for (const { profile } of runs)
    seats.set(profile, Math.min((seats.get(profile) ?? 0) + 1, offered(profile, parallel), parallel || Infinity))
  const total = totalOf(seats)
  return { runs, seats, workers: dryRun ? 1 : Math.min(total, parallel || total) }
}

/** Once the lab has counted the devices. A profile that has none keeps a worker, which learns why. */
export function settled({ runs, seats: most, workers }: Seating, lab: Pick<LabAccess, 'capacity'>): Seating {
  const seats = new Map(
    [...most].map(([profile, count]) => [profile, Math.min(count, lab.capacity(profile.name)) || 1]),
  )
  return { runs, seats, workers: Math.min(workers, totalOf(seats)) }
}

export function loadsOf({ runs, seats }: Seating): ProgressPlan['profiles'] {
  const scenariosOn = (profile: Profile): number => runs.filter((run) => run.profile === profile).length
  return new Map(
    [...seats].map(([profile, count]) => [profile.name, { scenarios: scenariosOn(profile), seats: count }]),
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

function totalOf(seats: Seating['seats']): number {
  return [...seats.values()].reduce((sum, count) => sum + count, 0)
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
