// Asks the Appium that a run would start whether it has the platform's driver.
import { appiumInstallCommand } from '../../devices/appium-packages'
import type { ServerCommand } from '../../devices/launch'
import { ask, jsonIn, versionIn } from '../../system/ask-program'
import type { CheckedProfile } from './checked-profile'
import { broken, fine, type Finding } from './finding'

export async function examineAppium({ command, cwd }: ServerCommand, { env }: CheckedProfile): Promise<Finding[]> {
  const appium = command.slice(0, command.indexOf('server'))
  const driver = command[command.indexOf('--use-drivers') + 1] ?? ''
  const both = appiumInstallCommand(driver)
  const answer = await ask([...appium, '--version'], { root: cwd, env })
  const version = versionIn(answer.stdout)
  if (answer.failure || !version)
    return [broken(`Appium does not start: ${answer.failure ?? 'it prints no version.'}`, 'Install it again:', both)]
  if (parseInt(version) < 3) return [broken(`Appium is ${version}, and Trellis needs 3 or 4.`, 'Update it:', both)]

  const listing = await ask([...appium, 'driver', 'list', '--installed', '--json'], { root: cwd, env })
  const drivers = jsonIn(listing)
  if (listing.failure || !drivers)
    return [broken(`Appium cannot list its drivers: ${listing.failure ?? listing.stdout}`, 'Install it again:', both)]
  const installed = drivers[driver] as { version?: string } | undefined
  if (installed) return [fine(`Appium ${version} with the ${driver} driver ${installed.version}`)]

  const cause = `Appium ${version} has no ${driver} driver`
  const inProject = appium.length > 1
  const intoHome = `${inProject ? 'npx ' : ''}appium driver install ${driver}`
  if (env.APPIUM_HOME)
    return [broken(`${cause} in APPIUM_HOME, ${env.APPIUM_HOME}.`, 'Unset that, or install it there:', intoHome)]
  return [
    broken(
      `${cause}.`,
      'Install it:',
      !inProject ? intoHome : parseInt(version) > 3 ? `npm install --save-dev appium-${driver}-driver` : both,
    ),
  ]
}
