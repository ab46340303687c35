// Clears all that Firefox has stored, through the service behind its own "Clear history".
import { within } from '../../../core/clock'
import type { Capabilities, Profile } from '../../../suite/model'
import { asRecord } from '../../../webdriver/capabilities'
import type { Driver } from '../../device'
import { pastDialogs } from '../abilities/dialogs'
import { replaceTabs } from './tabs'

/** Lets a session run a script in the browser's own window. Unlike geckodriver's flag, an older version passes it over. */
export const systemAccess = { MOZ_REMOTE_ALLOW_SYSTEM_ACCESS: '1' }

/** False where it takes a new session. Another server gives no system access. */
export async function resetFirefox(driver: Driver, { server }: Profile): Promise<boolean> {
  const { requested } = driver.address
  // A browser profile of the suite's own has data that each scenario starts with.
  const hasProfile = optionsOf(requested).profile || hasArgument(requested, /^--?(profile|P)\b/)
  return server === 'auto' && !hasProfile && (await within(driver.deadline / 4, clear(driver))) === true
}

async function clear(driver: Driver): Promise<boolean> {
  // Firefox never answers if it is asked for a tab in a pop-up.
  const hasPopUp = await inOwnWindow(driver, findPopUp)
  if (!(await replaceTabs(driver, hasPopUp ? 'window' : 'tab'))) return false
  // With a window, the clipboard is that of the person at the machine.
  const isHeadless = hasArgument(driver.address.requested, /^-headless$/)
  return (await inOwnWindow(driver, `${isHeadless ? emptyClipboard : ''}; ${clearData}`)) === 0
}

async function inOwnWindow(driver: Driver, script: string): Promise<unknown> {
  await driver.setMozContext('chrome')
  const run = (): Promise<unknown> => driver.executeAsyncScript(`const [done] = arguments; ${script}`, [])
  return pastDialogs(driver, run).finally(() => driver.setMozContext('content'))
}

const findPopUp = "done([...Services.wm.getEnumerator('navigator:browser')].some(({ toolbar }) => !toolbar.visible))"
const emptyClipboard = 'Services.clipboard.emptyClipboard(Services.clipboard.kGlobalClipboard)'
/** It calls back with a flag for each kind of data that it could not clear. */
const clearData = 'Services.clearData.deleteData(Ci.nsIClearDataService.CLEAR_ALL, done)'

function optionsOf(requested: Capabilities): Capabilities {
  return asRecord(requested['moz:firefoxOptions'])
}

function hasArgument(requested: Capabilities, pattern: RegExp): boolean {
  const { args } = optionsOf(requested)
  return Array.isArray(args) && args.some((arg) => pattern.test(String(arg)))
}
