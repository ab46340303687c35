// A browser, or the web view of an app, as a device.
import type { Capabilities, Profile } from '../../suite/model'
import type { Target } from '../../suite/locators/references'
import type { DeviceAbilities, Direction } from '../abilities'
import { type Device, type Driver, isAction, type Purpose, type LookResult, unsettled } from '../device'
import type { PageSnapshot } from '../evidence'
import type { ScreenNode } from '../screen-node'
import type { Surface } from '../surface'
import { abilitiesOf } from './abilities'
import { writeClipboard } from './abilities/clipboard'
import { linkOf } from './devtools/link'
import { explained } from './abilities/dialogs'
import { Finder } from './elements/finder'
import { matchOf } from './elements/match'
import { showsInFrames } from './elements/foreign-frames'
import { isPhone } from './launch/family'
import { framesOf } from './elements/frames'
import { carry } from './input/handling'
import { enterText } from './input/keys'
import { closeLastList } from './input/lists'
import { awaitScripts } from './pending-scripts'
import { DevToolsChannel } from './channel/devtools'
import type { PageChannel } from './channel/page-channel'
import { WebDriverChannel } from './channel/webdriver'
import type { Chain } from './protocol'
import { isHeadless, resetBrowser } from './reset/browser'
import { offerResetAhead, wasResetAhead } from './reset/ahead'
import { chainOf, containersOf, webSelector } from './elements/selectors'
import type { BackEnd } from './watching'
import { Site } from './site'
import { Emulation } from './abilities/emulation'
import { Tabs } from './abilities/tabs'

export class Browser implements Device {
  readonly appId = undefined
  readonly abilities: Partial<DeviceAbilities>
  private readonly channel: PageChannel
  private readonly finder: Finder
  private readonly site: Site
  private readonly tabs: Tabs
  private readonly emulation: Emulation
  private backEnd?: Promise<BackEnd>
  private readonly fingerprints = new WeakMap<LookResult, string | undefined>()

  readonly surface: Surface = {
    width: async () => {
      const measure = (): Promise<unknown> => this.channel.run('return innerWidth', 'innerWidth')
      const width = this.site.ensureOpen().then(measure)
      return (await width.catch((error: unknown) => explained(this.driver, error))) as number
    },
    statusBar: () => Promise.resolve(0),
    tap: (point) => this.finder.pointer.click(point),
    doubleTap: (point) => this.finder.pointer.click(point, 2),
    hold: (point, milliseconds) => this.finder.pointer.hold(point, milliseconds),
    carry: (from, to) => carry(this.finder, from, to),
    enter: async (text, replace) => {
      // A canvas that reads keys itself has no value to replace, and just gets them.
      const field = (await this.finder.script.call('takeFocused', replace)) ?? { kind: 'text', empty: true }
      await enterText(this.channel, field, text, replace)
    },
  }

  /** On a phone's session it uses WebDriver alone, and touch. The session must be in a web context for each call. */
  constructor(
    private readonly driver: Driver,
    private readonly profile: Profile,
    private readonly requested: Capabilities = {},
  ) {
    const [link, plain] = [linkOf(driver, profile, requested), new WebDriverChannel(driver)]
    this.channel = link ? new DevToolsChannel(link, plain) : plain
    if (profile.reset !== 'scenario') this.channel.link?.forgetTab()
    const finder = (this.finder = new Finder(this.channel, profile))
    const emulation = (this.emulation = new Emulation(this.channel))
    const site = (this.site = new Site(finder, emulation))
    // A web view shows what its app puts there, and has no base URL to start at.
    site.chosen = profile.platform !== 'web'
    this.tabs = new Tabs(this.channel, () => {
      site.chosen = true
      return emulation.carryOver()
    })
    const backEnd = (): Promise<BackEnd> =>
      (this.backEnd ??= import('./watching/index.js').then(({ BackEnd }) => new BackEnd(this.channel, site)))
    this.abilities = abilitiesOf({ finder, site, tabs: this.tabs, emulation, backEnd })
  }

  forNextScenario(): Device {
    return new Browser(this.driver, this.profile, this.requested)
  }

  /** A page that has crashed fails the step that next needs it. */
  crash(): Promise<undefined> {
    return Promise.resolve(undefined)
  }

  async reset(sessionIsNew: boolean): Promise<boolean> {
    const { channel, profile } = this
    const isClean = sessionIsNew || (await wasResetAhead(channel))
    // With a window, the clipboard and what the page shows are for the person at the machine.
    if (!isHeadless(this.requested)) return resetBrowser(channel, profile, isClean)
    if (profile.reset === 'scenario' && !channel.link?.contextId) offerResetAhead(channel, () => this.reset(false))
    return resetBrowser(channel, profile, isClean, () => writeClipboard(channel, ''))
  }

  async restore(): Promise<void> {
    const { backEnd } = this
    this.backEnd = undefined
    await (await backEnd)?.close()
    // A reset closes all tabs anyway.
    if (this.profile.reset !== 'scenario' || this.emulation.isChanged) await this.tabs.restore()
    await this.emulation.restore()
  }

  open(address: string): Promise<void> {
    return this.site.open(address)
  }

  async look(target: Target, purpose: Purpose, last?: LookResult, watched?: readonly Target[]): Promise<LookResult> {
    const unlike = last && this.fingerprints.get(last)
    const { frame, answer } = await this.finder.ask(target, {
      purpose,
      unlike,
      watched: chainsOf(target, watched),
      wantsPeers: target.wantsPeers,
    })
    if (answer?.page === 'blank' && !this.site.chosen) {
      await this.site.openBase()
      return this.look(target, purpose, undefined, watched)
    }
    if (!answer || answer.page === 'loading') return { ...unsettled }
    if (answer.isFirstAction && (await awaitScripts(this.channel)))
      return this.look(target, purpose, undefined, watched)
    const [{ obstacle = '', isOpen, enabled } = {}] = answer.matches
    // An open list may also make the rest of the page inert.
    const isBlocked = isAction(purpose) && !isOpen && (enabled === false || /^(is covered|takes no)/.test(obstacle))
    if (isBlocked && (await closeLastList(this.finder))) return { ...unsettled }
    const lost = typeof answer.missing === 'number' ? containersOf(frame ?? target)[answer.missing] : undefined
    const words = answer.mayBeFramed
    const looked = {
      matches: await Promise.all(answer.matches.map((seen) => matchOf(this.finder, target, seen, purpose))),
      hidden: answer.hidden,
      peers: answer.matches[0]?.peers ?? undefined,
      framed: answer.framed ?? undefined,
      // A phone's drivers cannot be relied on to enter a frame of another origin.
      isFramed: words && !isPhone(this.channel.family) ? () => showsInFrames(this.channel, words) : undefined,
      among: answer.among ?? undefined,
      missing: lost ?? frame,
      uninterrupted: answer.uninterrupted ?? undefined,
    }
    this.fingerprints.set(looked, answer.fingerprint)
    return looked
  }

  scroller(target: Target, only?: Direction): () => Promise<boolean> {
    const directions: Direction[] = only ? [only] : ['down', 'up', 'right', 'left']
    return async () => {
      for (let [direction] = directions; direction; [direction] = directions) {
        if (await this.finder.call(target, 'scrollOn', { chain: chainOf(target), direction })) return true
        directions.shift()
      }
      return false
    }
  }

  async reveal(target: Target): Promise<void> {
    await this.finder.call(target, 'reveal', chainOf(target))
  }

  trouble(): Promise<string | undefined> {
    return this.site.trouble()
  }

  async screenshot(): Promise<Buffer> {
    return Buffer.from(await this.driver.takeScreenshot(), 'base64')
  }

  async source(): Promise<{ text: string; mediaType: string }> {
    // Not text/html: a report would run the app's scripts.
    return { text: await this.driver.getPageSource(), mediaType: 'text/plain' }
  }

  async snapshot(): Promise<PageSnapshot | undefined> {
    return (await import('./evidence/snapshot.js')).snapshotOf(this.channel)
  }

  async screen(around?: Target): Promise<ScreenNode> {
    const framed = around && framesOf(around).length > 0 ? await this.finder.call(around, 'outline') : undefined
    const outline = framed ?? (await this.finder.script.call('outline'))
    return outline
      ? (JSON.parse(outline) as ScreenNode)
      : { type: 'body', visible: false, clickable: false, children: [] }
  }
}

/** Undefined unless one question to the top document can tell about them all. */
function chainsOf(target: Target, watched: readonly Target[] = []): Chain[] | undefined {
  const isAtHand = (each: Target): boolean => framesOf(each).length === 0 && containersOf(each).every(webSelector)
  return watched.length > 0 && [target, ...watched].every(isAtHand) ? watched.map(chainOf) : undefined
}
