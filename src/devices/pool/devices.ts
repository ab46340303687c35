// Works out which devices a profile can use: those that it names, or those that are attached.
import { now, sleep } from '../../core/clock'
import type { Capabilities, Profile } from '../../suite/model'
import { labelOf } from '../../suite/profiles/single-device'
import { didYouMean } from '../../core/spelling'
import type { Surroundings } from '../../system/ask-program'
import { environmentWith } from '../../system/environment'
import { w3cCapabilities } from '../../webdriver/capabilities'
import { EnvironmentError } from '../../core/failure'
import type { Launch, Phones, PoolDevice } from '../launch'

/** Whether only a look at the machine can tell, for which the profile's programs must be running. */
export function needsSearch(profile: Profile, launch: Launch): boolean {
  const phones = phonesOf(profile, launch)
  return phones !== undefined && entriesOf(profile).some((given) => !phones.named(given, profile.env))
}

/** Whether its sessions are all alike, as a browser's or a Grid's are, and as many as are asked for. */
export function isAnonymous(profile: Profile, launch: Launch): boolean {
  return typeof profile.devices !== 'object' && !phonesOf(profile, launch)
}

/** The slots of an anonymous profile, which are numbered if there are several. */
export function copiesOf(device: PoolDevice, count: number): PoolDevice[] {
  return count === 1
    ? [device]
    : Array.from({ length: count }, (_, index) => ({ ...device, name: `${device.name} ${index + 1}` }))
}

/** The unusable ones too. No two have the same name. */
export async function devicesOf(profile: Profile, launch: Launch, root: string): Promise<PoolDevice[]> {
  // A program with no `ready` may still be starting an emulator, for which Appium would wait this long too.
  const deadline = now() + (profile.start.some(({ ready }) => !ready) ? 20_000 : 0)
  for (; ; await sleep(1000)) {
    const all = distinctlyNamed(await lookOnce(profile, launch, root))
    const devices = profile.narrowed ? [narrowed(all, profile.narrowed.device)] : all
    if (devices.some(({ problem }) => !problem) || now() >= deadline) return devices
  }
}

/** Tells why the others are left out, and throws if none is left. */
export function usableAmong(
  devices: readonly PoolDevice[],
  profile: Profile,
  launch: Launch,
  tell: (news: string) => void,
): PoolDevice[] {
  const problems = devices.flatMap(({ problem }) => problem ?? [])
  // A second session on a phone would end the first.
  const isFirst = ({ key }: PoolDevice, index: number): boolean =>
    !key || devices.findIndex((other) => other.key === key) === index
  const usable = devices.filter((device, index) => !device.problem && isFirst(device, index))
  if (usable.length === 0) {
    const remedy = problems.length > 0 ? problems : (phonesOf(profile, launch)?.whenNone ?? [])
    throw new EnvironmentError([`No device of ${profile.name} is attached and ready.`, remedy].flat().join('\n'))
  }
  for (const problem of problems) tell(`${profile.name} leaves a device out. ${problem}`)
  return usable
}

/** How many of the devices that are found it may use. */
export function mostDevicesOf({ devices }: Profile): number {
  return typeof devices === 'number' ? devices : Infinity
}

/** Behind any other server, the devices are that server's business. */
export function phonesOf(profile: Profile, launch: Launch): Phones | undefined {
  return profile.server === 'auto' ? launch.phones?.(profile) : undefined
}

export function surroundingsOf({ env }: Profile, root: string): Surroundings {
  return { root, env: environmentWith(env) }
}

/** The capabilities of each of the listed devices, or else the profile's own. */
export function entriesOf({ capabilities, devices }: Profile): Capabilities[] {
  const common = w3cCapabilities(capabilities)
  return (typeof devices === 'object' ? devices : [{}]).map((own) => ({ ...common, ...w3cCapabilities(own) }))
}

async function lookOnce(profile: Profile, launch: Launch, root: string): Promise<PoolDevice[]> {
  const [phones, entries] = [phonesOf(profile, launch), entriesOf(profile)]
  const listed = typeof profile.devices === 'object' ? profile.devices : undefined
  const named = entries.map((given) => phones?.named(given, profile.env))
  const taken = new Set(named.map((device) => device?.key))
  const devices: PoolDevice[] = []
  for (const [index, given] of entries.entries()) {
    const written = profile.narrowed?.profile ?? profile.name
    const name = listed ? nameIn(w3cCapabilities(listed[index] ?? {})) || `${written} ${index + 1}` : written
    const own = named[index]
    const found = own ? [own] : await phones?.attached(given, surroundingsOf(profile, root))
    if (!found) devices.push({ name, capabilities: given })
    else if (own || !listed) devices.push(...found)
    else {
      const others = found.filter(({ key }) => !taken.has(key))
      const problem = `No attached device fits number ${index + 1} of "devices:".`
      const device = others.find((each) => !each.problem) ?? others[0] ?? { name, capabilities: given, problem }
      taken.add(device.key)
      devices.push(device)
    }
  }
  return devices
}

function narrowed(devices: readonly PoolDevice[], label: string): PoolDevice {
  const labels = devices.map(({ name }) => labelOf(name))
  const others = labels.length > 0 ? ` ${didYouMean(label, labels, 'The devices are')}` : ''
  return devices[labels.indexOf(label)] ?? { name: label, capabilities: {}, problem: `There is no ${label}.${others}` }
}

function nameIn(own: Capabilities): string {
  const words = (...names: string[]): string => names.flatMap((name) => own[name] ?? []).join(' ')
  return words('appium:udid') || words('appium:deviceName', 'appium:platformVersion', 'browserName', 'browserVersion')
}

function distinctlyNamed(devices: readonly PoolDevice[]): PoolDevice[] {
  const seen = new Map<string, number>()
  return devices.map((device) => {
    const count = (seen.get(labelOf(device.name)) ?? 0) + 1
    seen.set(labelOf(device.name), count)
    return count === 1 ? device : { ...device, name: `${device.name} (${count})` }
  })
}
