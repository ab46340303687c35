// What can be done with apps on iOS: launching, closing, installing, and reading their strings.
import type { AppAbilities, AppState } from '../abilities'
import { StepFailure } from '../../core/failure'
import type { PhoneSession } from '../native/session'
import type { App } from './app'
import { orFail, unlessRefused } from './refusals'

export function appAbilities(phone: PhoneSession, app: App): Omit<AppAbilities, 'activity' | 'setPermission'> {
  const { mobile, changes } = phone
  const stateOf = (id = app.id): Promise<AppState> => appState(phone, id)
  const requireInstalled = async (bundleId: string): Promise<void> => {
    if ((await stateOf(bundleId)) === 'not installed') throw new StepFailure(`The app ${bundleId} is not installed.`)
  }
  let lastInstalled: string | undefined
  return {
    async launchApp(bundleId = app.id) {
      if (bundleId === phone.appId) return orFail(`The app ${bundleId} could not be launched`, app.launch())
      await changes.before(`The app ${bundleId}`, async () => {
        const ran = Number(await mobile('queryAppState', { bundleId })) > 1
        return async () => ran || mobile('terminateApp', { bundleId })
      })
      await orFail(`The app ${bundleId} could not be launched`, mobile('activateApp', { bundleId }))
    },
    async closeApp(bundleId = app.id) {
      if (!(await mobile('terminateApp', { bundleId }))) await requireInstalled(bundleId)
    },
    restartApp: () => orFail('The app could not be restarted', app.restart()),
    resetApp: () => orFail('The app could not be reset', app.reset()),
    async backgroundApp(milliseconds) {
      // The driver takes whatever is in front, be that the home screen.
      const state = await stateOf()
      if (state !== 'in the foreground') throw new StepFailure(`The app ${app.id} is ${state}, not in the foreground.`)
      await mobile('backgroundApp', { seconds: milliseconds / 1000 })
    },
    async installApp(file) {
      await changes.before('The installed apps', async () => {
        const before = await userApps(phone)
        return async () => {
          const added = ((await userApps(phone)) ?? []).filter((id) => !before?.includes(id) && id !== phone.appId)
          for (const bundleId of added) await remove(phone, bundleId)
        }
      })
      await orFail(`${file} could not be installed`, mobile('installApp', { app: file }))
      lastInstalled = file
    },
    async removeApp(bundleId) {
      await requireInstalled(bundleId)
      if (bundleId === phone.appId) {
        await changes.before(`The removed app ${bundleId}`, () =>
          Promise.resolve(async () => {
            const file = app.file ?? lastInstalled
            if (file && (await stateOf()) === 'not installed') await mobile('installApp', { app: file })
            await requireInstalled(bundleId)
          }),
        )
        // Otherwise WebDriverAgent takes its going for a crash, and refuses every find.
        await mobile('terminateApp', { bundleId })
      }
      await remove(phone, bundleId)
    },
    appState: stateOf,
    async appStrings(language) {
      const strings = await orFail("The app's strings could not be read", mobile('getAppStrings', { language }))
      return strings as Record<string, string>
    },
  }
}

/** XCTest has no state for an app that is not installed. */
async function appState({ mobile }: PhoneSession, bundleId: string): Promise<AppState> {
  const state = Number(await mobile('queryAppState', { bundleId }))
  if (state > 1) return state === 4 ? 'in the foreground' : 'in the background'
  return (await mobile('isAppInstalled', { bundleId })) ? 'not running' : 'not installed'
}

/** The driver only logs a removal that failed. */
async function remove({ mobile }: PhoneSession, bundleId: string): Promise<void> {
  await mobile('removeApp', { bundleId })
  if (await mobile('isAppInstalled', { bundleId }))
    throw new StepFailure(`The phone did not remove the app ${bundleId}.`)
}

/** Undefined on a simulator, whose apps the driver does not list, and where a cloud lacks the command. */
async function userApps({ mobile }: PhoneSession): Promise<string[] | undefined> {
  const listing = mobile('listApps', { returnAttributes: ['CFBundleIdentifier'] })
  const apps = await unlessRefused(
    /^(unknown method|unknown command|unsupported operation):|can only be performed on a real device/,
    listing,
  )
  return apps ? Object.keys(apps) : undefined
}
