// An iPhone or iPad behind Appium's XCUITest driver.
import { asRecord } from '../../session/capabilities'
import { asEnvironmentError, isDriverError } from '../../session/errors'
import type { Capabilities, Json } from '../../suite/model'
import type { Target } from '../../suite/references'
import { type Driver, type Purpose, StepFailure } from '../device'
import {
  asRect,
  asText,
  type Attributes,
  centreOf,
  elementId,
  encloses,
  isTrue,
  largestFirst,
  type NativeNode,
  type Query,
  type Rect,
} from '../native/node'
import { cleared, type Found, Phone } from '../native/phone'
import type { ScreenNode } from '../screen-node'
import { iosScreen } from './screen'
import { drag, waysThrough, wayTo } from './scrolling'
import { fieldTypes, iosLocatorProblem, iosQuery, ofType, prefix, probeOf } from './selectors'

export const attributes = [
  'type',
  'label',
  'rect',
  'enabled',
  'displayed',
  'attribute/name',
  'attribute/value',
  'attribute/placeholderValue',
]

/** Sessions whose driver has refused to clear an app's data, as it does on every real device. */
const realDevices = new WeakSet<Driver>()

const keyboardRemains = 'is covered by the keyboard, which has no Done or Return key to close it'

export class IPhone extends Phone {
  readonly appId: string | undefined
  protected readonly labels = ofType('StaticText')
  private keyboardStays = false

  constructor(
    driver: Driver,
    private readonly requested: Capabilities,
  ) {
    super(driver)
    this.appId = asText(requested['appium:bundleId'] ?? (driver.capabilities as Capabilities).bundleId) || undefined
  }

  async reset(): Promise<boolean> {
    const { appId: bundleId, requested } = this
    if (!bundleId) return true
    await this.mobile('terminateApp', { bundleId })
    // Unlike Android's driver, this one keeps an app's data when a session starts.
    if (requested['appium:noReset'] !== true && !bundleId.startsWith('com.apple.')) await this.wipe(bundleId)
    const given = requested['appium:processArguments']
    const { args, env } = asRecord(typeof given === 'string' ? (JSON.parse(given) as Json) : given)
    await this.mobile('launchApp', { bundleId, arguments: args, environment: env })
    return true
  }

  async open(url: string): Promise<void> {
    await this.mobile('deepLink', { url, bundleId: this.appId })
  }

  /** The driver answers a find that failed, for whatever reason, with no elements. */
  async confirmsAbsence(target: Target): Promise<boolean> {
    const answers = async (query: Query): Promise<boolean> => (await this.find(query)).length > 0
    for (let each: Target | undefined = target; each; each = each.within) {
      const query = this.query(each)
      if (!query || (await answers(probeOf(query)))) continue
      if (!(await answers(ofType('Application'))) || (await answers(probeOf(query)))) return false
      throw new StepFailure("The phone refused the selector. The driver keeps the reason to Appium's debug log.")
    }
    const { unsettled, matches } = await this.look(target, 'see')
    return !unsettled && matches.length === 0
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

  protected nodeOf(found: Attributes): NativeNode {
    const type = asText(found.type).slice(prefix.length)
    const [label, shown, hint] = [found.label, found['attribute/value'], found['attribute/placeholderValue']].map(
      asText,
    ) as [string, string, string]
    const editable = fieldTypes.includes(type)
    return {
      id: elementId(found),
      type,
      visible: isTrue(found.displayed),
      enabled: isTrue(found.enabled),
      rect: asRect(found.rect),
      text: editable || type === 'StaticText' ? shown || label : label,
      name: asText(found['attribute/name']),
      // An empty field gives its placeholder as its value.
      value: editable ? (shown === hint ? '' : shown) : shown || undefined,
      editable,
      password: type === 'SecureTextField',
      portrait: { type: asText(found.type), accessibility: asText(found['attribute/name']), text: label },
    }
  }

  /** A row takes its name and label from the text inside it, and a person sees one thing there. */
  protected override distinct(nodes: readonly NativeNode[], { strategy }: Target): readonly NativeNode[] {
    if (/^(class|role)$/.test(strategy)) return nodes
    const echoes = (inner: NativeNode, outer: NativeNode): boolean =>
      inner.type !== outer.type &&
      encloses(outer.rect, inner.rect) &&
      inner.text !== '' &&
      outer.text.includes(inner.text)
    // The outer one is kept, since it is the one that can be disabled.
    return nodes.filter((node, index) => !nodes.slice(0, index).some((outer) => echoes(node, outer)))
  }

  /** iOS calls what lies under the keyboard not visible, and what lies under another view not hittable. */
  protected async inTheWay({ visible: [node, other], hidden }: Found, purpose: Purpose): Promise<string | undefined> {
    if (purpose === 'see' || purpose === 'read' || other || node?.enabled === false) return undefined
    if (node && isTrue(await this.driver.getElementAttribute(node.id, 'hittable'))) return undefined
    const top = node || hidden.length > 0 ? await this.keyboardTop() : Infinity
    const under = ({ rect }: NativeNode): boolean => centreOf(rect).y > top
    if (!(node ? [node] : hidden).some(under)) return 'is covered by another view'
    return (await this.hideKeyboard()) ? cleared : keyboardRemains
  }

  /** The driver answers a find inside a stale container with no elements. */
  protected override async find(query: Query, container?: NativeNode): Promise<NativeNode[]> {
    const nodes = await super.find(query, container)
    if (nodes.length === 0 && container) await this.driver.getElementRect(container.id)
    return nodes
  }

  /** iOS lists most rows that are out of view, and then the way to go is known. Otherwise it is onwards, then back. */
  protected async *moves(target: Target): AsyncGenerator<void> {
    await this.hideKeyboard()
    const bottom = this.keyboardStays ? await this.keyboardTop() : Infinity
    const goal = async (): Promise<Rect | undefined> => (await this.search(target)).hidden[0]?.rect
    for (const list of await this.listsAround(target, await goal())) {
      const rect = list?.rect ?? (await this.window())
      const area = { ...rect, height: Math.min(rect.height, bottom - rect.y) }
      // A shorter drag would be a tap.
      if (area.height < 30) continue
      let content = await this.contentOf(list)
      for (const blindWay of waysThrough(rect)) {
        for (let before; content !== before; yield) {
          await this.driver.performActions(drag(area, wayTo(await goal(), area) ?? blindWay))
          before = content
          content = await this.contentOf(list)
        }
      }
    }
  }

  protected async whyHidden({ rect }: NativeNode): Promise<string> {
    const { width, height } = await this.window()
    const { x, y } = centreOf(rect)
    if (x < 0 || y < 0 || x > width || y > height) return 'it is out of view, so scroll to it first'
    return this.keyboardStays
      ? `it ${keyboardRemains}`
      : 'iOS says that it is not visible, as it does of rows that are out of view'
  }

  protected async enter(node: NativeNode, text: string, replace: boolean): Promise<void> {
    this.keyboardStays = false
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

  protected async focused(): Promise<NativeNode | undefined> {
    try {
      return this.nodeOf((await this.driver.getActiveElement()) as unknown as Attributes)
    } catch (error) {
      if (isDriverError(error, 'no such element')) return undefined
      throw error
    }
  }

  protected appState(bundleId: string): Promise<unknown> {
    return this.mobile('queryAppState', { bundleId })
  }

  private async wipe(bundleId: string): Promise<void> {
    if (!realDevices.has(this.driver)) {
      try {
        await this.mobile('clearApp', { bundleId })
        await this.mobile('clearKeychains')
        return
      } catch (error) {
        if (!isDriverError(error, 'unknown method', 'unknown command', 'unsupported operation')) throw error
        realDevices.add(this.driver)
      }
    }
    // A cloud's own app address cannot be installed again from here.
    const app = asText(this.requested['appium:app'])
    if (!/\.(ipa|app|zip)(\?|$)/i.test(app) || /^(?!https?:)[a-z-]{2,}:/i.test(app)) return
    await this.mobile('removeApp', { bundleId })
    await this.mobile('installApp', { app })
  }

  /** An iPhone's keyboard closes only by one of its keys. Go, Send and Search would submit a form, so they are left alone. */
  private async hideKeyboard(): Promise<boolean> {
    if (this.keyboardStays) return false
    try {
      await this.mobile('hideKeyboard', { keys: ['Done', 'Return', 'return', 'Hide keyboard'] })
      return true
    } catch (error) {
      if (asEnvironmentError(error)) throw error
      this.keyboardStays = true
      return false
    }
  }

  /** The bar of suggestions above the keys is no part of the keyboard's frame. */
  private async keyboardTop(): Promise<number> {
    const [keyboard] = await this.find(ofType('Keyboard'))
    return keyboard ? keyboard.rect.y - 44 : Infinity
  }

  /** The innermost list that the goal lies beside, or else all, the largest first. Undefined is the whole screen. */
  private async listsAround({ within }: Target, goal?: Rect): Promise<(NativeNode | undefined)[]> {
    const [container] = within ? (await this.search(within)).visible : []
    const found = await this.find(ofType('Table', 'CollectionView', 'ScrollView'), container)
    const lists = largestFirst(found.filter(({ visible }) => visible))
    const beside = lists.findLast(({ rect }) => wayTo(goal, rect)?.[0])
    return beside ? [beside] : lists.length > 0 ? lists : [container]
  }
}
