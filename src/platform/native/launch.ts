// What Android and iOS sessions have in common when they are opened.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { asRecord } from '../../webdriver/capabilities'
import { EnvironmentError } from '../../core/failure'
import { isOnThisMachine } from '../../core/loopback'
import type { Capabilities, Json, Profile } from '../../suite/model'
import type { Problem } from '../device'

/** `settings` are the driver's, for those that the profile does not set itself. */
export function phoneCapabilities(
  given: Capabilities,
  profile: Profile,
  root: string,
  settings: Capabilities,
): Capabilities {
  const unset = Object.entries(settings).filter(([name]) => settingOf(given, name) === undefined)
  return {
    // By default Appium ends a session that has been idle for a minute, as one is while another platform finishes.
    'appium:newCommandTimeout': profile.server === 'auto' ? 0 : 900,
    ...given,
    ...appPath(given, profile, root),
    'appium:settings': { ...Object.fromEntries(unset), ...asRecord(given['appium:settings']) },
  }
}

/** Appium takes a setting in any of three forms. */
export function settingOf(given: Capabilities, name: string): Json | undefined {
  return given[`appium:settings[${name}]`] ?? asRecord(given['appium:settings'])[name] ?? given[`appium:${name}`]
}

export function deepLinkProblem(address: string): Problem | undefined {
  if (/^[a-z][a-z\d+.-]*:/i.test(address)) return undefined
  return {
    cause: `A phone cannot open "${address}", which is not a deep link.`,
    remedy: 'Give a link with its scheme, such as open: { web: /login, mobile: "shop://login" }.',
  }
}

function appPath(given: Capabilities, { server, at }: Profile, root: string): Capabilities {
  const app = given['appium:app']
  if (typeof app !== 'string') return {}
  const file = resolve(root, app)
  if (existsSync(file) && isOnThisMachine(server)) return { 'appium:app': file }
  if (server !== 'auto' || /^[a-z][a-z\d+.-]+:/i.test(app) || !/\.(apks?|aab|app|ipa|zip)$/i.test(app)) return {}
  throw new EnvironmentError(
    `The app ${file} does not exist.\nBuild it, or correct "app:" in ${(at.capabilities ?? at.platform).file}.`,
  )
}
