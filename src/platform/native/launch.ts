// What Android and iOS sessions have in common when they are opened.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { asRecord } from '../../webdriver/capabilities'
import { EnvironmentError } from '../../webdriver/errors'
import { isOnThisMachine } from '../../core/loopback'
import type { Capabilities, Profile } from '../../suite/model'
import type { Problem } from '../device'

/** `attributes` come back with each element that is found, which saves a request for every one of them. */
export function phoneCapabilities(
  given: Capabilities,
  profile: Profile,
  root: string,
  attributes: readonly string[],
  settings: Capabilities = {},
): Capabilities {
  return {
    // By default Appium ends a session that has been idle for a minute, as one is while another platform finishes.
    'appium:newCommandTimeout': profile.server === 'auto' ? 0 : 900,
    ...given,
    ...appPath(given, profile, root),
    'appium:settings': {
      ...settings,
      ...asRecord(given['appium:settings']),
      shouldUseCompactResponses: false,
      elementResponseAttributes: attributes.join(','),
    },
  }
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
