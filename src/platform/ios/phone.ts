// An iPhone or iPad behind Appium's XCUITest driver.
import type { Capabilities } from '../../suite/model'
import type { Target } from '../../suite/locators/references'
import type { DeviceAbilities, Direction, ElementAbilities } from '../abilities'
import { Changes } from '../changes'
import { type Driver, isAction, type Purpose, type LookResult, StepFailure, unsettled } from '../device'
import type { Found, Watch } from '../native/finding'
import type { Separable } from '../native/lookahead'
import { asText, centreOf, isTrue, type NativeNode, type Query } from '../native/node'
import { cleared, Phone } from '../native/phone'
import type { ScreenNode } from '../screen-node'
import { iosAbilities } from './abilities'
import { absentFromLiveApp, takesSelectors } from './absence'
import { App } from './app'
import { controlsOf } from './controls'
import { Keyboard, noKeyToClose } from './keyboard'
import { movesTo, type Searcher } from './lists'
import { iosNode, withoutEchoes } from './nodes'
import { NotificationCenter } from './notifications'
import { iosScreen } from './screen'
import { anyOf, iosLocatorProblem, type IosQuery, iosQuery, isSeparable, ofType } from './selectors'

const keyboardRemains = `is covered by the keyboard, which ${noKeyToClose}`

export class IPhone extends Phone {
  readonly appId: string | undefined
  readonly abilities: Partial<DeviceAbilities>
  protected readonly labels = ofType('StaticText')
  protected readonly nodeOf = iosNode
  protected override readonly distinct = withoutEchoes
  private readonly app: App
  private readonly keyboard = new Keyboard(this.phone)
  private readonly center = new NotificationCenter(this.phone)
  private readonly lockChanges = new Changes()
  private overlaid = false
  private last?: { readonly target: Target; readonly found: Found }

  constructor(driver: Driver, requested: Capabilities) {
    super(driver)
    this.appId = asText(requested['appium:bundleId'] ?? (driver.capabilities as Capabilities).bundleId) || undefined
    this.app = new App(this.phone, requested)
    const { app, keyboard, center, lockChanges } = this
    this.abilities = iosAbilities(this.phone, requested, { app, keyboard, center, lockChanges })
  }

  async reset(sessionIsNew: boolean): Promise<boolean> {
    if (!this.appId) return true
    await this.app.prepare(sessionIsNew)
    this.traffic.noteStarted()
    return true
  }

  /** The lock comes first, since a locked phone launches no app. */
  override restore(): Promise<void> {
    return this.lockChanges.undo().finally(() => super.restore())
  }

  async open(url: string): Promise<void> {
    await this.center.close()
    await this.app.open(url)
  }

  override async look(
    target: Target,
    purpose: Purpose,
    last?: LookResult,
    watched?: readonly Target[],
  ): Promise<LookResult> {
    const looked = await super.look(target, purpose, last, watched)
    return this.center.isOpen && looked.matches.length === 0 && (await this.center.hasClosed()) ? unsettled : looked
  }

  async confirmsAbsence(target: Target): Promise<boolean> {
    const known = await absentFromLiveApp(this.phone, target)
    this.overlaid = known?.underAlert ?? true
    if (known) {
      this.traffic.noteAlive()
      return known.absent
    }
    if (!(await takesSelectors(this.phone, target)) || (await this.trouble())) return false
    const looked = await this.look(target, 'see')
    return !looked.unsettled && looked.matches.length === 0
  }

  mayHaveOverlay(): boolean {
    return this.overlaid
  }

  async screen(): Promise<ScreenNode> {
    return iosScreen((await this.source()).text)
  }

  protected query(target: Target): Query | undefined {
    // The driver would report a selector that it cannot parse as no match.
    const problem = iosLocatorProblem(target)
    if (problem) throw new StepFailure(problem.cause)
    return iosQuery(target)
  }

  /** What a selector of the suite's own found cannot be told from what the others did. */
  protected override async findWatching(query: IosQuery, watched: readonly Target[], purpose: Purpose): Promise<Watch> {
    if (!isSeparable(query)) return { nodes: await this.find(query) }
    const joinable = (targets: readonly Target[]): Separable<IosQuery>[] =>
      targets.flatMap((each) => (each.context ? [] : (iosQuery(each) ?? []))).filter(isSeparable)
    const proofs = joinable(watched)
    const watches = proofs.length > 0 && proofs.length === watched.length
    const others = watches ? proofs : []
    let nodes = this.lookahead.take(query, others)
    if (!nodes) {
      const foreseen = isAction(purpose) ? [] : joinable(this.lookahead.coming)
      const asked = [query, ...others, ...foreseen]
      if (asked.length === 1) return { nodes: await this.find(query) }
      nodes = await this.find(anyOf(asked))
      this.lookahead.keep(nodes, asked, foreseen)
    }
    const isClear = watches && !nodes.some((node) => node.visible && proofs.some(({ keeps }) => keeps(node)))
    return { nodes: nodes.filter(query.keeps), ...(isClear && { uninterrupted: true }) }
  }

  protected override abilitiesOf(node: NativeNode): Partial<ElementAbilities> {
    return controlsOf(this.phone, this.keyboard, node)
  }

  /** iOS calls what lies under the keyboard not visible, and what lies under another view not hittable. */
  protected async inTheWay({ visible: [node, other], hidden }: Found): Promise<string | undefined> {
    if (other || node?.enabled === false || (node && (await this.hittable(node)))) return undefined
    const top = node || hidden.length > 0 ? await this.keyboard.top() : Infinity
    const under = ({ rect }: NativeNode): boolean => centreOf(rect).y > top
    if (!(node ? [node] : hidden).some(under)) return 'is covered by another view'
    return (await this.keyboard.hide()) ? cleared : keyboardRemains
  }

  /** The driver answers a find inside a stale container with no elements. */
  protected override async find(query: Query, container?: NativeNode): Promise<NativeNode[]> {
    const nodes = await super.find(query, container)
    if (nodes.length === 0 && container) await this.driver.getElementRect(container.id)
    return nodes
  }

  protected override async search(target: Target, purpose?: Purpose, watched?: readonly Target[]): Promise<Found> {
    const found = await super.search(target, purpose, watched)
    this.last = { target, found }
    return found
  }

  protected moves(target: Target, only?: Direction): AsyncGenerator<void> {
    const searcher: Searcher = {
      phone: this.phone,
      keyboard: this.keyboard,
      lastFound: (sought) => (this.last?.target === sought ? this.last.found : undefined),
      search: (sought) => this.search(sought),
      contentOf: (list) => this.contentOf(list),
    }
    return movesTo(searcher, target, only)
  }

  protected async whyHidden({ rect }: NativeNode): Promise<string> {
    const { width, height } = await this.window()
    const { x, y } = centreOf(rect)
    if (x < 0 || y < 0 || x > width || y > height) return 'it is out of view, so scroll to it first'
    return this.keyboard.stays
      ? `it ${keyboardRemains}`
      : 'iOS says that it is not visible, as it does of rows that are out of view'
  }

  /** Clearing is a request of its own, since backspaces would miss what follows the caret. */
  protected async enter(node: NativeNode, text: string, replace: boolean): Promise<void> {
    this.keyboard.stays = false
    if (replace && node.value !== '') await this.driver.elementClear(node.id)
    if (text !== '') await this.driver.elementSendKeys(node.id, text)
  }

  /** Asked anew each time, since the phone may have been turned. */
  protected async pointsAcross(): Promise<number> {
    return (await this.driver.getWindowRect()).width
  }

  protected async statusBar(): Promise<number> {
    return ((await this.mobile('deviceScreenInfo')) as { statusBarSize: { height: number } }).statusBarSize.height
  }

  protected focused(): Promise<NativeNode | undefined> {
    return this.keyboard.field()
  }

  protected appState(bundleId: string): Promise<unknown> {
    return this.mobile('queryAppState', { bundleId })
  }

  /** A "no" that came with the find is asked again, since only the attribute's own route takes XCTest's full snapshot. */
  private async hittable({ id, attributes }: NativeNode): Promise<boolean> {
    return isTrue(attributes?.['attribute/hittable']) || isTrue(await this.driver.getElementAttribute(id, 'hittable'))
  }
}
