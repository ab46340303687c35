/** Starts one simulated phone: `main.js android|ios --port N [--app FILE.json] [the platform's options]`. */
import { lingua } from '../app/lingua'
import { serveControl } from './model/control'
import type { Device, PlatformOptions } from './model/device'
import { Phone } from './model/phone'
import { readApp } from './model/read-app'
import { Traffic } from './model/traffic'

const usage = 'Usage: main.js android|ios --port N [--app FILE.json]'

const platforms = {
  android: { scale: 2, load: async () => (await import('./android/start.js')).startAndroid },
  ios: { scale: 1, load: async () => (await import('./ios/start.js')).startIos },
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error)
  process.exit(2)
})

async function main([platform, ...flags]: string[]): Promise<void> {
  const { port = '', app, ...options } = parseFlags(flags)
  if ((platform !== 'android' && platform !== 'ios') || !/^\d+$/.test(port)) throw new Error(usage)
  const model = app ? readApp(app) : lingua({ brokenLogin: process.env.LINGUA_BUG === 'login' })
  const phone = new Phone(model, platform, platforms[platform].scale)
  const device: Device = { phone, traffic: new Traffic(phone), routes: new Map() }
  const start: (device: Device, options: PlatformOptions) => unknown = await platforms[platform].load()
  await start(device, options)
  // Last, so that an answer from /status means that the whole phone is up.
  await serveControl(device, Number(port))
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
