// Puts one new tab, in a window of the first size, in the place of all that a session has open.
import type { Capabilities } from '../../../suite/model'
import type { Driver } from '../../device'
import { pastDialogs } from '../abilities/dialogs'
import { closeWindow } from '../abilities/tabs'
import { WebDriverChannel } from '../channel/webdriver'
import { windowsOf } from '../devtools/link'

const firstSize = 'trellis:windowSize'

/** The size that a new session's window has, which each reset goes back to. A phone's browser has none to give. */
export async function learnWindow(driver: Driver): Promise<Capabilities> {
  const { hasDevTools, family } = new WebDriverChannel(driver)
  const rect = hasDevTools || family === 'firefox' ? await driver.getWindowRect().catch(() => undefined) : undefined
  return rect ? { [firstSize]: [rect.width, rect.height] } : {}
}

export async function replaceTabs(driver: Driver, type: 'tab' | 'window' = 'tab'): Promise<boolean> {
  const windows = await windowsOf(driver)
  // A new tab has no session storage, history or window name. The old ones close first, so that they cannot write again.
  let fresh: string | undefined
  for (const handle of windows) {
    await driver.switchToWindow(handle)
    fresh ??= (await pastDialogs(driver, () => driver.createWindow(type))).handle
    await pastDialogs(driver, () => closeWindow(driver))
  }
  if (!fresh) return false
  await driver.switchToWindow(fresh)
  await driver.releaseActions()
  await restoreWindow(driver)
  return true
}

async function restoreWindow(driver: Driver): Promise<void> {
  const [width, height] = (driver.capabilities as Record<string, number[] | undefined>)[firstSize] ?? []
  if (!width || !height) return
  const now = await driver.getWindowRect()
  if (now.width !== width || now.height !== height) await driver.setWindowRect(null, null, width, height)
}
