// A phone as a device: the part that is the same on Android and iOS.
import { now, sleep } from '../../core/clock'
import { driverMessage, isDriverError } from '../../webdriver/errors'
import type { Target } from '../../suite/locators/references'
import type { Direction, ElementAbilities } from '../abilities'
import { Changes } from '../changes'
import {
  type Device,
  type Driver,
  isAction,
  type Match,
  type Outlook,
  type Purpose,
  type LookResult,
  StepFailure,
  unsettled,
} from '../device'
import type { ScreenNode } from '../screen-node'
import type { Surface } from '../surface'
import { focusedField, intoField } from './entering'
import { findAttributes, findInside, type Found, identity, type Watch } from './finding'
import { fingerOn } from './gestures'
import { type PhoneSession, isStale, unlessStale } from './handset'
import { Lookahead } from './lookahead'
import type { Attributes, NativeNode, Query, Rect } from './node'
import { readingOf, textOf } from './reading'
import { type Traffic, trafficOf } from './traffic'

export const cleared = 'cleared'

export abstract class Phone implements Device {
  abstract readonly appId: string | undefined

  readonly surface: Surface = {
    width: () => this.pointsAcross(),
    statusBar: () => this.statusBar(),
    ...fingerOn(() => this.driver),
    enter: async (text, replace) => this.enter(await focusedField(() => this.focused()), text, replace),
  }

  protected readonly phone: PhoneSession
  protected readonly traffic: Traffic
  protected readonly lookahead: Lookahead
  private tappedAt = 0
  private lookedAt = 0

  constructor(protected readonly driver: Driver) {
    this.traffic = trafficOf(driver)
    this.lookahead = new Lookahead(this.traffic)
    const appId = (): string | undefined => this.appId
    this.phone = {
      driver,
      get appId() {
        return appId()
      },
      changes: new Changes(),
      mobile: (command, parameters) => this.mobile(command, parameters),
      window: () => this.window(),
      forgetWindow: () => void windows.delete(driver),
      find: (query, container) => this.find(query, container),
    }
  }

  abstract reset(sessionIsNew: boolean): Promise<boolean>
  abstract open(address: string): Promise<void>
  abstract screen(): Promise<ScreenNode>

  protected abstract query(target: Target, purpose?: Purpose): Query | undefined
  protected abstract nodeOf(attributes: Attributes): NativeNode
  protected abstract pointsAcross(): Promise<number | undefined>
  protected abstract statusBar(): Promise<number>
  /** Finds the field that keys would go to. */
  protected abstract focused(): Promise<NativeNode | undefined>
  /** Finds the labels inside a row. */
  protected abstract readonly labels: Query
  /** What would keep an action from these matches. A keyboard is put away, and then the answer is `cleared`. */
  protected abstract inTheWay(found: Found, purpose: Purpose): Promise<string | undefined>
  /** Searches the lists for the target, and pauses after each move. */
  protected abstract moves(target: Target, only?: Direction): AsyncGenerator<void>
  protected abstract whyHidden(node: NativeNode): Promise<string>
  protected abstract enter(node: NativeNode, text: string, replace: boolean): Promise<void>
  /** What else can be done with a match. */
  protected abilitiesOf?(node: NativeNode, target: Target): Partial<ElementAbilities>
  /** Finds on the whole screen, and in the same request looks out for what is watched and for what is coming. */
  protected findWatching?(query: Query, watched: readonly Target[], purpose: Purpose): Promise<Watch>
  /** Whether a node that is not visible counts all the same, as a hidden checkbox may for `state`. */
  protected counts?(node: NativeNode, purpose: Purpose): boolean

  async look(
    target: Target,
    purpose: Purpose,
    last?: LookResult,
    watched: readonly Target[] = [],
  ): Promise<LookResult> {
    // A look right on the heels of a tap sees the old screen. A tap or a look that is slow to answer is pause enough.
    const wait = (last ? this.lookedAt : this.tappedAt) + pause - now()
    if (wait > 0) await sleep(wait)
    this.lookedAt = now()
    try {
      const found = await this.search(target, purpose, watched)
      const obstacle = isAction(purpose) ? await this.inTheWay(found, purpose) : undefined
      if (obstacle === cleared) return unsettled
      const hidden = await Promise.all(found.hidden.map((node) => this.whyHidden(node)))
      const matches = await Promise.all(found.visible.map((node) => this.matchOf(node, target, purpose, obstacle)))
      // Mere words may be those of the system, or of a toast that has outlived its app.
      if (matches.length > 0 && target.definition) this.traffic.noteAlive()
      return { ...found, matches, hidden }
    } catch (error) {
      if (isStale(error)) return unsettled
      // Android calls a bad pattern an unknown error.
      throw isDriverError(error, 'invalid selector', 'invalid argument') || /PatternSyntaxException/.test(String(error))
        ? new StepFailure(`The phone refused the selector: ${driverMessage(error)}`, { code: 'bad-selector' })
        : error
    }
  }

  foresee({ checks, action }: Outlook): void {
    const targets = typeof action === 'object' ? [...checks, action] : checks
    this.lookahead.expect(targets.slice(0, mostAhead).filter(({ within }) => !within))
  }

  async crash(): Promise<string | undefined> {
    return this.traffic.leavesDoubt ? this.trouble() : undefined
  }

  scroller(target: Target, only?: Direction): () => Promise<boolean> {
    let moves = this.moves(target, only)
    return async () => {
      try {
        return !(await moves.next()).done
      } catch (error) {
        if (!isStale(error)) throw error
        moves = this.moves(target, only)
        return true
      }
    }
  }

  restore(): Promise<void> {
    return this.phone.changes.undo()
  }

  reveal(): Promise<void> {
    return Promise.resolve()
  }

  async trouble(): Promise<string | undefined> {
    // With no app to ask about, any request at least shows that the phone still answers.
    if (!this.appId) return this.driver.getWindowRect().then(() => undefined)
    // 0 is "not installed" and 1 "not running". In the background it may only have opened another app's screen.
    return Number(await this.appState(this.appId)) <= 1
      ? `The app ${this.appId} is not running: it has crashed or was closed.`
      : undefined
  }

  async screenshot(): Promise<Buffer> {
    return Buffer.from(await this.driver.takeScreenshot(), 'base64')
  }

  async source(): Promise<{ text: string; mediaType: string }> {
    return { text: await this.driver.getPageSource(), mediaType: 'application/xml' }
  }

  protected abstract appState(appId: string): Promise<unknown>

  protected mobile(command: string, parameters: object = {}): Promise<unknown> {
    return this.driver.executeScript(`mobile: ${command}`, [parameters])
  }

  protected window(): Promise<Rect> {
    const known = windows.get(this.driver) ?? this.driver.getWindowRect()
    windows.set(this.driver, known)
    known.catch(() => windows.delete(this.driver))
    return known
  }

  protected async search(target: Target, purpose: Purpose = 'see', watched: readonly Target[] = []): Promise<Found> {
    const outer = target.within && (await this.search(target.within, 'see', watched))
    if (outer?.visible.length === 0) return { ...outer, missing: outer.missing ?? target.within }
    const query = this.query(target, purpose)
    if (!query) throw new StepFailure('This platform lacks the strategy of that locator.')
    const { nodes, uninterrupted } = outer
      ? { ...outer, nodes: await findInside(this.phone, query, outer.visible) }
      : ((await this.findWatching?.(query, watched, purpose)) ?? { nodes: await this.find(query) })
    const shown = nodes.filter((node) => node.visible || this.counts?.(node, purpose))
    const visible = this.distinct?.(shown, target) ?? shown
    const found = { visible, hidden: nodes.filter((node) => !shown.includes(node)), uninterrupted }
    const { index } = target
    return index === undefined ? found : { ...found, visible: visible.slice(index, index + 1), among: visible.length }
  }

  /** The matches that a person would count as separate things, where that is not all of them. */
  protected distinct?(nodes: readonly NativeNode[], target: Target): readonly NativeNode[]

  protected async find(query: Query, container?: NativeNode): Promise<NativeNode[]> {
    const nodes = (await findAttributes(this.driver, query, container)).map((attributes) => this.nodeOf(attributes))
    return nodes.filter((node) => query.keeps?.(node) ?? true)
  }

  /** Changes when the list moves. */
  protected async contentOf(list?: NativeNode): Promise<string> {
    return (await this.find(this.labels, list)).map(identity).join()
  }

  private async matchOf(node: NativeNode, target: Target, purpose: Purpose, obstacle?: string): Promise<Match> {
    const enter = (replace: boolean) => (text: string) =>
      unlessStale(intoField(node, text, this.enter(node, text, replace), () => this.focused()))
    return {
      ...readingOf(node, purpose === 'read' ? await textOf(this.phone, this.labels, node, target) : ''),
      obstacle,
      tap: () => {
        this.tappedAt = now()
        return unlessStale(this.driver.elementClick(node.id))
      },
      fill: enter(true),
      type: enter(false),
      ...this.abilitiesOf?.(node, target),
    }
  }
}

/** From the start of one look to that of the next, in milliseconds. Each look makes the phone walk its whole tree. */
const pause = 60
const mostAhead = 4
const windows = new WeakMap<Driver, Promise<Rect>>()
