/** One session of the server: its settings, and the elements that it has handed out. */
import { createHash, randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Phone } from '../model/phone'
import { ServerError } from './errors'
import { findMatches, type Match, type Search } from './find/strategies'
import { findBySelector } from './find/ui-selector'
import { hierarchyOf, subtree, type Hierarchy } from './hierarchy'
import { defaultSettings, updateSettings, type Settings } from './settings'

export class Session {
  readonly id = randomUUID()
  readonly settings: Settings = { ...defaultSettings }
  private readonly elements = new Map<string, { match: Match; search?: Search }>()

  constructor(
    readonly phone: Phone,
    readonly capabilities: Record<string, unknown>,
  ) {
    updateSettings(this.settings, capabilities)
  }

  hierarchy(): Hierarchy {
    return hierarchyOf(this.phone, this.settings)
  }

  /** `Device.waitForIdle`, and the same wait inside UiAutomator. */
  waitForIdle(): Promise<void> {
    return this.phone.costs.idle(this.phone.unquietFor(), this.settings.waitForIdleTimeout)
  }

  /** A search or the page source: a wait, and a walk through the window. */
  async walk(): Promise<void> {
    await this.waitForIdle()
    this.phone.costs.charge('androidNodes', this.hierarchy().windows.flatMap(subtree).length)
  }

  /**
   * Each use of an element goes through `AxNodeInfoExtractor.toAxNodeInfo`. A UiObject2 then waits and refreshes its
   * node, and what a UiSelector found is searched for again.
   */
  async use({ selector }: Match, times = 1): Promise<void> {
    for (let left = times; left > 0; left--) await (selector ? this.walk() : this.waitForIdle())
  }

  /** Gives the element's id, which is the same each time that one view is found. */
  remember(match: Match, search?: Search): string {
    const digest = createHash('sha256').update(match.node.key).digest('hex')
    const id = match.node.view ? digest.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5') : randomUUID()
    this.elements.delete(id)
    this.elements.set(id, { match, search })
    for (const oldest of [...this.elements.keys()].slice(0, -cacheSize)) this.elements.delete(oldest)
    return id
  }

  /** The element as it is now. */
  async element(id: string): Promise<Match> {
    const known = this.elements.get(id)
    if (!known) throw new ServerError('no such element', `The server does not know the element '${id}'. Find it again`)
    // `ElementsCache.get` reads its name, to see whether it is stale.
    await this.use(known.match)
    const current = (await this.refreshed(known.match)) ?? this.toastAgain(known.match, known.search)
    if (!current) throw new ServerError('stale element reference', `The element '${id}' is no longer on the screen`)
    return current
  }

  private async refreshed({ node, selector }: Match): Promise<Match | undefined> {
    if (!selector) {
      const { windows } = this.hierarchy()
      const same = windows.flatMap(subtree).find(({ key }) => key === node.key)
      return same && { node: same }
    }
    // UiAutomator waits for anything that fits the selector to turn up, and takes it for the element.
    const deadline = performance.now() + this.settings.waitForSelectorTimeout
    for (;;) {
      const found = findBySelector(selector, this.hierarchy().activeWindow)
      if (found) return { node: found, selector }
      if (performance.now() >= deadline) return undefined
      await sleep(selectorPollMs)
    }
  }

  /** A toast is always stale. The server repeats the search for it, if that was for one element. */
  private toastAgain({ node }: Match, search?: Search): Match | undefined {
    return !node.view && search?.single ? findMatches(this, search)[0] : undefined
  }
}

const cacheSize = 500
const selectorPollMs = 1000
