// Works out what a Grid's node offers for one profile: a browser, or its phones.
import { availableParallelism } from 'node:os'
import type { Capabilities, Profile } from '../../suite/model'
import { asRecord } from '../../webdriver/capabilities'
import type { Launch, PoolDevice } from '../launch'
import { entriesOf } from '../pool/devices'
import type { Offer } from './config'

export function isBrowser(profile: Profile, { shareable }: Launch): boolean {
  return typeof shareable === 'function' ? shareable(profile) : shareable
}

/** Naming the driver and the browser keeps Selenium Manager from looking for either. */
export async function browserOffer(profile: Profile, launch: Launch, root: string): Promise<Offer> {
  const [driver] = launch.server(0, profile, root, await launch.serverProgram?.(profile, root, console.log)).command
  const all = await launch.capabilities(entriesOf(profile)[0] ?? {}, profile, { root, headed: true })
  const options = Object.entries(all).flatMap(([name, value]) => {
    const { binary, args } = asRecord(value)
    // A run on another machine cannot know that the browser is started by root.
    const sandbox = Array.isArray(args) && args.includes('--no-sandbox') && { args: ['--no-sandbox'] }
    return binary ? [[name, { binary, ...sandbox }] as const] : []
  })
  const { devices } = profile
  const sessions = devices === 'auto' ? availableParallelism() : typeof devices === 'number' ? devices : devices.length
  return { driver, sessions, stereotype: { browserName: all.browserName ?? '', ...Object.fromEntries(options) } }
}

/** A slot holds what belongs to its phone. The app is for each run to name. */
export async function phoneOffer(
  devices: readonly PoolDevice[],
  profile: Profile,
  launch: Launch,
  root: string,
  port?: () => Promise<number>,
): Promise<Offer> {
  const options = { root, port, headed: false, amongOthers: devices.length > 1 }
  const stereotypes: Capabilities[] = []
  for (const { capabilities } of devices) {
    const own = Object.fromEntries(Object.entries(capabilities).filter(([name]) => ofDevice.test(name)))
    const all = await launch.capabilities(own, profile, options)
    stereotypes.push(Object.fromEntries(Object.entries(all).filter(([name]) => ofDevice.test(name))))
  }
  return { stereotypes }
}

const ofDevice = new RegExp(
  '^(platformName|browserName|appium:(automationName|udid|avd|avdArgs|deviceName|platformVersion|\\w+Port|remoteAdbHost|' +
    'webDriverAgentUrl|wdaBaseUrl|xcode\\w+|updatedWDABundleId|usePre\\w+WDA|derivedDataPath|chromedriverExecutable\\w*))$',
)
