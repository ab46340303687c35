// Finds the Android devices that adb lists, with the adb that Appium's driver would use.
import { join, resolve } from 'node:path'
import { now, sleep } from '../../core/clock'
import { ask, type Surroundings } from '../../system/ask-program'
import { capability } from '../../webdriver/capabilities'
import { environmentWith } from '../../system/environment'
import { findExecutable } from '../../system/executables'
import type { Phones, PoolDevice, SlotOptions } from '../../devices/launch'
import { freePort } from '../../system/ports'
import type { Capabilities, Profile } from '../../suite/model'

export const androidPhones: Phones = {
  named(given, env) {
    const [avd, udid] = [capability(given, 'avd')?.replace(/^@/, ''), capability(given, 'udid')]
    if (avd) return { name: avd, key: avdKey(avd, given), capabilities: { ...bootDefaults(env), ...given } }
    return udid === undefined ? undefined : deviceOf(udid, given)
  },

  async attached(given, surroundings) {
    const devices = await listDevices(given, surroundings)
    return devices && Promise.all(devices.map((each) => (each.problem ? each : described(each, surroundings))))
  },

  async examine(device, surroundings) {
    const { capabilities: given, key } = device
    // Appium starts an emulator that is named by its AVD.
    const devices = key && !capability(given, 'avd') ? await listDevices(given, surroundings) : undefined
    const problem = `The device ${capability(given, 'udid')} is not attached.\nAttach it, and see that "${adbLine(given)} devices" lists it.`
    return devices && (devices.find((each) => each.key === key) ?? { ...device, state: 'not attached', problem })
  },

  async ifNotRunning({ capabilities: given }, surroundings) {
    const avd = capability(given, 'avd')?.replace(/^@/, '').toLowerCase()
    const before = avd && (await emulatorsOf(given, surroundings))
    // One that does not say its name may be this very one.
    if (!before || before.some(({ name }) => !name || name.toLowerCase() === avd)) return undefined
    return async () => {
      const { serial } = (await emulatorsOf(given, surroundings))?.find(({ name }) => name?.toLowerCase() === avd) ?? {}
      if (!serial) return
      await adb(given, surroundings, '-s', serial, 'emu', 'kill')
      const isThere = async (): Promise<boolean | undefined> =>
        (await listDevices(given, surroundings))?.some(({ name }) => name === serial)
      for (const deadline = now() + 30_000; now() < deadline && (await isThere());) await sleep(250)
    }
  },

  whenNone: 'Plug in a phone that has USB debugging on, or start an emulator.',
}

/** Those that the driver's manual asks parallel sessions to have each for itself. */
export async function androidPorts(given: Capabilities, { port = freePort }: SlotOptions): Promise<Capabilities> {
  const chosen = ['chromedriverPort', 'chromeDriverPort', 'chromedriverPorts'].some((name) => capability(given, name))
  const chromedriver = await port()
  return {
    'appium:systemPort': await port(),
    'appium:mjpegServerPort': await port(),
    'appium:webviewDevtoolsPort': await port(),
    // The driver keeps a chromedriver for each of an app's web views, so one port would not do for a second.
    ...(!chosen &&
      (given.browserName
        ? { 'appium:chromedriverPort': chromedriver }
        : { 'appium:chromedriverPorts': [[chromedriver, chromedriver + 50]] })),
  }
}

export const sdkToolFolders = ['platform-tools', 'emulator', 'cmdline-tools/latest/bin', 'tools', 'tools/bin', '.']

export function sdkTool(sdk: string, name: string): string | undefined {
  return findExecutable(sdkToolFolders.map((folder) => join(sdk, folder, name)))
}

/** The arguments that name the profile's adb server. */
export function adbServerOf(given: Capabilities): string[] {
  const host = capability(given, 'remoteAdbHost')
  return [...(host ? ['-H', host] : []), '-P', capability(given, 'adbPort') ?? usualPort]
}

/** How a person calls that server. */
export function adbLine(given: Capabilities): string {
  const server = adbServerOf(given).join(' ')
  return server === `-P ${usualPort}` ? 'adb' : `adb ${server}`
}

/** From `adb devices`, with or without `-l`. A serial found by mDNS may hold a space. */
export function devicesIn(listing: string): { serial: string; state: string; model?: string }[] {
  const line =
    /^(\S.*?)\s+(device|offline|unauthorized|authorizing|connecting|no permissions|bootloader|recovery|rescue|sideload|host|detached|unknown)(\s.*)?$/
  return listing.split(/\r?\n/).flatMap((text) => {
    const [, serial, state = '', rest = ''] = (!text.startsWith('*') && line.exec(text)) || []
    return serial ? { serial, state, model: /\bmodel:(\S+)/.exec(rest)?.[1]?.replaceAll('_', ' ') } : []
  })
}

/** The cause, the remedy and its commands, for a device that is in any state but `device`. */
export function troubleOf(serial: string, state: string, given: Capabilities): [string, string, ...string[]] {
  const adb = adbLine(given)
  if (state === 'unauthorized') {
    const remedy = 'Unlock it and accept "Allow USB debugging?". To be asked again:'
    return [`The device ${serial} has not authorised this computer.`, remedy, `${adb} reconnect offline`]
  }
  if (state === 'no permissions') {
    const remedy = "Install Android's udev rules and join their group, then log in again. On Debian and Ubuntu:"
    const commands = ['sudo apt-get install android-sdk-platform-tools-common', 'sudo usermod -aG plugdev "$USER"']
    return [`This user may not open the device ${serial}.`, remedy, ...commands]
  }
  if (state === 'offline')
    return [`The device ${serial} is offline.`, 'Wait until it has started, or:', `${adb} reconnect offline`]
  return [`The device ${serial} is in the state "${state}".`, 'Restart it:', `${adb} -s ${serial} reboot`]
}

const usualPort = '5037'

/** A serial is unique only among the devices of one adb server. */
function deviceOf(serial: string, given: Capabilities): PoolDevice {
  const key = `android ${hostOf(given)}:${capability(given, 'adbPort') ?? usualPort} ${serial}`
  return { name: serial, key, capabilities: { ...given, 'appium:udid': serial } }
}

function hostOf(given: Capabilities): string {
  return capability(given, 'remoteAdbHost')?.replace(/^127\.0\.0\.1$/, 'localhost') ?? 'localhost'
}

function avdKey(name: string, given: Capabilities): string {
  return `android ${hostOf(given)}:avd ${name}`
}

/** The driver's own limits of a minute are too short for a cold boot, and an emulator's window needs a display. */
function bootDefaults(env: Profile['env']): Capabilities {
  const { DISPLAY, WAYLAND_DISPLAY } = environmentWith(env)
  const headless = process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY && { 'appium:isHeadless': true }
  return { 'appium:avdLaunchTimeout': 240_000, 'appium:avdReadyTimeout': 240_000, ...headless }
}

/** Also those that are still booting, whose console answers already. */
async function emulatorsOf(
  given: Capabilities,
  surroundings: Surroundings,
): Promise<{ serial: string; name?: string }[] | undefined> {
  const serials = (await listDevices(given, surroundings))?.map(({ name }) => name).filter(isEmulatorSerial)
  const named = serials?.map(async (serial) => ({ serial, name: await avdOf(serial, given, surroundings) }))
  return named && Promise.all(named)
}

function isEmulatorSerial(serial: string): boolean {
  return serial.startsWith('emulator-')
}

async function avdOf(serial: string, given: Capabilities, surroundings: Surroundings): Promise<string | undefined> {
  const answer = await adb(given, surroundings, '-s', serial, 'emu', 'avd', 'name')
  return /^(\S+)\s+OK$/.exec(answer?.stdout.trim() ?? '')?.[1]
}

/** Another run may know an emulator only by its AVD, and the profile may ask for a version of Android. */
async function described(device: PoolDevice, surroundings: Surroundings): Promise<PoolDevice> {
  const { name, capabilities: given } = device
  const wanted = capability(given, 'platformVersion')
  const answer = wanted && (await adb(given, surroundings, '-s', name, 'shell', 'getprop', 'ro.build.version.release'))
  const version = answer && !answer.failure && answer.stdout.trim()
  if (version && !isVersion(version, wanted)) {
    const problem = `The device ${name} has Android ${version}, and "platformVersion:" is ${wanted}.`
    return { ...device, state: `Android ${version}`, problem }
  }
  const avd = isEmulatorSerial(name) && (await avdOf(name, given, surroundings))
  return avd ? { ...device, alias: avdKey(avd, given) } : device
}

async function listDevices(given: Capabilities, surroundings: Surroundings): Promise<PoolDevice[] | undefined> {
  const answer = await adb(given, surroundings, 'devices', '-l')
  if (!answer || answer.failure) return undefined
  return devicesIn(answer.stdout).map(({ serial, state, model }) => {
    if (state === 'device') return { ...deviceOf(serial, given), model }
    const [cause, remedy, ...commands] = troubleOf(serial, state, given)
    return { ...deviceOf(serial, given), state, problem: [`${cause}\n${remedy}`, ...commands].join('\n  ') }
  })
}

export function adb(
  given: Capabilities,
  surroundings: Surroundings,
  ...args: string[]
): ReturnType<typeof ask> | undefined {
  const { env, root } = surroundings
  const sdk = env.ANDROID_HOME || env.ANDROID_SDK_ROOT
  const program = sdk && sdkTool(resolve(root, sdk), 'adb')
  return program ? ask([program, ...adbServerOf(given), ...args], surroundings) : undefined
}

/** As the driver matches: 14 is any 14.x, and 8.1 any 8.1.x. */
function isVersion(actual: string, wanted: string): boolean {
  const [has, asked] = [`${actual}.0`.toLowerCase().split('.'), wanted.trim().toLowerCase().split('.')]
  return asked.slice(0, 2).every((part, index) => part === has[index])
}
