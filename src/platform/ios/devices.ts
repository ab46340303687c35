// Finds the iOS simulators that are booted, and gives each session what it must not share with another.
import { homedir } from 'node:os'
import { join } from 'node:path'
import { type Answer, ask, jsonIn, type Surroundings } from '../../system/ask-program'
import { capability } from '../../webdriver/capabilities'
import { findExecutable } from '../../system/executables'
import type { Phones, PoolDevice, SlotOptions } from '../../devices/launch'
import { freePort } from '../../system/ports'
import type { Capabilities } from '../../suite/model'
import { labelOf } from '../../suite/profiles/single-device'

export const iosPhones: Phones = {
  named(given, env) {
    const name = capability(given, 'udid') ?? capability(given, 'webDriverAgentUrl')?.replace(/\/\/[^/]*@/, '//')
    if (name !== undefined)
      return {
        name,
        key: keyOf(name, env.USBMUXD_SOCKET_ADDRESS ?? process.env.USBMUXD_SOCKET_ADDRESS),
        capabilities: given,
      }
    const isMade = capability(given, 'enforceFreshSimulatorCreation')
    return isMade ? { name: capability(given, 'deviceName') ?? 'a new simulator', capabilities: given } : undefined
  },

  async attached(given, surroundings) {
    const [name, wanted] = [capability(given, 'deviceName'), capability(given, 'platformVersion')]
    const all = await listSimulators(surroundings, capability(given, 'simulatorDevicesSetPath'))
    const fitting = all.filter((each) => (!name || each.name === name) && hasVersion(each, wanted))
    const booted = fitting.filter(({ state }) => state === 'Booted')
    // With none booted, Appium boots the one of that name, or else creates it.
    const newest = booted.length === 0 && name && (await newestUsable(fitting, wanted, surroundings))
    const chosen = booted.length > 0 ? booted : newest && [newest]
    return chosen ? chosen.map((simulator) => deviceOf(simulator, given)) : undefined
  },

  async examine(device, surroundings) {
    const set = capability(device.capabilities, 'simulatorDevicesSetPath')
    const all = await listSimulators(surroundings, set)
    const simulator = all.find(({ udid }) => keyOf(udid) === device.key)
    return simulator && deviceOf(simulator, device.capabilities)
  },

  async ifNotRunning({ capabilities: given }, surroundings) {
    const [udid = '', set] = [capability(given, 'udid'), capability(given, 'simulatorDevicesSetPath')]
    const all = isSimulator(udid) ? await listSimulators(surroundings, set) : []
    if (all.find((each) => keyOf(each.udid) === keyOf(udid))?.state !== 'Shutdown') return undefined
    return async () => void (await simctl(surroundings, set, 'shutdown', udid))
  },

  whenNone: 'Boot a simulator, or name one with "deviceName:".',
}

/** Those that the driver's manual asks parallel sessions to have each for itself. A running WebDriverAgent has its own. */
export async function iosPorts(given: Capabilities, options: SlotOptions): Promise<Capabilities> {
  if (capability(given, 'webDriverAgentUrl')) return {}
  const { port = freePort, amongOthers } = options
  const udid = capability(given, 'udid')
  const isBuilt = ['usePrebuiltWDA', 'usePreinstalledWDA', 'useXctestrunFile'].some((name) => capability(given, name))
  const builds = join(homedir(), 'Library', 'Caches', 'trellis-bdd', 'WebDriverAgent')
  return {
    'appium:wdaLocalPort': await port(),
    'appium:mjpegServerPort': await port(),
    // Xcode builds WebDriverAgent anew in each such folder, so a device that is alone keeps the usual one.
    ...(amongOthers && udid && !isBuilt && { 'appium:derivedDataPath': join(builds, labelOf(udid)) }),
  }
}

export interface Simulator {
  readonly name: string
  readonly udid: string
  readonly version: string
  readonly state?: string
}

/** None where there is no Xcode. */
export async function listSimulators(surroundings: Surroundings, set?: string): Promise<Simulator[]> {
  const answer = await simctl(surroundings, set, 'list', 'devices', 'available', '--json')
  const listing = answer && jsonIn(answer)
  const byRuntime = (listing?.devices ?? {}) as Record<string, Omit<Simulator, 'version'>[]>
  return Object.entries(byRuntime).flatMap(([runtime, devices]) => {
    const version = /\.iOS-([\d-]+)$/.exec(runtime)?.[1]?.replaceAll('-', '.')
    return version ? devices.map(({ name, udid, state }) => ({ name, udid, version, state })) : []
  })
}

/** simctl also lists the runtimes of newer Xcodes on the same Mac, for which this one cannot build WebDriverAgent. */
export async function newestUsable(
  simulators: readonly Simulator[],
  wanted: string | undefined,
  surroundings: Surroundings,
): Promise<Simulator | undefined> {
  const answer = wanted ? undefined : await xcrun(surroundings, '--sdk', 'iphonesimulator', '--show-sdk-version')
  const sdk = /^\d+\.\d+/.exec(answer?.stdout ?? '')?.[0]
  const compare = (one: string, other: string): number => one.localeCompare(other, 'en', { numeric: true })
  return simulators
    .filter(({ version }) => !sdk || compare(version, sdk) <= 0)
    .sort((one, other) => compare(one.version, other.version))
    .at(-1)
}

function simctl(surroundings: Surroundings, set: string | undefined, ...args: string[]): Promise<Answer> | undefined {
  return xcrun(surroundings, 'simctl', ...(set ? ['--set', set] : []), ...args)
}

function xcrun(surroundings: Surroundings, ...args: string[]): Promise<Answer> | undefined {
  const program = findExecutable(['xcrun'], surroundings.env.PATH)
  return program ? ask([program, ...args], surroundings) : undefined
}

export function hasVersion({ version }: Simulator, wanted: string | undefined): boolean {
  return !wanted || `${wanted}.0.`.startsWith(`${version}.`)
}

function deviceOf({ name, udid, version, state }: Simulator, given: Capabilities): PoolDevice {
  return {
    name: `${name} ${version}`,
    key: keyOf(udid),
    capabilities: { 'appium:platformVersion': version, ...given, 'appium:udid': udid },
    model: `simulator ${udid}`,
    ...(state !== 'Booted' && { state: 'not booted' }),
  }
}

/** A simulator's id is a UUID. */
export function isSimulator(udid: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(udid)
}

/** No usbmuxd stands between Appium and a simulator. */
function keyOf(udid: string, usbmuxd?: string): string {
  return `ios ${(!isSimulator(udid) && usbmuxd) || 'localhost'} ${udid.toLowerCase()}`
}
