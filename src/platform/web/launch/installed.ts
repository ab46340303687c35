// Finds the browser and the driver that are installed on this machine, and their versions.
import { readdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { ask, type Surroundings } from '../../../system/ask-program'
import { variableIn } from '../../../system/environment'
import { findExecutable } from '../../../system/executables'

export type DesktopFamily = keyof typeof browsers

/** `options` is the capability that holds its `binary` and `args`. A driver knows none of the `programs` by itself. */
export const browsers = {
  chrome: {
    browserName: 'chrome',
    options: 'goog:chromeOptions',
    programs: ['google-chrome', 'chromium', 'chromium-browser'],
    driver: 'chromedriver',
  },
  edge: {
    browserName: 'MicrosoftEdge',
    options: 'ms:edgeOptions',
    programs: ['microsoft-edge', 'microsoft-edge-stable'],
    driver: 'msedgedriver',
  },
  // geckodriver knows where Ubuntu's snap keeps the program behind the script called "firefox".
  firefox: { browserName: 'firefox', options: 'moz:firefoxOptions', programs: ['firefox-esr'], driver: 'geckodriver' },
} as const

export function installedBrowser(family: DesktopFamily, env: NodeJS.ProcessEnv): string | undefined {
  const { linux, darwin, win32 } = places[family]
  const onMac = ['/Applications', join(homedir(), 'Applications')].flatMap((top) => darwin.map((app) => join(top, app)))
  const onWindows = ['LOCALAPPDATA', 'PROGRAMFILES', 'PROGRAMFILES(X86)']
    .flatMap((name) => variableIn(env, name) ?? [])
    .flatMap((top) => win32.map((app) => join(top, app)))
  return findExecutable([...browsers[family].programs, ...linux, ...onMac, ...onWindows], variableIn(env, 'PATH'))
}

/** The suite's own comes first. */
export function installedDriver(family: DesktopFamily, { root, env }: Surroundings): string | undefined {
  const path = variableIn(env, 'PATH') ?? ''
  // WebdriverIO brings programs by these drivers' names, which are none, and would download one.
  const others = path.split(delimiter).filter((folder) => !folder.endsWith(join('node_modules', '.bin')))
  if (family !== 'chrome') return findExecutable([browsers[family].driver], others.join(delimiter))
  // On Windows, npm's entry in .bin is a script for a shell.
  const own = process.platform === 'win32' ? 'chromedriver/lib/chromedriver/chromedriver' : '.bin/chromedriver'
  return findExecutable([join(root, 'node_modules', own), 'chromedriver', 'chromium.chromedriver'], path)
}

/** On Windows `--version` opens a window, and the version is the name of a folder beside the program. */
export async function askBrowser(browser: string, around: Surroundings): Promise<{ stdout: string; failure?: string }> {
  if (process.platform !== 'win32') return ask([browser, '--version'], around)
  const versions = readdirSync(dirname(browser)).filter((name) => /^\d+(\.\d+){3}/.test(name))
  return { stdout: versions.sort((one, other) => parseInt(other) - parseInt(one))[0] ?? '' }
}

/** Where a driver looks for its browser when it is not told. */
const places = {
  chrome: {
    linux: ['chrome', '/opt/google/chrome/chrome'],
    darwin: ['Google Chrome.app/Contents/MacOS/Google Chrome', 'Chromium.app/Contents/MacOS/Chromium'],
    win32: ['Google/Chrome/Application/chrome.exe', 'Chromium/Application/chrome.exe'],
  },
  edge: {
    linux: ['/opt/microsoft/msedge/msedge'],
    darwin: ['Microsoft Edge.app/Contents/MacOS/Microsoft Edge'],
    win32: ['Microsoft/Edge/Application/msedge.exe'],
  },
  firefox: {
    linux: ['firefox'],
    darwin: ['Firefox.app/Contents/MacOS/firefox'],
    win32: ['Mozilla Firefox/firefox.exe'],
  },
}
