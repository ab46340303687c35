// Leaves a browser with nothing of the last scenario.
import { sleep } from '../../core/clock'
import { asRecord } from '../../webdriver/capabilities'
import type { Capabilities, Profile } from '../../suite/model'
import type { Driver } from '../device'
import { windowsOf } from './devtools/link'
import { DevToolsError } from './devtools/socket'
import type { Tab } from './devtools/tab'
import { pastDialogs } from './abilities/dialogs'
import type { PageChannel } from './channel/page-channel'
import { WebDriverChannel } from './channel/webdriver'
import { closeWindow } from './abilities/tabs'

/** False for a browser without DevTools: WebDriver alone reaches only the cookies and storage of the page that is open. */
export async function resetBrowser(channel: PageChannel, profile: Profile, isClean: boolean): Promise<boolean> {
  const { link } = channel
  if (!isClean) {
    if (!channel.hasDevTools) return false
    const emptied = link?.untouched && (await emptyTab(channel, link.untouched))
    if (!emptied && !(await replaceTabs(channel.driver))) return false
    await Promise.all([
      // Chromium reads an origin that is no URL as "every origin".
      channel.devTools('Storage.clearDataForOrigin', { origin: '*', storageTypes: emptied ? otherStores : 'all' }),
      channel.devTools('Network.clearBrowserCookies'),
      channel.devTools('Network.clearBrowserCache'),
      // A kept tab's pointer would hover over whatever the next page puts under it. A new tab's focus is in its address bar.
      emptied
        ? channel.devTools('Input.dispatchMouseEvent', { type: 'mouseMoved', x: -1, y: -1 })
        : channel.devTools('Page.bringToFront'),
    ])
  }
  const tab = await link?.tab()
  tab?.origins.clear()
  // Where scenarios may follow each other with no reset, another process can use the tab without our knowing how.
  // Nor do we hear what is done to it over BiDi.
  if (link && profile.reset === 'scenario' && !channel.driver.capabilities.webSocketUrl) link.untouched = tab
  return true
}

/** The size that a new session's window has, which each reset goes back to. A phone's browser has none to give. */
export async function learnWindow(driver: Driver): Promise<Capabilities> {
  const rect = new WebDriverChannel(driver).hasDevTools
    ? await driver.getWindowRect().catch(() => undefined)
    : undefined
  return rect ? { [firstSize]: [rect.width, rect.height] } : {}
}

export function isHeadless(requested: Capabilities): boolean {
  const { args, debuggerAddress } = asRecord(requested['goog:chromeOptions'] ?? requested['ms:edgeOptions'])
  // A browser that was already running has not been given our arguments.
  return !debuggerAddress && Array.isArray(args) && args.some((arg) => /^(--)?headless/.test(String(arg)))
}

const firstSize = 'trellis:windowSize'
/** All but local storage, whose clearing waits for the disk. */
const otherStores =
  'cookies,file_systems,indexeddb,websql,service_workers,cache_storage,interest_groups,shared_storage,storage_buckets'

/**
 * A new tab costs a new process, so the only tab is kept if it has shown one origin alone. An empty page that the app
 * itself goes to inherits that origin, and can clear its storage when the app is no longer there to write again.
 */
async function emptyTab(channel: PageChannel, tab: Tab): Promise<boolean> {
  const { documents, origins } = tab
  if (!tab.isUsable || channel.link?.depth || origins.size > 1) return false
  const evaluate = async (expression: string): Promise<unknown> =>
    (await tab.send<{ result: { value?: unknown } }>('Runtime.evaluate', { expression, timeout: patience })).result
      .value
  const empty = async (): Promise<boolean> => {
    await evaluate("location.replace('about:blank')")
    await tab.until(() => tab.documents > documents, patience)
    if (!tab.isUsable) return false
    const [origin] = await Promise.all([
      evaluate("location.href === 'about:blank' && (sessionStorage.clear(), localStorage.clear(), name = '', origin)"),
      tab.send('Page.resetNavigationHistory'),
    ])
    return origins.size === 1 && origins.has(String(origin))
  }
  try {
    // This also has the driver read the events that have piled up for it.
    const listing = windowsOf(channel.driver)
    const tooLate = sleep(2 * patience, false, { ref: false })
    const [windows, isEmpty] = await Promise.all([listing, Promise.race([empty(), tooLate])])
    return windows.length === 1 && isEmpty && channel.link?.untouched === tab
  } catch (error) {
    if (error instanceof DevToolsError) return false
    throw error
  }
}

/** A page that takes longer to go, in milliseconds, has its tab closed. */
const patience = 1000

async function replaceTabs(driver: Driver): Promise<boolean> {
  const windows = await windowsOf(driver)
  // A new tab has no session storage, history or window name. The old ones close first, so that they cannot write again.
  let fresh: string | undefined
  for (const handle of windows) {
    await driver.switchToWindow(handle)
    fresh ??= (await pastDialogs(driver, () => driver.createWindow('tab'))).handle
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
