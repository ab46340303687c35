// Clears and starts the app under test, as the driver does for a new session.
import { asEnvironmentError, driverMessage } from '../../webdriver/errors'
import type { Capabilities } from '../../suite/model'
import { StepFailure } from '../../core/failure'
import type { PhoneSession } from '../native/session'
import { asText } from '../native/values'

/** Gives the phone's refusal, if any. */
export async function clearApp(phone: PhoneSession, requested: Capabilities): Promise<string | undefined> {
  const appId = ownApp(phone)
  try {
    await phone.mobile('clearApp', { appId })
  } catch (error) {
    if (asEnvironmentError(error)) throw error
    return `The phone did not clear the data of ${appId}: ${driverMessage(error)}`
  }
  // Clearing an app's data also takes its permissions away.
  if (requested['appium:autoGrantPermissions'] === true)
    await phone.mobile('changePermissions', { permissions: 'all', appPackage: appId })
  return undefined
}

export async function startApp(phone: PhoneSession, requested: Capabilities, stop?: 'stop it first'): Promise<void> {
  const { mobile } = phone
  const appId = ownApp(phone)
  const extras = extrasIn(asText(requested['appium:optionalIntentArguments']))
  const launched = extras.length > 0 ? asText((phone.driver.capabilities as Capabilities).appActivity) : ''
  const activity = asText(requested['appium:appActivity']) || launched
  if (!activity) {
    if (stop) await mobile('terminateApp', { appId })
    return void (await mobile('activateApp', { appId }))
  }
  await mobile('startActivity', {
    component: `${appId}/${activity.includes('.') ? '' : '.'}${activity}`,
    action: 'android.intent.action.MAIN',
    categories: ['android.intent.category.LAUNCHER'],
    extras: extras.length > 0 ? extras : undefined,
    wait: true,
    stop: stop !== undefined,
  })
}

/** As `am start` takes them, such as `--es server http://…`. A value may have spaces, up to the next option. */
function extrasIn(written: string): string[][] {
  return [...written.matchAll(/(?<=^|\s)(?:-e|--e([a-z]+)) +(\S+)(?: +(?!--?[a-z])(.*?))?(?= +--?[a-zA-Z]| *$)/g)].map(
    ([, type = 's', key = '', value]) => (value === undefined ? [type, key] : [type, key, value]),
  )
}

export function ownApp({ appId }: PhoneSession): string {
  if (appId) return appId
  throw new StepFailure('The profile names no app.\nGive it "app:" or "appPackage:".')
}
