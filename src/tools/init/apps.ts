// Turns `--web`, `--android` and `--ios` into a profile and a first locator for that platform.
import { isAbsolute, relative, resolve, sep } from 'node:path'
import { readAndroidApp } from '../app-file/android'
import { readIosApp } from '../app-file/ios'
import { SuiteError } from '../../core/mistake'
import type { Platform } from '../../suite/model'

export interface App {
  readonly platform: Platform
  /** The address, package or bundle id. */
  readonly name: string
  /** The lines of its profile. */
  readonly profile: readonly string[]
  /** Finds something only while this app is showing. */
  readonly locator: string
  readonly packages: readonly string[]
}

export function webApp(written: string): App {
  const isLocal = /^(localhost|[\d.]+|\[[\da-f:]+\])([:/]|$)|^[^/]*:\d/i.test(written)
  const address = written.includes('://') ? written : `${isLocal ? 'http' : 'https'}://${written}`
  const url = URL.canParse(address) && !/^[./\\]/.test(written) ? new URL(address) : undefined
  if (!url || !/^https?:$/.test(url.protocol))
    throw new SuiteError({
      cause: `"${written}" is not the address of a web app.`,
      remedy: 'Write, for example, --web http://localhost:3000',
    })
  if (url.username || url.password)
    throw new SuiteError({
      cause: 'The address holds a user or password, which would be written to a file that you commit.',
      remedy: 'Leave them out here. Then write them into "baseUrl:" as ${VARIABLES}, and set those in .env.',
    })
  return {
    platform: 'web',
    name: url.href,
    profile: [
      '# The installed Chrome or Chromium. To watch it: npm run bdd -- --headed',
      'platform: web',
      `baseUrl: ${scalar(url.href)}`,
      '# To have the app started for each run, and stopped after it:',
      '# start:',
      '#   - run: npm start',
      `#     ready: ${scalar(url.href)}`,
    ],
    locator: "{ xpath: '//body/descendant-or-self::*[text()[normalize-space()]]' } # any visible text",
    packages: [],
  }
}

export async function androidApp(file: string, root: string): Promise<App> {
  const { id, activity } = await readAndroidApp(file)
  return {
    platform: 'android',
    name: id,
    profile: [
      '# The emulator or phone that is attached. To test this machine: npx trellis doctor',
      'platform: android',
      'timeout: 20s',
      'capabilities:',
      `  app: ${scalar(pathFrom(root, file))}`,
      `  appPackage: ${id}`,
      activity
        ? `  appActivity: ${scalar(activity)}`
        : '  # appActivity: .MainActivity # The app has no icon that says which.',
      "  appWaitActivity: '*' # A splash screen may hand over to any activity.",
      '  autoGrantPermissions: true',
      '  # avd: Pixel_8 # This emulator is then booted if it is not running.',
    ],
    locator: `{ xpath: '//*[@package="${id}"]' } # any view of the app`,
    packages: ['appium', 'appium-uiautomator2-driver'],
  }
}

export async function iosApp(path: string, root: string): Promise<App> {
  const { id, title, forSimulator } = await readIosApp(path)
  const device = forSimulator
    ? ['  deviceName: ${IOS_DEVICE:-iPhone 16} # A name from: xcrun simctl list devices']
    : [
        '  udid: ${IOS_UDID:-auto} # This build runs on a real iPhone, and "auto" is the one that is attached.',
        '  # To sign WebDriverAgent for that iPhone, name your Apple developer team:',
        '  # xcodeOrgId: ${APPLE_TEAM_ID}',
        '  # xcodeSigningId: Apple Development',
      ]
  return {
    platform: 'ios',
    name: id,
    profile: [
      '# It needs a Mac with Xcode. To test this machine: npx trellis doctor',
      'platform: ios',
      'timeout: 20s',
      'capabilities:',
      `  app: ${scalar(pathFrom(root, path))}`,
      `  bundleId: ${id}`,
      ...device,
      '  wdaLaunchTimeout: 240000 # Xcode builds WebDriverAgent for the first session.',
    ],
    locator: iosLocator(title),
    packages: ['appium', 'appium-xcuitest-driver'],
  }
}

/** A page source shows the app's bundle id, but WebDriverAgent lets no query see it. Braces would make a parameter. */
function iosLocator(title: string | undefined): string {
  if (!title || /[{}\p{C}]/u.test(title)) return '{ class: XCUIElementTypeWindow } # any window: name something better'
  const predicate = `type == "XCUIElementTypeApplication" AND name == ${JSON.stringify(title)}`
  return `{ predicate: '${predicate.replaceAll("'", "''")}' } # the app, by the name under its icon`
}

/** From the suite, so that the profile works in every clone. On Windows, another drive has no such path. */
function pathFrom(root: string, file: string): string {
  const path = relative(root, resolve(file))
  return isAbsolute(path) ? path : path.replaceAll(sep, '/')
}

/** A value of a profile, which must not be taken for YAML or for a variable. */
function scalar(text: string): string {
  return /^[a-z][\w./:-]*[\w/]$/i.test(text) ? text : JSON.stringify(text.split('${').join('$${'))
}
