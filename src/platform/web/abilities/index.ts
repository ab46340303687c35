// What a browser as a whole can do.
import type { DeviceAbilities, Stroke } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import { pinchStrokes, pointIn, pullStroke, swipeStroke } from '../../strokes'
import type { Rect } from '../../surface'
import { plantCookie, readCookie, writeCookie } from './cookies'
import { dialogsOf, explained } from './dialogs'
import type { Finder } from '../elements/finder'
import { gestureTimes } from '../input/handling'
import { pressKeystrokes } from '../input/keystrokes'
import type { Line } from '../channel/line'
import { resetBrowser } from '../reset'
import type { Site } from '../site'
import type { Emulation } from './emulation'
import type { Tabs } from './tabs'

export interface Parts {
  readonly finder: Finder
  readonly site: Site
  readonly tabs: Tabs
  readonly emulation: Emulation
}

export function abilitiesOf(parts: Parts): Partial<DeviceAbilities> {
  const { finder, site, tabs } = parts
  const { line, profile } = finder
  const { driver } = line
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
    setWindowSize: (width, height) => parts.emulation.setWindowSize(width, height),
    async setPermission(name, granted) {
      // WebDriver's own command is for the site that is open.
      if (!line.hasDevTools) await site.ensureOpen()
      await parts.emulation.setPermission(name, granted)
    },
    async setCookie(name, value) {
      const early = profile.baseUrl !== undefined && value !== undefined && (await site.isBlank())
      if (early && (await plantCookie(line, profile.baseUrl, name, value))) return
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
function onPage({ finder: { line, script }, emulation }: Parts): Partial<DeviceAbilities> {
  const { driver } = line
  return {
    url: () => driver.getUrl(),
    title: () => driver.getTitle(),
    back: () => travel(line, -1),
    forward: () => travel(line, 1),
    reload: () => driver.refresh(),
    cookie: (name) => readCookie(driver, name),
    async pressKey(keystroke) {
      // A driver would send keys to the page behind a dialog, or to one that is about to go.
      await script.call('beforeGesture')
      await pressKeystrokes(line, [keystroke])
    },
    clipboard: () => emulation.clipboard(),
    setClipboard: (text) => emulation.setClipboard(text),
  }
}

function lifeOf({ finder: { line, profile }, site, emulation }: Parts): Partial<DeviceAbilities> {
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
      if (!(await resetBrowser(line, profile, false))) throw new StepFailure('This browser cannot be cleared.')
      await emulation.carryOver()
      await site.openBase()
    },
  }
}

/** Only DevTools tells whether there is anywhere to go. The empty page that a tab starts with is nowhere. */
async function travel(line: Line, way: 1 | -1): Promise<void> {
  if (line.hasDevTools) {
    type History = { currentIndex: number; entries: { url: string }[] }
    const { currentIndex, entries } = await line.devTools<History>('Page.getNavigationHistory')
    if (/^(about:blank|data:,|chrome:.*)$/.test(entries[currentIndex + way]?.url ?? 'about:blank'))
      throw new StepFailure(`There is no page to go ${way > 0 ? 'forward' : 'back'} to.`)
  }
  await (way > 0 ? line.driver.forward() : line.driver.back())
}
