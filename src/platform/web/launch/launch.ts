// Starts the installed browser through its driver, or a phone's through Appium.
import { existsSync } from 'node:fs'
import { appiumServer } from '../../../devices/appium'
import { asRecord, w3cCapabilities } from '../../../webdriver/capabilities'
import { EnvironmentError } from '../../../core/failure'
import { installCommand } from '../../../system/install-advice'
import type { Launch, SlotOptions } from '../../../devices/launch'
import type { Capabilities, Profile } from '../../../suite/model'
import { androidPhones, androidPorts } from '../../android/devices'
import { iosPhones, iosPorts } from '../../ios/devices'
import { desktopCapabilities } from './desktop'
import { learnOfferedSocket } from '../devtools/access'
import { fittingDriver } from './driver-choice'
import { browsers, installedDriver } from './installed'
import { webKitCapabilities, webKitServer } from './webkit'
import { type Family, familyOf, isPhone } from './family'
import { openBeside, sharesBrowser } from './second-person'
import { learnWindow } from '../reset/tabs'
import { systemAccess } from '../reset/firefox'

export const browserLaunch: Launch = {
  shareable: (profile) => !isPhone(familyOfProfile(profile)),
  serverPerSession: (profile) => ['firefox', 'other'].includes(familyOfProfile(profile)),
  learn: async (driver, _, profile) => ({
    ...(await learnWindow(driver)),
    ...(await learnOfferedSocket(driver, profile)),
  }),
  beside: (session, profile) => (sharesBrowser(session, profile) ? () => openBeside(session, profile) : undefined),

  phones(profile) {
    const family = familyOfProfile(profile)
    return isPhone(family) ? { android: androidPhones, ios: iosPhones }[family] : undefined
  },

  serverProgram: fittingDriver,

  server(port, profile, root, program) {
    const family = familyOfProfile(profile)
    if (isPhone(family)) return appiumServer(family === 'ios' ? 'xcuitest' : 'uiautomator2', port, root)
    if (family === 'other') {
      const webKit = webKitServer(port, profile, root)
      if (webKit) return webKit
      throw new EnvironmentError(
        `Trellis starts only Chrome, Chromium, Edge, Firefox, WebKit and Safari by itself. For ${String(profile.capabilities.browserName)}, set "server:" in ${profile.at.platform.file} to the URL of its driver or of a Grid.`,
      )
    }
    const name = browsers[family].driver
    const driver = program ?? installedDriver(family, { root, env: { ...process.env, ...profile.env } })
    if (!driver) throw new EnvironmentError(`${name} is not installed. ${advice[family]()}`)
    // With no list of allowed addresses, Chromium's drivers listen on loopback alone.
    const own = family === 'firefox' ? ['--host=127.0.0.1', '--websocket-port=0'] : []
    const env = family === 'firefox' ? systemAccess : undefined
    return { name, command: [driver, `--port=${port}`, ...own], cwd: root, env, ownTemp: !isSnap(family) }
  },

  async capabilities(given, profile, slot) {
    const family = familyOf(given)
    if (isPhone(family)) {
      const named = { ...given, browserName: phoneBrowser(family, given) }
      return { ...(await phoneDefaults(family, named, profile, slot)), ...named }
    }
    // A dialog stays open until a step deals with it, instead of being dismissed unseen.
    const defaults = { unhandledPromptBehavior: 'ignore' }
    const pageLoad = profile.loadTimeout ?? Math.max(3 * profile.timeout, 10_000)
    const timeouts = { pageLoad, ...asRecord(given.timeouts) }
    if (family === 'other') return { ...defaults, ...given, ...webKitCapabilities(given, profile), timeouts }
    return { ...defaults, ...desktopCapabilities(family, given, profile, slot), timeouts }
  },
}

export const edgeDriverPage = 'https://developer.microsoft.com/microsoft-edge/tools/webdriver'

/** Trellis downloads a driver only for a browser that is installed. */
const advice = {
  chrome: () => `Install it, and the browser, with\n  ${installCommand('chrome')}`,
  edge: () => `Get the one for your version of Edge from\n  ${edgeDriverPage}\nand put it on the PATH.`,
  firefox: () => `Install it with\n  ${installCommand('geckodriver')}`,
}

/** A snap has a /tmp of its own, in which a folder of ours does not exist. */
function isSnap(family: Family): boolean {
  return existsSync(`/snap/bin/${family === 'chrome' ? 'chromium' : family}`)
}

function familyOfProfile({ capabilities }: Profile): Family {
  return familyOf(w3cCapabilities(capabilities))
}

function phoneBrowser(family: 'android' | 'ios', { browserName }: Capabilities): string {
  return String(browserName ?? (family === 'ios' ? 'Safari' : 'Chrome'))
}

async function phoneDefaults(
  family: 'android' | 'ios',
  given: Capabilities,
  profile: Profile,
  slot: SlotOptions,
): Promise<Capabilities> {
  const own = profile.server === 'auto'
  return {
    'appium:automationName': family === 'ios' ? 'XCUITest' : 'UiAutomator2',
    // By default Appium ends a session that has been idle for a minute, as one is while another platform finishes.
    'appium:newCommandTimeout': own ? 0 : 900,
    ...(own && (await (family === 'ios' ? iosPorts : androidPorts)(given, slot))),
  }
}
