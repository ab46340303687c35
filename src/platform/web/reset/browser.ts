// Leaves a browser with nothing of the last scenario.
import { asRecord } from '../../../webdriver/capabilities'
import type { Capabilities, Profile } from '../../../suite/model'
import type { PageChannel } from '../channel/page-channel'
import { resetFirefox } from './firefox'
import { emptyTab, noteCleanTab } from './kept-tab'
import { replaceTabs } from './tabs'

/**
 * False for most browsers other than Chromium and Firefox: WebDriver alone reaches only the cookies and storage of the
 * page that is open. `alsoClear` is sent along with the rest, once the app's page has gone.
 */
export async function resetBrowser(
  channel: PageChannel,
  profile: Profile,
  isClean: boolean,
  alsoClear = () => Promise.resolve(true),
): Promise<boolean> {
  const { link } = channel
  if (!isClean && channel.family === 'firefox') return resetFirefox(channel.driver, profile)
  if (!isClean && !(channel.hasDevTools && (await clearChromium(channel, alsoClear)))) return false
  const tab = await link?.tab()
  tab?.origins.clear()
  // Where scenarios may follow each other with no reset, another process can use the tab without our knowing how.
  // Nor do we hear what is done to it over BiDi.
  if (profile.reset === 'scenario' && !channel.driver.capabilities.webSocketUrl) await noteCleanTab(channel)
  return true
}

export function isHeadless(requested: Capabilities): boolean {
  const { args, debuggerAddress } = asRecord(requested['goog:chromeOptions'] ?? requested['ms:edgeOptions'])
  // A browser that was already running has not been given our arguments.
  return !debuggerAddress && Array.isArray(args) && args.some((arg) => /^(--)?headless/.test(String(arg)))
}

async function clearChromium(channel: PageChannel, alsoClear: () => Promise<boolean>): Promise<boolean> {
  const clear = (storageTypes: string): Promise<unknown>[] => [
    // Chromium reads an origin that is no URL as "every origin".
    channel.devTools('Storage.clearDataForOrigin', { origin: '*', storageTypes }),
    channel.devTools('Network.clearBrowserCookies'),
    channel.devTools('Network.clearBrowserCache'),
  ]
  const inKeptTab = async (): Promise<boolean> => {
    // Its pointer would hover over whatever the next page puts under it.
    const away = channel.devTools('Input.dispatchMouseEvent', { type: 'mouseMoved', x: -1, y: -1 })
    const [isCleared] = await Promise.all([alsoClear(), away, ...clear(otherStores)])
    return isCleared
  }
  if (await emptyTab(channel, inKeptTab)) return true
  if (!(await replaceTabs(channel.driver))) return false
  // A new tab's focus is in its address bar.
  await Promise.all([channel.devTools('Page.bringToFront'), ...clear('all')])
  return alsoClear()
}

/** All but local storage, whose clearing waits for the disk. */
const otherStores =
  'cookies,file_systems,indexeddb,websql,service_workers,cache_storage,interest_groups,shared_storage,storage_buckets'
