// Finds out whether the browser and the driver that a run would start belong together.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { askBrowser, browsers, type DesktopFamily, installedBrowser } from '../../platform/web/launch/installed'
import { edgeDriverPage } from '../../platform/web/launch/launch'
import { asRecord } from '../../webdriver/capabilities'
import { installCommand } from '../../system/install-advice'
import type { ServerCommand } from '../../devices/launch'
import { ask, versionIn } from '../../system/ask-program'
import type { CheckedProfile } from './checked-profile'
import { broken, fine, type Finding, note } from './finding'

export async function examineBrowser({ name, command }: ServerCommand, checked: CheckedProfile): Promise<Finding[]> {
  if (!(name in kinds)) return [note(`${name} is installed. Only a run shows whether it can start its browser.`)]
  const [driver] = command
  const answer = await ask([driver, '--version'], checked)
  const { missing, family, install } = kinds[name] ?? kinds.chromedriver
  if (answer.failure)
    return [broken(`${driver} does not start: ${answer.failure}`, 'Install it again.', ...install('driver'))]
  const driverVersion = versionIn(answer.stdout) ?? 'of unknown version'

  const { binary } = asRecord(checked.sessions[0][browsers[family].options])
  const browser = typeof binary === 'string' ? resolve(checked.root, binary) : installedBrowser(family, checked.env)
  if (!browser)
    return [broken(missing, name === 'chromedriver' ? 'Install one:' : 'Install it:', ...install('browser'))]
  if (!existsSync(browser)) {
    const { file } = checked.profile.at.capabilities ?? checked.profile.at.platform
    return [broken(`The browser ${browser} does not exist.`, `Correct "binary:" in ${file}, or remove it.`)]
  }
  const { stdout, failure } = await askBrowser(browser, checked)
  if (failure) return [broken(`${browser} does not start: ${failure}`, 'Install it again:', ...install('browser'))]
  const version = versionIn(stdout)
  // One geckodriver serves many versions of Firefox.
  if (!version || name === 'geckodriver' || parseInt(version) === parseInt(driverVersion))
    return [fine(`${browser} ${version ?? 'of unknown version'} with ${name} ${driverVersion}`)]
  const cause = `${browser} is version ${version}, but ${driver} is ${driverVersion}. Their first numbers must be the same.`
  if (name !== 'chromedriver') return [broken(cause, `Get the driver for ${version} from`, ...install('driver'))]
  return [
    broken(
      cause,
      "Give this suite a driver for that browser, which is used before the system's:",
      `npm install --save-dev chromedriver@${parseInt(version)}`,
    ),
  ]
}

interface Kind {
  /** Says that the browser is missing. */
  readonly missing: string
  readonly family: DesktopFamily
  install(part: 'driver' | 'browser'): string[]
}

const kinds: Readonly<Record<string, Kind>> & { chromedriver: Kind } = {
  chromedriver: {
    missing: 'Neither Chrome nor Chromium is installed.',
    family: 'chrome',
    install: () => [installCommand('chrome')],
  },
  msedgedriver: {
    missing: 'Edge is not installed.',
    family: 'edge',
    install: (part) => [part === 'driver' ? edgeDriverPage : 'https://www.microsoft.com/edge/download'],
  },
  geckodriver: {
    missing: 'Firefox is not installed.',
    family: 'firefox',
    install: (part) => [installCommand(part === 'driver' ? 'geckodriver' : 'firefox')],
  },
}
