// The browser around the page: its address, history, tabs, cookies and window.
import type { Tab } from '../platform/abilities'
import { StepFailure } from '../core/failure'
import { containsText, sameText } from '../core/text'
import { use } from './abilities'
import { loadDownloads, loadQuality, millisecondsIn, useForNow } from './back-end'
import { readTime } from './inputs'
import { difference, quoted } from './waiting/difference'
import { waitForFact } from './waiting/facts'
import type { ScenarioContext } from './context'

export interface Browser {
  url(): Promise<string>
  title(): Promise<string>
  back(): Promise<void>
  forward(): Promise<void>
  reload(): Promise<void>
  /** Oldest first. */
  tabs(): Promise<readonly { readonly title: string; readonly url: string; readonly current: boolean }[]>
  openTab(address: string): Promise<void>
  /** Waits for the one tab with this in its title or URL. With nothing given, for one that the scenario has not been in. */
  switchTab(titleOrUrl?: string): Promise<void>
  /** Goes on in the tab that was used before it. */
  closeTab(): Promise<void>
  cookie(name: string): Promise<string | undefined>
  setCookie(name: string, value: string): Promise<void>
  deleteCookie(name: string): Promise<void>
  /** Of the viewport, in CSS pixels. */
  setWindowSize(width: number, height: number): Promise<void>
  /** Such as `2031-02-03 10:00`. The page's clock runs on from there. */
  setTime(time: string): Promise<void>
  /** Such as `5m`. Timers that come due go off. */
  moveClock(duration: string): Promise<void>
  /** Waits for a file whose name fits, such as `orders*.csv`. */
  download(pattern: string): Promise<{ readonly name: string; readonly content: Buffer }>
  /** The page's uncaught errors so far. */
  errors(): Promise<readonly string[]>
}

export function browserOf(context: ScenarioContext): Browser {
  return {
    url: () => use(context, 'url'),
    title: () => use(context, 'title'),
    back: () => use(context, 'back'),
    forward: () => use(context, 'forward'),
    reload: () => use(context, 'reload'),
    tabs: async () => (await tabsOf(context)).map(({ title, url, current }) => ({ title, url, current })),
    async openTab(address) {
      await tabsOf(context)
      context.currentPage = undefined
      await use(context, 'openTab', address)
    },
    switchTab: (words) => switchTab(context, words),
    closeTab: () => use(context, 'closeTab'),
    cookie: (name) => use(context, 'cookie', name),
    setCookie: (name, value) => use(context, 'setCookie', name, value),
    async deleteCookie(name) {
      if ((await use(context, 'cookie', name)) === undefined)
        throw new StepFailure(`There is no cookie "${name}" to delete.`)
      await use(context, 'setCookie', name, undefined)
    },
    setWindowSize: (width, height) => use(context, 'setWindowSize', width, height),
    setTime: (time) => useForNow(context, 'setTime', readTime(time)),
    moveClock: (duration) => useForNow(context, 'moveClock', millisecondsIn(duration)),
    async download(pattern) {
      const file = await (await loadDownloads()).expectDownload(context, pattern)
      return { name: file.name, content: await file.read() }
    },
    errors: async () => (await loadQuality()).pageErrorsOf(context),
  }
}

/** A path is taken as under `baseUrl`, as `I open` takes it. */
export async function expectUrl(context: ScenarioContext, address: string): Promise<void> {
  const whole = (seen: string): string => {
    const base = context.profile.baseUrl ?? seen
    return URL.canParse(address, base) ? new URL(address, base).href : address
  }
  await waitForFact(context, {
    read: () => use(context, 'url'),
    holds: (seen) => seen === whole(seen),
    complaint: (seen) => ['The URL did not become that', ...difference(whole(seen), seen, 'exact')],
  })
}

export async function expectUrlPart(context: ScenarioContext, part: string): Promise<void> {
  await waitForFact(context, {
    read: () => use(context, 'url'),
    holds: (seen) => urlContains(seen, part),
    complaint: (seen) => ['The URL did not contain that', ...difference(part, seen, 'contains')],
  })
}

export async function expectTabs(context: ScenarioContext, count: number): Promise<void> {
  await waitForFact(context, {
    read: () => tabsOf(context),
    holds: ({ length }) => length === count,
    complaint: (tabs) => [`The number of tabs did not become ${count}`, ...listed(tabs)],
  })
}

/** Notes the tab that the scenario is in. */
async function tabsOf(context: ScenarioContext): Promise<readonly Tab[]> {
  const tabs = await use(context, 'tabs')
  const known = (context.visitedTabs ??= new Set())
  for (const { id, current } of tabs) if (current) known.add(id)
  return tabs
}

async function switchTab(context: ScenarioContext, words: string | undefined): Promise<void> {
  const meant = (tabs: readonly Tab[]): readonly Tab[] => {
    if (words === undefined) return tabs.filter(({ id }) => !context.visitedTabs?.has(id))
    const titled = tabs.filter(({ title }) => sameText(title, words))
    return titled.length > 0
      ? titled
      : tabs.filter(({ title, url }) => containsText(title, words) || urlContains(url, words))
  }
  const tabs = await waitForFact(context, {
    read: () => tabsOf(context),
    holds: (seen) => meant(seen).length === 1,
    complaint: (seen) => [
      meant(seen).length > 1
        ? 'The step needs exactly one tab, and several still matched'
        : words === undefined
          ? 'No new tab opened'
          : `No tab had "${words}" in its title or URL`,
      ...listed(seen),
    ],
  })
  await use(context, 'switchTab', (meant(tabs)[0] as Tab).id)
}

/** People write a URL as the address bar shows it, without percent signs. */
function urlContains(url: string, part: string): boolean {
  try {
    return url.includes(part) || decodeURI(url).includes(part)
  } catch {
    return false
  }
}

function listed(tabs: readonly Tab[]): string[] {
  return tabs.map(({ title, url, current }) => `  ${quoted(title)} at ${url}${current ? ' (this one)' : ''}`)
}
