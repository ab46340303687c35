// The browser's own dialogs: alert, confirm and prompt.
import { driverMessage, isDriverError } from '../../../webdriver/errors'
import type { AlertAbilities } from '../../abilities'
import type { Driver } from '../../device'
import { StepFailure } from '../../../core/failure'
import { stallOf } from '../channel/stalls'

export function dialogsOf(driver: Driver): AlertAbilities {
  return {
    alert: () => dialogText(driver),
    async answerAlert(accept, text) {
      try {
        if (text !== undefined) await driver.sendAlertText(text)
        await (accept ? driver.acceptAlert() : driver.dismissAlert())
        return true
      } catch (error) {
        if (isDriverError(error, 'no such alert')) return false
        if (!isDriverError(error, 'element not interactable', 'unsupported operation')) throw error
        throw new StepFailure(`The dialog "${await dialogText(driver)}" has no field to answer in.`)
      }
    },
  }
}

/** Rethrows an error, as a plain sentence if it says that a dialog was in the way or that the tab has closed. */
export async function explained(driver: Driver, error: unknown): Promise<never> {
  if (isDriverError(error, 'timeout')) throw await stallOf(driver)
  if (isDriverError(error, 'no such window'))
    throw new StepFailure('The tab that the scenario was in has closed. Switch to another tab first.')
  if (!isDriverError(error, 'unexpected alert open')) throw error
  const text = (await dialogText(driver)) ?? driverMessage(error)
  throw new StepFailure(`A dialog covers the page: "${text}".\nAccept or dismiss it in a step before this one.`)
}

/** Dismisses the dialogs that keep a command from being carried out. */
export async function pastDialogs<T>(driver: Driver, command: () => Promise<T>): Promise<T> {
  for (let dialogs = 0; ; dialogs++) {
    try {
      return await command()
    } catch (error) {
      if (!isDriverError(error, 'unexpected alert open') || dialogs === 5) throw error
      await driver.dismissAlert()
    }
  }
}

async function dialogText(driver: Driver): Promise<string | undefined> {
  try {
    return (await driver.getAlertText()) ?? ''
  } catch (error) {
    if (isDriverError(error, 'no such alert')) return undefined
    throw error
  }
}
