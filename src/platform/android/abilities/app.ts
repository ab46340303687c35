// Starting, stopping, installing and removing apps.
import { sleep } from '../../../core/clock'
import type { Capabilities } from '../../../suite/model'
import type { AppAbilities, AppState } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import { isDriverError } from '../../../webdriver/errors'
import type { PhoneSession } from '../../native/session'
import { asText } from '../../native/values'
import { clearApp, ownApp, startApp } from '../starting'
import { keyCodes } from './keys'
import { ensure } from '../../native/effects'
import { plainName, refused } from './outcomes'

export function appAbilities(phone: PhoneSession, requested: Capabilities): Omit<AppAbilities, 'setPermission'> {
  const { mobile, changes } = phone
  const named = (id?: string): string => (id === undefined ? ownApp(phone) : plainName(id, 'the id of an app'))
  const appState = async (id?: string): Promise<AppState> =>
    states[Number(await mobile('queryAppState', { appId: named(id) }))] ?? 'not running'
  const requireInstalled = async (appId: string): Promise<void> => {
    if ((await appState(appId)) === 'not installed') throw new StepFailure(`The app ${appId} is not installed.`)
  }
  const activate = async (appId: string): Promise<void> => {
    await mobile('activateApp', { appId }).catch(async (error: unknown) => {
      await requireInstalled(appId)
      refused(`The app ${appId} did not start`)(error)
    })
    await ensure(
      async () => (await appState(appId)) === 'in the foreground',
      `The app ${appId} did not come to the front.`,
    )
  }
  // The driver has this command since 6.9, where it gives a list. Without it, an installed app stays installed.
  const installed = async (): Promise<string[]> => {
    const apps = await mobile('listApps').catch((error: unknown) => {
      if (isDriverError(error, 'unknown method', 'unknown command', 'unsupported operation')) return []
      throw error
    })
    return Array.isArray(apps) ? apps.map(String) : Object.keys(apps as object)
  }
  const file = asText(requested['appium:app'])
  const keepOwnBuild = (): Promise<void> =>
    changes.before('The app under test', async () => async () => {
      // Android refuses to put an older build over a newer one.
      await mobile('removeApp', { appId: named() })
      await mobile('installApp', { appPath: file, grantPermissions: requested['appium:autoGrantPermissions'] === true })
      await startApp(phone, requested)
    })

  return {
    appState,
    async launchApp(id) {
      const appId = named(id)
      if (appId !== phone.appId)
        await changes.before(`The app ${appId}`, async () => () => mobile('terminateApp', { appId }))
      await activate(appId)
    },
    async closeApp(id) {
      const appId = named(id)
      if (!(await mobile('terminateApp', { appId }))) await requireInstalled(appId)
    },
    restartApp: () => startApp(phone, requested, 'stop it first').catch(refused(`The app ${named()} did not start`)),
    async resetApp() {
      const refusal = await clearApp(phone, requested)
      if (refusal) throw new StepFailure(`${refusal}\nAllow that in its developer options.`)
      await startApp(phone, requested)
    },
    // The driver's own command would keep one request open for the whole time.
    async backgroundApp(milliseconds) {
      const state = await appState()
      if (state !== 'in the foreground') throw new StepFailure(`The app ${named()} is ${state}.`)
      await mobile('pressKey', { keycode: keyCodes.homeScreen })
      await ensure(
        async () => (await appState()) !== 'in the foreground',
        `The app ${named()} did not leave the front.`,
      )
      await sleep(milliseconds)
      await activate(named())
    },
    async installApp(appPath) {
      const before = await installed()
      await mobile('installApp', { appPath }).catch(refused(`The phone did not install ${appPath}`))
      const appId = (await installed()).find((id) => !before.includes(id))
      // With no new package, it may have replaced the app under test.
      if (appId === undefined || appId === phone.appId) return file ? keepOwnBuild() : undefined
      await changes.before(`Installing ${appId}`, async () => () => mobile('removeApp', { appId }))
    },
    async removeApp(id) {
      const appId = named(id)
      if (appId === phone.appId && !file)
        throw new StepFailure(
          `The app under test could not be installed again for the next scenario.\nName its file under "app:" in the profile.`,
        )
      if (appId === phone.appId) await keepOwnBuild()
      if (await mobile('removeApp', { appId }).catch(refused(`The phone did not remove ${appId}`))) return
      await requireInstalled(appId)
      throw new StepFailure(`The phone did not remove ${appId}, which may be part of the system.`)
    },
    async activity() {
      const name = asText(await mobile('getCurrentActivity'))
      return name.startsWith('.') ? `${asText(await mobile('getCurrentPackage'))}${name}` : name
    },
    async appStrings(language) {
      const read = async (given: string): Promise<Record<string, string>> =>
        (await mobile('getAppStrings', { language: given }).catch(refused('The strings could not be read'))) as Record<
          string,
          string
        >
      const [first = '', ...more] = new Set(languagesFor(language ?? (await localeOf(phone))))
      // The driver gives only what is written for that very language, where Android falls back to the wider one.
      let strings = await read(first)
      for (const narrower of more) strings = { ...strings, ...(await read(narrower)) }
      return strings
    },
  }
}

/** As a BCP 47 tag. Java writes `zh_CN_#Hans`. */
export async function localeOf({ mobile }: PhoneSession): Promise<string> {
  const { locale } = (await mobile('deviceInfo')) as { locale: string }
  const [, language, region, script] = /^([a-z]*)_?([A-Z\d]*)(?:_#([A-Z][a-z]{3}))?/.exec(locale) ?? []
  return new Intl.Locale([language || 'und', script, region].filter(Boolean).join('-')).baseName
}

const states: Partial<Record<number, AppState>> = {
  0: 'not installed',
  3: 'in the background',
  4: 'in the foreground',
}

/** The driver answers an English that the app has no folder for with its default strings. */
function languagesFor(tag: string): string[] {
  const [language = '', ...rest] = tag.split(/[-_]/)
  const region = rest.find((part) => /^[A-Z]{2}$/.test(part))
  return ['en-ZZ', language, ...(region ? [`${language}-${region}`] : [])]
}
