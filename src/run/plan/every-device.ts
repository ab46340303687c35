// The mode in which each scenario runs on every device: a profile becomes one profile for each of its devices.
import type { ScenarioRun } from '../../check/subject'
import { adapterFor } from '../../platform'
import { devicesOf, isAnonymous, mostDevicesOf, needsSearch } from '../../devices/pool/devices'
import type { Mistake } from '../../core/mistake'
import type { Profile } from '../../suite/model'
import { narrowedTo } from '../../suite/profiles/single-device'
import { keepSecretsOf } from '../../suite/secret-sources'
import { localPool } from '../local-pool'

export interface Spread {
  readonly root: string
  /** For all profiles, and not only those that ask for it. */
  readonly everyDevice?: boolean
  readonly dryRun: boolean
}

export async function onEveryDevice(
  runs: readonly ScenarioRun[],
  spread: Spread,
  warnings: Mistake[],
): Promise<ScenarioRun[]> {
  const parts = new Map<Profile, Profile[]>()
  for (const profile of new Set(runs.map((run) => run.profile)))
    if ((spread.everyDevice || profile.everyDevice) && !profile.narrowed)
      parts.set(profile, await partsOf(profile, spread, warnings))
  return runs.flatMap((run) => parts.get(run.profile)?.map((profile) => ({ ...run, profile })) ?? run)
}

/** A profile with no device stays whole, so that the run says why it has none. */
async function partsOf(profile: Profile, { root, dryRun }: Spread, warnings: Mistake[]): Promise<Profile[]> {
  const { launch } = adapterFor(profile.platform)
  const { devices } = profile
  const searches = needsSearch(profile, launch)
  if (isAnonymous(profile, launch) || (searches ? dryRun : typeof devices !== 'object')) return [profile]
  keepSecretsOf(profile)
  const sessionPool = localPool(root, false)
  // If a program fails, either the run will say so, or it is running already, as under --watch.
  const found = await sessionPool
    .survey(profile)
    .catch(() => devicesOf(profile, launch, root))
    .finally(() => sessionPool.close())
  // A listed device that is missing leaves its scenarios without a verdict.
  const usable = found.filter(({ problem }) => !problem || typeof devices === 'object')
  if (usable.length === 0) return [profile]
  for (const { problem = '' } of found.filter((device) => !usable.includes(device))) {
    const [cause, ...remedy] = problem.split('\n')
    warnings.push({ cause: `${profile.name} leaves a device out. ${cause}`, remedy: remedy.join('\n'), warning: true })
  }
  return usable.slice(0, mostDevicesOf(profile)).map(({ name }) => narrowedTo(profile, name))
}
