// Looks for a target in the web views that an app is showing.
import { now, sleep } from '../../core/clock'
import { driverMessage, isDriverError } from '../../webdriver/errors'
import type { Profile } from '../../suite/model'
import type { Target } from '../../suite/locators/references'
import type { Direction } from '../abilities'
import {
  type Device,
  type Doubt,
  doubtAbout,
  type Driver,
  isAction,
  type Purpose,
  type LookResult,
  unsettled,
} from '../device'
import { StepFailure } from '../../core/failure'
import type { ScreenNode } from '../screen-node'
import type { Rect } from '../surface'
import { Browser } from '../web/browser'
import { splitAtBorder } from './border'
import { type Contexts, WebViewGone, type WebPage } from './contexts'
import type { WebViews } from './listing'
import { holds, onlyFrame, onScreen, type PlacedMatch } from './placing'

/** One for each scenario. The pages are listed anew for each look, since a hidden one would go on answering. */
export class WebViewSearch {
  private readonly browsers = new Map<string, Browser>()
  private lastPages: readonly WebPage[] = []
  private failedLooks = 0

  constructor(
    private readonly driver: Driver,
    private readonly contexts: Contexts,
    private readonly profile: Profile,
    private readonly phone: Device,
    private readonly webViews: WebViews,
  ) {}

  /** False while there is none. */
  async enter(): Promise<boolean> {
    const entered = await this.unlessReplaced(async () => {
      const [page] = (await this.showing()) ?? []
      return page && this.contexts.enter(page).then(() => true)
    })
    return entered === true
  }

  async look(target: Target, purpose: Purpose, last?: LookResult): Promise<LookResult> {
    if (last) await sleep(pause)
    const looked = await this.unlessReplaced(() => this.lookInPages(target, purpose))
    const pages = this.lastPages
    return looked ? { ...looked, doubt: () => this.doubtAbout(target, pages) } : unsettled
  }

  /** A web view that cannot be inspected may hold anything. */
  private async doubtAbout(target: Target, pages: readonly WebPage[]): Promise<Doubt | undefined> {
    const change: Doubt = { kind: 'change', cause: 'The web view keeps changing.' }
    const { holder } = splitAtBorder(target)
    if (pages.length > 0) {
      const troubles = await this.unlessReplaced(() => this.inEach((browser) => browser.trouble(), pages))
      const trouble = troubles?.find(Boolean)
      if (trouble) throw new StepFailure(trouble)
      return troubles ? doubtAbout(this.phone, await this.phone.look(this.nativeWebView(holder), 'see')) : change
    }
    // One that has just come takes a moment to open its socket.
    for (const deadline = now() + Math.min(this.profile.timeout, 3000); ; await sleep(pause)) {
      const last = now() > deadline
      const looked = await this.phone.look(this.nativeWebView(holder), 'see')
      if (looked.unsettled) return change
      if (looked.matches.length === 0) return doubtAbout(this.phone, looked)
      if ((await this.unlessReplaced(() => this.showing()))?.length !== 0) return change
      if (last)
        throw new StepFailure(
          `A web view is on the screen, but the app does not allow it to be inspected.\n${this.webViews.inspection}`,
        )
    }
  }

  scroller(target: Target, only?: Direction): () => Promise<boolean> {
    const { inner, holder } = splitAtBorder(target)
    const scrollers = new Map<Browser, () => Promise<boolean>>()
    const towardsHolder = holder && this.phone.scroller(holder, only)
    return async () => {
      if (this.lastPages.length === 0) return (await towardsHolder?.()) ?? false
      const moved = await this.unlessReplaced(() =>
        this.inEach((browser) => {
          const scroll = scrollers.get(browser) ?? browser.scroller(inner, only)
          scrollers.set(browser, scroll)
          return scroll()
        }),
      )
      return moved?.includes(true) ?? true
    }
  }

  async reveal(target: Target): Promise<void> {
    await this.inEach((browser) => browser.reveal(splitAtBorder(target).inner))
  }

  /** The pages of the last look, as one screen. */
  async screen(): Promise<ScreenNode> {
    const children = await this.inEach((browser) => browser.screen())
    return { type: 'html', visible: true, clickable: false, children }
  }

  private async lookInPages(target: Target, purpose: Purpose): Promise<LookResult> {
    const { inner, holder } = splitAtBorder(target)
    this.lastPages = []
    const outer = holder && (await this.phone.look(holder, 'see'))
    if (outer?.matches.length === 0) return { ...outer, missing: outer.missing ?? holder }
    const areas = outer && (await Promise.all(outer.matches.map((match) => match.rect())))
    const showing = await this.showing()
    if (!showing) return unsettled
    const pages = showing.filter(({ frame }) => !frame || !areas || areas.some((area) => holds(area, frame)))
    this.lastPages = pages
    if (pages.length === 0) return { matches: [], hidden: [], missing: this.nativeWebView(holder) }
    if (pages.length === 1 || !isAction(purpose)) return this.merged(pages, inner, purpose)
    // A look for an action scrolls, moves the focus and sets a guard, so it is made only where the action will be.
    const seen = await this.merged(pages, inner, 'state')
    const owners = new Set(seen.matches.map(({ inPage }: PlacedMatch) => inPage?.browser))
    if (owners.size > 1) return seen
    const likely = owners.size === 1 ? pages.filter((page) => owners.has(this.browserOf(page))) : pages
    return this.merged(likely, inner, purpose)
  }

  private async merged(pages: readonly WebPage[], target: Target, purpose: Purpose): Promise<LookResult> {
    const lookResults: LookResult[] = []
    for (const page of pages) {
      const [browser, inPage] = [this.browserOf(page), this.contexts.within(page)]
      const frame = async (): Promise<Rect> =>
        page.frame ?? onlyFrame(await this.phone.look(this.nativeWebView(), 'see'))
      const looked = await inPage(() => browser.look(target, purpose))
      if (looked.unsettled) return unsettled
      lookResults.push({ ...looked, matches: looked.matches.map((match) => onScreen(match, browser, inPage, frame)) })
    }
    return {
      ...(lookResults.find(({ framed }) => framed) ?? lookResults.find(({ missing }) => !missing) ?? lookResults[0]),
      matches: lookResults.flatMap(({ matches }) => matches),
      hidden: lookResults.flatMap(({ hidden }) => hidden),
    }
  }

  /** Undefined if a page went away under `work`. A driver that fails again after a new start is at fault itself. */
  private async unlessReplaced<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      const result = await work()
      this.failedLooks = 0
      return result
    } catch (error) {
      if (!isLoss(error) || ++this.failedLooks > 3) throw error
      // Appium starts a chromedriver anew, if it has lost its app, when the context is entered again.
      await this.contexts.leave()
      return undefined
    }
  }

  private async inEach<T>(work: (browser: Browser) => Promise<T>, pages = this.lastPages): Promise<T[]> {
    const results: T[] = []
    for (const page of pages) results.push(await this.contexts.within(page)(() => work(this.browserOf(page))))
    return results
  }

  private showing(): Promise<WebPage[] | undefined> {
    return this.webViews.showing(this.driver, this.contexts, this.phone.appId)
  }

  private browserOf(page: WebPage): Browser {
    const key = `${page.context} ${page.window}`
    const browser = this.browsers.get(key) ?? new Browser(this.driver, this.profile)
    this.browsers.set(key, browser)
    return browser
  }

  private nativeWebView(within?: Target): Target {
    const name = within ? `a web view in ${within.name}` : 'a web view'
    return { name, strategy: 'class', value: this.webViews.nativeClass, values: {}, within }
  }
}

/** Between two looks, in milliseconds. */
const pause = 50

function isLoss(error: unknown): boolean {
  return (
    error instanceof WebViewGone ||
    isDriverError(error, 'no such window', 'invalid session id') ||
    /^(disconnected|chrome not reachable|target (window|frame) |The tab that the scenario was in has closed)/.test(
      driverMessage(error),
    )
  )
}
