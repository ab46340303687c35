// The capabilities of a desktop Chrome, Edge or Firefox: the profile's own, over Trellis's defaults.
import type { SlotOptions } from '../../../devices/launch'
import type { Capabilities, Profile } from '../../../suite/model'
import { findExecutable } from '../../../system/executables'
import { asRecord } from '../../../webdriver/capabilities'
import { devToolsCapability } from '../devtools/access'
import { frameLogCapability } from '../reset/kept-tab'
import { chromiumArguments } from './chromium'
import { shellInPlaceOf } from './headless-shell'
import { browsers, type DesktopFamily } from './installed'
import { emulationOf, preparedFor } from './preparing'

export function desktopCapabilities(
  family: DesktopFamily,
  given: Capabilities,
  profile: Profile,
  slot: SlotOptions,
): Capabilities {
  const { browserName, options: key, programs } = browsers[family]
  const options = asRecord(given[key])
  const own = Array.isArray(options.args) ? options.args.map(String) : []
  const args =
    family === 'firefox' ? firefoxArguments(own, slot.headed) : chromiumArguments(own, slot.headed, profile.server)
  // A driver finds its maker's own builds, and knows no browser called "chromium" or "firefox-esr".
  const installed = profile.server === 'auto' ? findExecutable(programs, profile.env.PATH) : undefined
  const binary = installed && { binary: shellInPlaceOf(installed, given, slot) ?? installed }
  const [logs, logOptions] = loggingFor(family, given, profile)
  const chosen = { ...binary, ...emulationOf(profile), ...logOptions, ...options, ...prefsFor(family, options), args }
  return { ...logs, ...preparedFor(profile, family), ...given, browserName, [key]: chosen }
}

/** Gives capabilities, and options of the browser. */
function loggingFor(family: DesktopFamily, given: Capabilities, { server, cloud }: Profile): Capabilities[] {
  const isPlain = given[devToolsCapability] === false
  if (family === 'firefox' || (server === 'auto' && !isPlain)) return []
  const key = browsers[family].options.replace(/:.*/, ':loggingPrefs')
  // Without the socket the console is had from the driver, which by default keeps only warnings and errors.
  const logs = { browser: 'ALL' }
  // The reset empties the performance log, for which the profile or a cloud may have a use of its own.
  if (family !== 'chrome' || !isPlain || cloud || given[key]) return [{ [key]: logs }]
  return [
    { [key]: { ...logs, performance: 'ALL' }, [frameLogCapability]: true },
    { perfLoggingPrefs: { enableNetwork: false, enablePage: true } },
  ]
}

function prefsFor(family: DesktopFamily, { prefs, debuggerAddress }: Capabilities): Capabilities {
  // With no screen Firefox finds no mouse. 6 is a fine pointer that can hover.
  if (family === 'firefox')
    return { prefs: { 'ui.primaryPointerCapabilities': 6, 'ui.allPointerCapabilities': 6, ...asRecord(prefs) } }
  // Or else Chromium asks Google about each password that a scenario types. A browser that runs already takes none.
  if (family === 'chrome' && !debuggerAddress)
    return { prefs: { 'profile.password_manager_leak_detection': false, ...asRecord(prefs) } }
  return {}
}

function firefoxArguments(own: readonly string[], headed: boolean): string[] {
  const unless = (name: string, ...args: string[]): string[] =>
    own.some((arg) => arg.includes(`-${name}`)) ? [] : args
  return [
    ...(headed ? [] : ['-headless']),
    ...unless('width', '-width', '1280'),
    ...unless('height', '-height', '800'),
    ...own.filter((arg) => !/^--?headless/.test(arg)),
  ]
}
