// Looks for what Appium's Windows driver needs: WinAppDriver, and Developer Mode.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ask } from '../../system/ask-program'
import { capability } from '../../webdriver/capabilities'
import type { CheckedProfile } from './checked-profile'
import { broken, fine, type Finding, note } from './finding'

export async function examineWindows(checked: CheckedProfile): Promise<Finding[]> {
  // Elsewhere the server's own refusal says it all.
  if (process.platform !== 'win32') return []
  const url = capability(checked.sessions[0], 'wadUrl')
  if (url) return [note('The WinAppDriver that "wadUrl:" names must be running when a run starts.')]
  return [await examineWinAppDriver(checked), await examineDeveloperMode(checked)]
}

/** In the places where the driver looks, and in its order. */
async function examineWinAppDriver(checked: CheckedProfile): Promise<Finding> {
  const { env } = checked
  const name = 'Windows Application Driver'
  // A copy of the environment has lost Windows' disregard for letter case.
  const folders = Object.entries(env).flatMap(([key, value]) => (/^ProgramFiles(\(x86\))?$/i.test(key) && value) || [])
  const file = [env.APPIUM_WAD_PATH ?? '', ...folders.map((folder) => join(folder, name, 'WinAppDriver.exe'))].find(
    existsSync,
  )
  if (file) return fine(`WinAppDriver is at ${file}`)
  const installed = await ask(['reg', 'query', `${currentVersion}\\Uninstall`, '/s', '/d', '/e', '/f', name], checked)
  if (!installed.failure) return fine('WinAppDriver is installed')
  return broken(
    'WinAppDriver is not installed.',
    'Set APPIUM_WAD_PATH to its WinAppDriver.exe, or install it:',
    'npx appium driver run windows install-wad',
  )
}

async function examineDeveloperMode(checked: CheckedProfile): Promise<Finding> {
  const key = `${currentVersion}\\AppModelUnlock`
  const { stdout } = await ask(['reg', 'query', key, '/v', 'AllowDevelopmentWithoutDevLicense'], checked)
  return /\b0x1\b/.test(stdout)
    ? fine('Developer Mode is on')
    : broken(
        'Developer Mode is off, and WinAppDriver needs it.',
        'Turn it on in Settings:',
        'start ms-settings:developers',
      )
}

const currentVersion = 'HKLM\\SOFTWARE\\Microsoft\\Windows\\CurrentVersion'
