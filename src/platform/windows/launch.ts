// Starts Appium with its Windows driver, and says what a session of it needs.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { appiumServer } from '../../devices/appium'
import { w3cCapabilities } from '../../webdriver/capabilities'
import { EnvironmentError } from '../../core/failure'
import type { Launch } from '../../devices/launch'
import { isOnThisMachine } from '../../core/loopback'
import type { Capabilities, Profile } from '../../suite/model'

export const windowsLaunch: Launch = {
  // A desktop has one mouse and one keyboard.
  shareable: false,
  server(port, profile, root) {
    if (process.platform !== 'win32') {
      throw new EnvironmentError(
        "Appium's Windows driver runs only on Windows.\n" +
          `Start Appium on a Windows machine, and set "server:" in ${profile.at.platform.file} to its URL.`,
      )
    }
    const server = appiumServer('windows', port, root)
    const { 'appium:prerun': before, 'appium:postrun': after } = w3cCapabilities(profile.capabilities)
    // Appium runs the profile's own scripts only when it is allowed to.
    return (before ?? after)
      ? { ...server, command: [...server.command, '--allow-insecure', 'windows:power_shell'] }
      : server
  },
  capabilities: async (given, profile, { root }) => ({
    platformName: 'Windows',
    'appium:automationName': 'Windows',
    // By default Appium ends a session that has been idle for a minute.
    'appium:newCommandTimeout': profile.server === 'auto' ? 0 : 900,
    ...given,
    ...appPath(given, profile, root),
  }),
}

/** Whether the session starts the app, and does not merely attach to a window or to the whole desktop. */
export function startsApp(requested: Capabilities): boolean {
  return Boolean(requested['appium:app']) && requested['appium:app'] !== 'Root'
}

/** The driver would spend 20 s on trying again before it reported either mistake. */
function appPath(given: Capabilities, { server, at }: Profile, root: string): Capabilities {
  const { 'appium:app': app, 'appium:appTopLevelWindow': window } = given
  const place = (at.capabilities ?? at.platform).file
  if (Boolean(app) === Boolean(window)) {
    throw new EnvironmentError(
      'A Windows session needs either "app:" or "appTopLevelWindow:".\n' +
        `Under "capabilities:" in ${place}, give one of them, such as app: 'C:\\Windows\\System32\\notepad.exe'`,
    )
  }
  if (typeof app !== 'string' || !isOnThisMachine(server)) return {}
  const file = resolve(root, app)
  if (/\.exe$/i.test(app) && existsSync(file)) return { 'appium:app': file }
  // Windows looks a bare name up itself, and a packaged app's id is no file.
  if (server !== 'auto' || !/[\\/]/.test(app) || existsSync(file)) return {}
  throw new EnvironmentError(`The app ${file} does not exist.\nBuild it, or correct "app:" in ${place}.`)
}
