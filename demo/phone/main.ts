/** Starts simulated phones of one platform. */
import { lingua } from '../app/lingua'
import { toolkits } from './model/app-model'
import { Condition } from './model/condition'
import { serveControl } from './model/control'
import type { Device, PlatformOptions, PhoneGroup } from './model/device'
import { paceOf } from './model/pace'
import { Phone } from './model/phone'
import { readApp } from './model/read-app'
import { Traffic } from './model/traffic'

const usage =
  'Usage: main.js android|ios --port N [--count N] [--pace real] [--costs real|busy] [--toolkit NAME] [--serial UDID] [--app FILE.json]'

const platforms = {
  android: { scale: 2, udid: 'simulated-android', load: async () => (await import('./android/start.js')).startAndroid },
  ios: { scale: 1, udid: 'simulated-iphone', load: async () => (await import('./ios/start.js')).startIos },
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error)
  process.exit(2)
})

async function main([platform, ...flags]: string[]): Promise<void> {
  const {
    port = '',
    count = '1',
    app,
    pace: speed,
    costs,
    toolkit: shape = process.env.LINGUA_TOOLKIT,
    serial,
    ...options
  } = parseFlags(flags)
  if ((platform !== 'android' && platform !== 'ios') || !/^\d+$/.test(port) || !/^[1-9]\d?$/.test(count))
    throw new Error(usage)
  const { scale, udid, load } = platforms[platform]
  const pace = paceOf(speed)
  const toolkit = toolkits.find((name) => name === shape)
  if (shape && !toolkit) throw new Error(`The toolkit is one of: ${toolkits.join(', ')}`)
  if (costs && costs !== 'real' && costs !== 'busy') throw new Error(usage)
  const deviceAt = (index: number): Device => {
    const model = app ? readApp(app) : lingua({ brokenLogin: process.env.LINGUA_BUG === 'login' })
    const [phone, condition] = [
      new Phone({ ...model, toolkit: toolkit ?? model.toolkit }, platform, scale),
      new Condition(),
    ]
    Object.assign(phone.costs, { takesTime: costs !== undefined, alwaysBusy: costs === 'busy' })
    const traffic = new Traffic(phone, condition, pace)
    return { udid: udidAt(index, serial ?? udid), phone, traffic, condition, pace, routes: new Map() }
  }
  const others = Array.from({ length: Number(count) - 1 }, (_, index) => deviceAt(index + 1))
  const group: PhoneGroup = { devices: [deviceAt(0), ...others], routes: new Map() }
  const start: (group: PhoneGroup, options: PlatformOptions) => unknown = await load()
  await start(group, options)
  // Last, so that an answer from /status means that every phone is up.
  await serveControl(group, Number(port))
}

/** Emulators are named after their ports, which go up in twos. */
function udidAt(index: number, first: string): string {
  const port = /^emulator-(\d+)$/.exec(first)?.[1]
  if (port) return `emulator-${Number(port) + 2 * index}`
  return index === 0 ? first : `${first}-${index + 1}`
}

function parseFlags(flags: string[]): PlatformOptions {
  const options: PlatformOptions = {}
  for (let i = 0; i < flags.length; i += 2) {
    const [name, value] = flags.slice(i)
    if (!name?.startsWith('--') || value === undefined) throw new Error(usage)
    options[name.slice(2)] = value
  }
  return options
}
