// Turns the capabilities that suit a server of our own into those that a cloud wants.
import { basename } from 'node:path'
import type { Capabilities, Json } from '../../suite/model'
import { asRecord, w3cCapabilities } from '../../webdriver/capabilities'
import type { Opening } from '../session'
import type { Order, Provider } from './provider'

/** `app` is the cloud's name for an app that was uploaded. */
export function cloudCapabilities(
  { cloud, requested }: Order,
  provider: Provider,
  { profile, root }: Opening,
  app: string | undefined,
): Capabilities {
  const own = [profile.capabilities, ...(typeof profile.devices === 'object' ? profile.devices : [])].map(
    w3cCapabilities,
  )
  const kept = Object.entries(requested)
    // A cloud has its own limit for idleness, and the session is kept alive.
    .filter(([name]) => name !== 'appium:newCommandTimeout' || own.some((given) => name in given))
    .map(([name, value]) => [name, /^(goog|ms|moz):\w+Options$/.test(name) ? headed(value) : value] as const)
  const project = cloud.project ?? basename(root)
  const names = { project, build: cloud.build ?? `${project} ${started}`, session: profile.name }
  const { optionsKey } = provider
  return {
    ...Object.fromEntries(kept),
    ...(app && { 'appium:app': app }),
    [optionsKey]: { ...provider.options(names, app), ...asRecord(requested[optionsKey]) },
  }
}

/** In UTC. BrowserStack takes few other signs in a name. */
const started = new Date().toISOString().slice(0, 19).replace('T', ' ')

/** A cloud films the desktop, on which a headless browser does not show. Trellis's own flag is the first. */
function headed(options: Json): Json {
  const { args, ...rest } = asRecord(options)
  return Array.isArray(args) && /^--?headless$/.test(String(args[0])) ? { ...rest, args: args.slice(1) } : options
}
