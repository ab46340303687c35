// Leaves a browser with nothing of the last scenario.
import { isDriverError } from '../../session/errors'
import type { Capabilities } from '../../suite/model'
import type { Driver } from '../device'
import { devTools, hasDevTools } from './devtools'

/** False for a browser without DevTools: WebDriver alone reaches only the cookies and storage of the page that is open. */
export async function resetBrowser(driver: Driver): Promise<boolean> {
  if (!hasDevTools(driver)) return false
  const windows = await driver.getWindowHandles()
  // A new tab has no session storage, history or window name. The old ones close first, so that they cannot write again.
  let fresh: string | undefined
  for (const handle of windows) {
    await driver.switchToWindow(handle)
    fresh ??= (await pastDialogs(driver, () => driver.createWindow('tab'))).handle
    await pastDialogs(driver, () => driver.closeWindow())
  }
  if (!fresh) return false
  await driver.switchToWindow(fresh)
  await driver.releaseActions()
  await restoreWindow(driver)
  // Chromium reads an origin that is no URL as "every origin".
  await devTools(driver, 'Storage.clearDataForOrigin', { origin: '*', storageTypes: 'all' })
  await devTools(driver, 'Network.clearBrowserCookies')
  await devTools(driver, 'Network.clearBrowserCache')
  return true
}

/** The size that a new session's window has, which each reset goes back to. A phone's browser has none to give. */
export async function learnWindow(driver: Driver): Promise<Capabilities> {
  const rect = hasDevTools(driver) ? await driver.getWindowRect().catch(() => undefined) : undefined
  return rect ? { [firstSize]: [rect.width, rect.height] } : {}
}

const firstSize = 'trellis:windowSize'

async function restoreWindow(driver: Driver): Promise<void> {
  const [width, height] = (driver.capabilities as Record<string, number[] | undefined>)[firstSize] ?? []
  if (!width || !height) return
  const now = await driver.getWindowRect()
  if (now.width !== width || now.height !== height) await driver.setWindowRect(null, null, width, height)
}

async function pastDialogs<T>(driver: Driver, command: () => Promise<T>): Promise<T> {
  for (let dialogs = 0; ; dialogs++) {
    try {
      return await command()
    } catch (error) {
      if (!isDriverError(error, 'unexpected alert open') || dialogs === 5) throw error
      await driver.dismissAlert()
    }
  }
}
