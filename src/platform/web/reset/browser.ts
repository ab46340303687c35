// Leaves a browser with nothing of the last scenario.
import { sleep } from '../../../core/clock'
import { asRecord } from '../../../webdriver/capabilities'
import type { Capabilities, Profile } from '../../../suite/model'
import { windowsOf } from '../devtools/link'
import { DevToolsError } from '../devtools/socket'
import type { Tab } from '../devtools/tab'
import type { PageChannel } from '../channel/page-channel'
import { resetFirefox } from './firefox'
import { replaceTabs } from './tabs'

/**
 * False for most browsers other than Chromium and Firefox: WebDriver alone reaches only the cookies and storage of the
 * page that is open. `alsoClear` is sent along with the rest, once the app's page has gone.
 */
export async function resetBrowser(
  channel: PageChannel,
  profile: Profile,
  isClean: boolean,
  alsoClear?: () => Promise<boolean>,
): Promise<boolean> {
  const { link } = channel
  if (!isClean && channel.family === 'firefox') return resetFirefox(channel.driver, profile)
  if (!isClean && !(channel.hasDevTools && (await clearChromium(channel, alsoClear)))) return false
  const tab = await link?.tab()
  tab?.origins.clear()
  // Where scenarios may follow each other with no reset, another process can use the tab without our knowing how.
  // Nor do we hear what is done to it over BiDi.
  if (link && profile.reset === 'scenario' && !channel.driver.capabilities.webSocketUrl) link.untouched = tab
  return true
}

export function isHeadless(requested: Capabilities): boolean {
  const { args, debuggerAddress } = asRecord(requested['goog:chromeOptions'] ?? requested['ms:edgeOptions'])
  // A browser that was already running has not been given our arguments.
  return !debuggerAddress && Array.isArray(args) && args.some((arg) => /^(--)?headless/.test(String(arg)))
}

async function clearChromium(channel: PageChannel, alsoClear?: () => Promise<boolean>): Promise<boolean> {
  const clear = async (storageTypes: string, command: string, parameters?: object): Promise<boolean> => {
    const [isCleared = true] = await Promise.all([
      alsoClear?.(),
      // Chromium reads an origin that is no URL as "every origin".
      channel.devTools('Storage.clearDataForOrigin', { origin: '*', storageTypes }),
      channel.devTools('Network.clearBrowserCookies'),
      channel.devTools('Network.clearBrowserCache'),
      channel.devTools(command, parameters),
    ])
    return isCleared
  }
  // A kept tab's pointer would hover over whatever the next page puts under it. A new tab's focus is in its address bar.
  const inKeptTab = (): Promise<boolean> =>
    clear(otherStores, 'Input.dispatchMouseEvent', { type: 'mouseMoved', x: -1, y: -1 })
  const kept = channel.link?.untouched
  if (kept && (await emptyTab(channel, kept, inKeptTab))) return true
  return (await replaceTabs(channel.driver)) && clear('all', 'Page.bringToFront')
}

/** All but local storage, whose clearing waits for the disk. */
const otherStores =
  'cookies,file_systems,indexeddb,websql,service_workers,cache_storage,interest_groups,shared_storage,storage_buckets'

/**
 * A new tab costs a new process, so the only tab is kept if it has shown one origin alone. An empty page that the app
 * itself goes to inherits that origin, and can clear its storage when the app is no longer there to write again.
 */
async function emptyTab(channel: PageChannel, tab: Tab, clear: () => Promise<boolean>): Promise<boolean> {
  const { documents, origins } = tab
  if (!tab.isUsable || channel.link?.depth || origins.size > 1) return false
  const evaluate = async (expression: string): Promise<unknown> =>
    (await tab.send<{ result: { value?: unknown } }>('Runtime.evaluate', { expression, timeout: patience })).result
      .value
  const empty = async (): Promise<boolean> => {
    await evaluate("location.replace('about:blank')")
    await tab.until(() => tab.documents > documents, patience)
    if (!tab.isUsable) return false
    const [origin, isCleared] = await Promise.all([
      evaluate("location.href === 'about:blank' && (sessionStorage.clear(), localStorage.clear(), name = '', origin)"),
      clear(),
      tab.send('Page.resetNavigationHistory'),
    ])
    return isCleared && origins.size === 1 && origins.has(String(origin))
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
