// Finds out whether the browser and the driver that a run would start belong together.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { browsers, edgeDriverPage } from '../../platform/web/launch/launch'
import { asRecord } from '../../webdriver/capabilities'
import { findExecutable } from '../../system/executables'
import { installCommand } from '../../system/install-advice'
import type { ServerCommand } from '../../devices/launch'
import { ask } from '../../system/ask-program'
import { type CheckedProfile, versionIn } from './checked-profile'
import { broken, fine, type Finding } from './finding'

export async function examineBrowser({ name, command }: ServerCommand, checked: CheckedProfile): Promise<Finding[]> {
  const [driver] = command
  const answer = await ask([driver, '--version'], checked)
  const { missing, options, install, sought } = kinds[name] ?? kinds.chromedriver
  if (answer.failure)
    return [broken(`${driver} does not start: ${answer.failure}`, 'Install it again.', ...install('driver'))]
  const driverVersion = versionIn(answer.stdout) ?? 'of unknown version'

  const { binary } = asRecord(checked.sessions[0][options])
  const browser =
    typeof binary === 'string' ? resolve(checked.root, binary) : findExecutable(sought(checked.env), checked.env.PATH)
  if (!browser)
    return [broken(missing, name === 'chromedriver' ? 'Install one:' : 'Install it:', ...install('browser'))]
  if (!existsSync(browser)) {
    const { file } = checked.profile.at.capabilities ?? checked.profile.at.platform
    return [broken(`The browser ${browser} does not exist.`, `Correct "binary:" in ${file}, or remove it.`)]
  }
  const { stdout, failure } = await askVersion(browser, checked)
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
  readonly options: string
  install(part: 'driver' | 'browser'): string[]
  /** Where the driver looks for the browser when it is not told. */
  sought(env: NodeJS.ProcessEnv): string[]
}

const kinds: Readonly<Record<string, Kind>> & { chromedriver: Kind } = {
  chromedriver: {
    missing: 'Neither Chrome nor Chromium is installed.',
    options: browsers.chrome.options,
    install: () => [installCommand('chrome')],
    sought: (env) => [
      ...['chrome', '/opt/google/chrome/chrome'],
      ...['Google Chrome', 'Chromium'].map((app) => onMac(app)),
      ...['Google/Chrome', 'Chromium'].flatMap((app) => onWindows(env, `${app}/Application/chrome.exe`)),
    ],
  },
  msedgedriver: {
    missing: 'Edge is not installed.',
    options: browsers.edge.options,
    install: (part) => [part === 'driver' ? edgeDriverPage : 'https://www.microsoft.com/edge/download'],
    sought: (env) => [
      '/opt/microsoft/msedge/msedge',
      onMac('Microsoft Edge'),
      ...onWindows(env, 'Microsoft/Edge/Application/msedge.exe'),
    ],
  },
  geckodriver: {
    missing: 'Firefox is not installed.',
    options: browsers.firefox.options,
    install: (part) => [installCommand(part === 'driver' ? 'geckodriver' : 'firefox')],
    sought: (env) => ['firefox', onMac('Firefox', 'firefox'), ...onWindows(env, 'Mozilla Firefox/firefox.exe')],
  },
}

function onMac(app: string, program = app): string {
  return `/Applications/${app}.app/Contents/MacOS/${program}`
}

function onWindows(env: NodeJS.ProcessEnv, path: string): string[] {
  return [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']].flatMap((folder) =>
    folder ? [join(folder, path)] : [],
  )
}

/** On Windows `--version` opens a window, and the version is the name of a folder beside the program. */
async function askVersion(browser: string, checked: CheckedProfile): Promise<{ stdout: string; failure?: string }> {
  if (process.platform !== 'win32') return ask([browser, '--version'], checked)
  const versions = readdirSync(dirname(browser)).filter((name) => /^\d+(\.\d+){3}/.test(name))
  return { stdout: versions.sort((one, other) => parseInt(other) - parseInt(one))[0] ?? '' }
}
