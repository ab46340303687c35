// Takes stock of the phones on this machine: their state, the profiles that would use them, and who holds them.
import { adapterFor } from '../platform'
import { androidPhones } from '../platform/android/devices'
import { iosPhones } from '../platform/ios/devices'
import type { Phones, PoolDevice } from '../devices/launch'
import { devicesOf, entriesOf, phonesOf, surroundingsOf } from '../devices/pool/devices'
import { allLeases, type Holder } from '../devices/pool/leases'
import type { Profile } from '../suite/model'
import { localPool } from './local-pool'

export interface Entry {
  readonly name: string
  readonly platform: string
  readonly model?: string
  /** `free`, `held`, `unchecked`, or what is wrong, such as `offline`. */
  readonly state: string
  readonly problem?: string
  readonly profiles: string[]
  readonly holder?: Holder
}

/** For the whole `machine`, it adds the devices that no profile would use, and starts no program. */
export async function takeInventory(
  root: string,
  profiles: readonly Profile[],
  scope: 'machine' | 'profiles',
): Promise<{ devices: Entry[]; notes: string[] }> {
  const [leases, entries, notes] = [allLeases(), new Map<string, Entry>(), [] as string[]]
  const aliases = new Set<string>()
  const add = ({ key, alias = '', name, model, state = 'free', problem }: PoolDevice, profile?: Profile): void => {
    if (!key) return
    const [holder, [platform = '']] = [leases.get(key) ?? leases.get(alias), key.split(' ')]
    const entry = entries.get(key) ?? {
      ...{ name, platform, model, state: holder && !problem ? 'held' : state },
      ...{ problem, profiles: [], holder },
    }
    if (profile && !problem) entry.profiles.push(profile.name)
    entries.set(key, entry)
    aliases.add(alias)
  }

  if (scope === 'machine') {
    for (const phones of [androidPhones, iosPhones]) {
      const found = await phones.attached({}, { root, env: process.env })
      found?.forEach((device) => add(device))
    }
  }
  for (const profile of profiles) {
    const phones = phonesOf(profile, adapterFor(profile.platform).launch)
    if (!phones) {
      if (scope === 'profiles') notes.push(`${profile.name} uses no phone that is attached to this machine.`)
    } else if (scope === 'machine' && bringsItsDevices(profile)) {
      notes.push(`${profile.name} starts its own devices for each run. See them with --on ${profile.name}.`)
    } else {
      const found = await lookAt(profile, phones, root)
      found.forEach((device) => add(device, profile))
      if (found.every(({ key }) => !key)) notes.push(`${profile.name} has no device. ${phones.whenNone}`)
    }
  }
  // A lease's key is the platform, the place, and the device's name.
  for (const key of scope === 'machine' ? leases.keys() : []) {
    const name = /^(?:android|ios) \S+ (.+)/.exec(key)?.[1]
    if (name && !aliases.has(key)) add({ key, name, capabilities: {} })
  }
  return { devices: [...entries.values()], notes }
}

/** They are behind a port that is chosen anew for each run. */
function bringsItsDevices(profile: Profile): boolean {
  return entriesOf(profile).some((given) =>
    JSON.stringify([given['appium:adbPort'], given['appium:webDriverAgentUrl']]).includes('${port.'),
  )
}

async function lookAt(profile: Profile, phones: Phones, root: string): Promise<PoolDevice[]> {
  const sessionPool = localPool(root, false)
  try {
    const { launch } = adapterFor(profile.platform)
    const alone = { ...profile, start: [] }
    const found = await (bringsItsDevices(profile) ? sessionPool.survey(profile, true) : devicesOf(alone, launch, root))
    const examined = async (device: PoolDevice): Promise<PoolDevice> => {
      if (device.model ?? device.state) return device
      const now = await phones.examine(device, surroundingsOf(profile, root))
      return now ?? { ...device, state: 'unchecked' }
    }
    return await Promise.all(found.map(examined))
  } finally {
    await sessionPool.close()
  }
}
