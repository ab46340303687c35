// The programs that npm does not provide: how to tell that each is there, and how to get it on each system.
import { existsSync, readdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'

/**
 * @typedef {'debian' | 'ubuntu' | 'fedora' | 'arch' | 'alpine' | 'darwin' | 'win32'} System
 * @typedef {object} Program
 * @property {string} name
 * @property {string} neededBy
 * @property {() => boolean} isInstalled
 * @property {Partial<Record<System, string[]>>} apt its packages, on the systems where apt has them
 * @property {Partial<Record<System, string>>} commands what installs it on the others
 */

/** @type {Program} */
export const browser = {
  name: 'Chrome or Chromium with chromedriver',
  neededBy: 'Web scenarios',
  // Elsewhere Trellis downloads the driver.
  isInstalled: () =>
    hasChrome() && (process.platform !== 'linux' || ['chromedriver', 'chromium.chromedriver'].some(isOnPath)),
  // Ubuntu's packages of these names only point at the snap.
  apt: { debian: ['chromium', 'chromium-driver'] },
  commands: {
    ubuntu: 'sudo snap install chromium',
    fedora: 'sudo dnf install chromium chromedriver',
    arch: 'sudo pacman -S chromium',
    alpine: 'sudo apk add chromium chromium-chromedriver',
    darwin: 'brew install --cask --adopt google-chrome',
    win32: 'winget install Google.Chrome',
  },
}

/** @type {Program} */
export const java = {
  name: 'Java',
  neededBy: 'Selenium Grids',
  isInstalled() {
    if (process.env.JAVA_HOME && isIn(join(process.env.JAVA_HOME, 'bin'), 'java')) return true
    if (process.platform !== 'darwin') return isOnPath('java')
    // macOS always has /usr/bin/java, which only starts one of these.
    const machines = ['/', homedir()].map((top) => join(top, 'Library/Java/JavaVirtualMachines'))
    return (
      machines.some((folder) => existsSync(folder) && readdirSync(folder).length > 0) ||
      pathFolders().some((folder) => folder !== '/usr/bin' && isIn(folder, 'java'))
    )
  },
  apt: { debian: ['default-jre-headless'], ubuntu: ['default-jre-headless'] },
  commands: {
    fedora: 'sudo dnf install java-latest-openjdk-headless',
    arch: 'sudo pacman -S jre-openjdk-headless',
    alpine: 'sudo apk add openjdk21-jre-headless',
    darwin: 'brew install --cask temurin',
    win32: 'winget install EclipseAdoptium.Temurin.21.JRE',
  },
}

/** @type {Program} */
export const ffmpeg = {
  name: 'ffmpeg',
  neededBy: 'Videos',
  isInstalled: () => isOnPath('ffmpeg'),
  apt: { debian: ['ffmpeg'], ubuntu: ['ffmpeg'] },
  commands: {
    fedora: 'sudo dnf install ffmpeg',
    arch: 'sudo pacman -S ffmpeg',
    alpine: 'sudo apk add ffmpeg',
    darwin: 'brew install ffmpeg',
    win32: 'winget install Gyan.FFmpeg',
  },
}

/** @type {Program} */
export const headlessShell = {
  name: "Chromium's headless shell",
  neededBy: 'Quicker tests of Trellis itself',
  isInstalled: () => isOnPath('chromium-headless-shell'),
  apt: { debian: ['chromium-headless-shell'] },
  commands: {},
}

function hasChrome() {
  const onMac = ['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
    ['Google Chrome.app', 'Chromium.app'].map((app) => join(folder, app)),
  )
  const onWindows = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA']
    .flatMap((variable) => process.env[variable] ?? [])
    .flatMap((folder) => ['Google/Chrome', 'Chromium'].map((app) => join(folder, app, 'Application/chrome.exe')))
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']
  return names.some(isOnPath) || [...onMac, ...onWindows].some((path) => existsSync(path))
}

/** @param {string} name */
function isOnPath(name) {
  return pathFolders().some((folder) => isIn(folder, name))
}

function pathFolders() {
  return (process.env.PATH ?? '').split(delimiter).filter((folder) => folder !== '')
}

/**
 * @param {string} folder
 * @param {string} name
 */
function isIn(folder, name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd', '.bat'] : ['']
  return endings.some((ending) => existsSync(join(folder, name + ending)))
}
