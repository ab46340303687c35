// What a browser as a whole can do.
import type { BackEndAbilities, DeviceAbilities, Stroke } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import { pinchStrokes, pointIn, pullStroke, swipeStroke } from '../../strokes'
import type { Rect } from '../../surface'
import { plantCookie, readCookie, writeCookie } from './cookies'
import { dialogsOf, explained } from './dialogs'
import type { Finder } from '../elements/finder'
import { gestureTimes } from '../input/handling'
import { pressKeystrokes } from '../input/keystrokes'
import type { PageChannel } from '../channel/page-channel'
import { resetBrowser } from '../reset/browser'
import type { Site } from '../site'
import type { Emulation } from './emulation'
import type { Tabs } from './tabs'

export interface Parts {
  readonly finder: Finder
  readonly site: Site
  readonly tabs: Tabs
  readonly emulation: Emulation
  /** It is loaded when a scenario first needs it. */
  backEnd(): Promise<BackEndAbilities>
}

export function abilitiesOf(parts: Parts): Partial<DeviceAbilities> {
  const { finder, site, tabs } = parts
  const { channel, profile } = finder
  const { driver } = channel
  type Some = Partial<DeviceAbilities>
  const each = (abilities: Some, around: (work: () => Promise<unknown>) => Promise<unknown>): Some =>
    Object.fromEntries(
      Object.entries(abilities as Record<string, (...args: unknown[]) => Promise<unknown>>).map(([name, ability]) => [
        name,
        (...args: unknown[]) => around(() => ability(...args)),
      ]),
    )
  const all: Some = {
    ...each({ ...gesturesOf(finder), ...onPage(parts) }, (work) => site.ensureOpen().then(work)),
    ...lifeOf(parts),
    ...dialogsOf(driver),
    setOnline: (online) => parts.emulation.setOnline(online),
    setLocation: (place) => parts.emulation.setLocation(place),
    setLocale: (locale) => parts.emulation.setLocale(locale),
    setDarkMode: (on) => parts.emulation.setDarkMode(on),
    ...backEndOf(parts),
    setWindowSize: (width, height) => parts.emulation.setWindowSize(width, height),
    async setPermission(name, granted) {
      // WebDriver's own command is for the site that is open.
      if (!channel.hasDevTools) await site.ensureOpen()
      await parts.emulation.setPermission(name, granted)
    },
    async setCookie(name, value) {
      const early = profile.baseUrl !== undefined && value !== undefined && (await site.isBlank())
      if (early && (await plantCookie(channel, profile.baseUrl, name, value))) return
      await site.ensureOpen()
      await writeCookie(driver, name, value)
      if (early) await driver.refresh()
    },
    tabs: () => tabs.list(),
    openTab: (address) => tabs.open().then(() => site.open(address)),
    switchTab: (id) => tabs.switchTo(id),
    closeTab: () => tabs.close(),
  }
  return each(all, (work) => work().catch((error: unknown) => explained(driver, error)))
}

function backEndOf({ backEnd }: Parts): BackEndAbilities {
  return {
    intercept: async (interceptor) => (await backEnd()).intercept(interceptor),
    pageErrors: async () => (await backEnd()).pageErrors(),
    downloads: async () => (await backEnd()).downloads(),
    cookies: async () => (await backEnd()).cookies(),
    addCookies: async (cookies) => (await backEnd()).addCookies(cookies),
    setTime: async (time) => (await backEnd()).setTime(time),
    moveClock: async (milliseconds) => (await backEnd()).moveClock(milliseconds),
    keepState: async (work) => (await backEnd()).keepState(work),
    restoreState: async (state) => (await backEnd()).restoreState(state),
  }
}

function gesturesOf({ script, pointer }: Finder): Partial<DeviceAbilities> {
  const viewport = async (): Promise<Rect> => {
    const size = await script.call('beforeGesture')
    if (!size) throw new StepFailure('The page was being replaced by another. Wait for something on the new one first.')
    return { x: 0, y: 0, ...size }
  }
  const touch = async (fingers: readonly Stroke[], milliseconds: number): Promise<void> =>
    pointer.touch(fingers, await viewport(), milliseconds)
  return {
    swipe: (direction) => touch([swipeStroke(direction)], gestureTimes.swipe),
    pull: () => touch([pullStroke], gestureTimes.pull),
    pinch: (scale) => touch(pinchStrokes(scale), gestureTimes.pinch),
    tapAt: async (share) => pointer.click(pointIn(await viewport(), share)),
    touch,
  }
}

/** These need a page, and so open the base URL if nothing is open yet. */
function onPage({ finder: { channel, script }, emulation, site }: Parts): Partial<DeviceAbilities> {
  const { driver } = channel
  return {
    url: () => driver.getUrl(),
    title: () => driver.getTitle(),
    back: () => travel(channel, -1),
    forward: () => travel(channel, 1),
    reload: () => driver.refresh(),
    cookie: (name) => readCookie(driver, name),
    async pressKey(keystroke) {
      // A driver would send keys to the page behind a dialog, or to one that is about to go.
      await script.call('beforeGesture')
      await pressKeystrokes(channel, [keystroke])
    },
    async violations(except) {
      const trouble = await site.trouble()
      if (trouble) throw new StepFailure(trouble)
      return (await import('./accessibility.js')).violationsOnPage(channel, except)
    },
    clipboard: () => emulation.clipboard(),
    setClipboard: (text) => emulation.setClipboard(text),
  }
}

function lifeOf({ finder: { channel, profile }, site, emulation }: Parts): Partial<DeviceAbilities> {
  const refuseOther = (id: string | undefined): void => {
    if (id !== undefined) throw new StepFailure(`A browser has no app "${id}". Open its address instead.`)
  }
  return {
    async launchApp(id) {
      refuseOther(id)
      if (await site.isBlank()) await site.openBase()
    },
    async closeApp(id) {
      refuseOther(id)
      await site.close()
    },
    restartApp: () => site.close().then(() => site.openBase()),
    async resetApp() {
      if (!(await resetBrowser(channel, profile, false))) throw new StepFailure('This browser cannot be cleared.')
      await emulation.carryOver()
      await site.openBase()
    },
  }
}

/** The empty page that a tab starts with is nowhere. Only DevTools tells that beforehand. */
async function travel(channel: PageChannel, way: 1 | -1): Promise<void> {
  const go = (): Promise<unknown> => (way > 0 ? channel.driver.forward() : channel.driver.back())
  const nowhere = new StepFailure(`There is no page to go ${way > 0 ? 'forward' : 'back'} to.`)
  if (channel.hasDevTools) {
    type History = { currentIndex: number; entries: { url: string }[] }
    const { currentIndex, entries } = await channel.devTools<History>('Page.getNavigationHistory')
    if (startPage.test(entries[currentIndex + way]?.url ?? 'about:blank')) throw nowhere
    return void (await go())
  }
  // A dialog that greets us is for the next step to answer.
  const place = async (): Promise<string[]> => (await channel.run(placeScript, 'the place').catch(() => [])) as string[]
  const [, before] = await place()
  await go()
  const [address = '', after] = await place()
  if (startPage.test(address) || (before && before === after)) throw nowhere
}

const startPage = /^(about:blank|data:,|chrome:.*)$/
/** The address, and what tells this entry of the history from all others, where the browser has such a thing. */
const placeScript =
  "return [location.href, window.navigation?.currentEntry?.id ?? (history.length === 1 ? 'only' : '')]"
