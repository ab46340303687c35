// Finds out whether the browser and the driver that a run would start belong together.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { asRecord } from '../session/capabilities'
import { findExecutable } from '../session/executables'
import { installCommand } from '../session/installing'
import type { ServerCommand } from '../session/launch'
import { ask, type Patient, versionIn } from './ask'
import { broken, fine, type Finding } from './finding'

export async function examineBrowser({ name, command }: ServerCommand, patient: Patient): Promise<Finding[]> {
  const [driver] = command
  const answer = await ask([driver, '--version'], patient)
  const install = name === 'chromedriver' ? [installCommand('chrome')] : []
  if (answer.failure) return [broken(`${driver} does not start: ${answer.failure}`, 'Install it again.', ...install)]
  const driverVersion = versionIn(answer.stdout) ?? 'of unknown version'
  if (name !== 'chromedriver') return [fine(`${name} ${driverVersion}`)]

  const { binary } = asRecord(patient.sessions[0]['goog:chromeOptions'])
  const browser = typeof binary === 'string' ? resolve(patient.root, binary) : foundByChromedriver(patient.env)
  if (!browser) return [broken('Neither Chrome nor Chromium is installed.', 'Install one:', ...install)]
  if (!existsSync(browser)) {
    const { file } = patient.profile.at.capabilities ?? patient.profile.at.platform
    return [broken(`The browser ${browser} does not exist.`, `Correct "binary:" in ${file}, or remove it.`)]
  }
  const { stdout, failure } = await askVersion(browser, patient)
  if (failure) return [broken(`${browser} does not start: ${failure}`, 'Install it again:', ...install)]
  const version = versionIn(stdout)
  if (!version || parseInt(version) === parseInt(driverVersion))
    return [fine(`${browser} ${version ?? 'of unknown version'} with chromedriver ${driverVersion}`)]
  return [
    broken(
      `${browser} is version ${version}, but ${driver} is ${driverVersion}. Their first numbers must be the same.`,
      "Give this suite a driver for that browser, which is used before the system's:",
      `npm install --save-dev chromedriver@${parseInt(version)}`,
    ),
  ]
}

/** Where chromedriver looks when it is not told. */
function foundByChromedriver(env: NodeJS.ProcessEnv): string | undefined {
  const onWindows = [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']].flatMap((folder) =>
    folder ? ['Google/Chrome', 'Chromium'].map((app) => join(folder, app, 'Application', 'chrome.exe')) : [],
  )
  const onMac = ['Google Chrome', 'Chromium'].map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`)
  return findExecutable(['chrome', '/opt/google/chrome/chrome', ...onMac, ...onWindows], env.PATH)
}

/** On Windows `--version` opens a window, and the version is the name of a folder beside the program. */
async function askVersion(browser: string, patient: Patient): Promise<{ stdout: string; failure?: string }> {
  if (process.platform !== 'win32') return ask([browser, '--version'], patient)
  const versions = readdirSync(dirname(browser)).filter((name) => /^\d+(\.\d+){3}/.test(name))
  return { stdout: versions.sort((one, other) => parseInt(other) - parseInt(one))[0] ?? '' }
}
