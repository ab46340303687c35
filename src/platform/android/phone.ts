// An Android phone behind Appium's UiAutomator2 driver.
import { EnvironmentError } from '../../webdriver/errors'
import type { Capabilities } from '../../suite/model'
import type { Target } from '../../suite/locators/references'
import type { DeviceAbilities, Direction, ElementAbilities } from '../abilities'
import { type Driver, isAction, type Outlook, type Purpose } from '../device'
import { isInWebView } from '../hybrid/border'
import type { Found, Watch } from '../native/finding'
import { isStale } from '../native/handset'
import type { Separable } from '../native/lookahead'
import { asText, type Attributes, centreOf, encloses, type NativeNode, type Query } from '../native/node'
import { cleared, Phone } from '../native/phone'
import { literalPattern } from '../native/text-pattern'
import type { ScreenNode } from '../screen-node'
import { androidAbilities } from './abilities'
import { elementAbilities } from './abilities/element'
import { Keyboard } from './keyboard'
import { androidNode, hasFocus } from './node'
import { androidScreen } from './screen'
import { scrollThrough } from './scrolling'
import { androidQuery, anyOf, focus, labels, uiSelector, withDescriptions } from './selectors'
import { clearApp, startApp } from './starting'
import { asActions, toastsOf } from './toasts'
import { dialogs, errorDialogIn, isDialogPart } from './trouble'
import { enterText } from './typing'
import { hasPlainIds, separable } from './watching'

export class AndroidPhone extends Phone {
  readonly appId: string | undefined
  readonly blindToCovers = true
  readonly abilities: Partial<DeviceAbilities>
  protected readonly labels: Query
  private readonly flutter: boolean
  private overlaid = false
  private readonly keyboard = new Keyboard(this.phone.mobile)

  constructor(
    driver: Driver,
    private readonly requested: Capabilities,
  ) {
    super(driver)
    this.appId = asText((driver.capabilities as Capabilities).appPackage ?? requested['appium:appPackage']) || undefined
    this.flutter = requested['trellis:flutter'] === true
    this.labels = this.flutter ? withDescriptions(labels) : labels
    this.abilities = asActions(androidAbilities(this.phone, this.keyboard, requested), driver)
    hasPlainIds(driver, requested)
  }

  async reset(sessionIsNew: boolean): Promise<boolean> {
    const { phone, requested } = this
    toastsOf(this.driver).outdate()
    if (!this.appId) return true
    const keepsData = requested['appium:noReset'] === true
    if (!(sessionIsNew && keepsData)) this.keyboard.reset()
    // The driver has just done all of this itself.
    if (sessionIsNew) return true
    const refusal = keepsData ? undefined : await clearApp(phone, requested)
    if (refusal) throw new EnvironmentError(`${refusal}\nAllow that in its developer options, or set "reset: never".`)
    await startApp(phone, requested, keepsData ? 'stop it first' : undefined)
    return true
  }

  async open(url: string): Promise<void> {
    await toastsOf(this.driver).beforeAction(url)
    await this.mobile('deepLink', { url, package: this.appId })
  }

  async screen(): Promise<ScreenNode> {
    return androidScreen((await this.source()).text)
  }

  /** An app whose window is in front is alive. That takes the server a moment, where the app's state takes three adb commands. */
  override async trouble(): Promise<string | undefined> {
    const window = this.appId && uiSelector(`.packageNameMatches("${literalPattern(this.appId)}").instance(0)`)
    const nodes = await this.find(window ? anyOf(dialogs, window) : dialogs).catch((error: unknown) => {
      if (isStale(error)) return []
      throw error
    })
    const isInFront = nodes.some((node) => !isDialogPart(node))
    this.overlaid = nodes.some(isDialogPart) || (!isInFront && this.appId !== undefined)
    const trouble = errorDialogIn(nodes) ?? (isInFront || !this.appId ? undefined : await super.trouble())
    if (!trouble) this.traffic.noteAlive()
    return trouble
  }

  mayHaveOverlay(): boolean {
    return this.overlaid
  }

  override foresee(outlook: Outlook): void {
    super.foresee(outlook)
    const { action } = outlook
    // An action in a web view or on a picture does not come by here.
    const isOurs = action === 'address' || (action && !action.within && !isInWebView(action) && this.query(action))
    toastsOf(this.driver).expect({ ...outlook, actionFollows: Boolean(isOurs) }, () => this.toasts())
  }

  protected override async search(
    target: Target,
    purpose: Purpose = 'see',
    watched: readonly Target[] = [],
  ): Promise<Found> {
    const toasts = toastsOf(this.driver)
    if (isAction(purpose)) await toasts.beforeAction(target.name)
    if (isAction(purpose) && target.within) this.keyboard.noteFocus(undefined)
    const text = target.strategy === 'toast' ? await toasts.find(() => this.toasts(), target.value) : undefined
    // A snackbar is an ordinary view.
    if (text === undefined) return super.search(target, purpose, watched)
    return { visible: [this.nodeOf({ text, 'attribute/class': toastClass })], hidden: [] }
  }

  /** Before an action it also finds what has the focus, without which no keyboard comes. */
  protected override async findWatching(query: Query, watched: readonly Target[], purpose: Purpose): Promise<Watch> {
    const idPackage = hasPlainIds(this.driver, this.requested) ? this.appId : undefined
    const wanted = separable(query, idPackage)
    const joinable = (targets: readonly Target[]): Separable[] =>
      targets.flatMap((each) => (each.context ? [] : (separable(this.query(each), idPackage) ?? [])))
    const proofs = joinable(watched)
    const watches = proofs.length > 0 && proofs.length === watched.length
    const acts = isAction(purpose)
    if (acts && !wanted) this.keyboard.noteFocus(undefined)
    if (!wanted) return { nodes: await this.find(query) }
    const others = [...(watches ? proofs : []), ...(acts ? [focus] : [])]
    let nodes = this.lookahead.take(wanted, others)
    if (!nodes) {
      const foreseen = acts ? [] : joinable(this.lookahead.coming)
      const asked = [wanted, ...others, ...foreseen, ...(foreseen.length > 0 ? [focus] : [])]
      if (asked.length === 1) return { nodes: await this.find(query) }
      nodes = await this.find(anyOf(...asked))
      this.lookahead.keep(nodes, asked, foreseen)
    }
    if (acts) this.keyboard.noteFocus(nodes.filter(hasFocus))
    const isClear = watches && !proofs.some(({ keeps }) => nodes.some(keeps))
    return { nodes: nodes.filter(wanted.keeps), ...(isClear && { uninterrupted: true }) }
  }

  /** The server searches inside every view that looks like the container, and not only inside that one. */
  protected override async find(query: Query, container?: NativeNode): Promise<NativeNode[]> {
    const nodes = await super.find(query, container)
    return container && query.using === '-android uiautomator'
      ? nodes.filter(({ rect }) => encloses(container.rect, rect))
      : nodes
  }

  protected async *moves({ within }: Target, only?: Direction): AsyncGenerator<void> {
    if (within || this.keyboard.mayBeUp) await this.keyboard.hide()
    const [container] = within ? (await this.search(within)).visible : []
    yield* scrollThrough(this.phone, this.keyboard, this.labels, container, only)
  }

  protected query(target: Target): Query | undefined {
    return androidQuery(target, this.flutter)
  }

  protected nodeOf(found: Attributes): NativeNode {
    return androidNode(found, this.flutter)
  }

  protected override abilitiesOf(node: NativeNode): Partial<ElementAbilities> {
    return elementAbilities(this.phone, node)
  }

  /** Android lists what lies under the keyboard as displayed, and the keyboard would take the tap. */
  protected async inTheWay({ visible: [node, other] }: Found, purpose: Purpose): Promise<string | undefined> {
    if (!node?.enabled || other || (purpose === 'fill' && !this.flutter)) return undefined
    if (this.keyboard.mayBeUp) {
      const { width, height } = await this.window()
      // Upright, no keyboard reaches into the top third of the screen. A drag or a swipe may end anywhere.
      const isLow = width > height || purpose === 'touch' || centreOf(node.rect).y > height / 3
      if (isLow && (await this.keyboard.hideForAction())) return cleared
    }
    if (node.editable) this.keyboard.suspect()
    return undefined
  }

  protected whyHidden(): Promise<string> {
    return Promise.resolve('Android says that it is not displayed')
  }

  protected enter(node: NativeNode, text: string, replace: boolean): Promise<void> {
    return enterText(this.phone, node, text, replace, this.flutter)
  }

  protected pointsAcross(): Promise<undefined> {
    return Promise.resolve(undefined)
  }

  protected statusBar(): Promise<number> {
    return Promise.resolve(Number((this.driver.capabilities as Capabilities).statBarHeight ?? 0))
  }

  protected async focused(): Promise<NativeNode | undefined> {
    this.keyboard.suspect()
    return (await this.find(focus)).find(({ editable }) => editable)
  }

  protected appState(appId: string): Promise<unknown> {
    return this.mobile('queryAppState', { appId })
  }

  /** The server keeps the last toast's text for a while, and nothing else of it, so only the page source can show it. */
  private async toasts(): Promise<string[]> {
    return (await this.screen()).children.flatMap(({ type, text = '' }) => (type === toastClass ? text : []))
  }
}

const toastClass = 'android.widget.Toast'
