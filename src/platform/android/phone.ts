// An Android phone behind Appium's UiAutomator2 driver.
import { driverMessage, EnvironmentError } from '../../session/errors'
import type { Capabilities } from '../../suite/model'
import type { Target } from '../../suite/references'
import { containsWords } from '../../suite/text'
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
} from '../native/node'
import { cleared, type Found, Phone } from '../native/phone'
import type { ScreenNode } from '../screen-node'
import { androidScreen } from './screen'
import { androidQuery, uiSelector } from './selectors'

export const attributes = [
  'name',
  'text',
  'rect',
  'enabled',
  'displayed',
  'attribute/class',
  'attribute/resource-id',
  'attribute/hint',
  'attribute/password',
  'attribute/scrollable',
]

export class AndroidPhone extends Phone {
  readonly appId: string | undefined
  readonly blindToCovers = true
  protected readonly labels = uiSelector('.textMatches("(?s).+")')

  constructor(
    driver: Driver,
    private readonly requested: Capabilities,
  ) {
    super(driver)
    this.appId = asText((driver.capabilities as Capabilities).appPackage ?? requested['appium:appPackage']) || undefined
  }

  async reset(sessionIsNew: boolean): Promise<boolean> {
    const { appId, requested } = this
    // The driver has just done all of this itself.
    if (sessionIsNew || !appId) return true
    if (requested['appium:noReset'] === true) {
      await this.mobile('terminateApp', { appId })
    } else {
      const answer = await this.mobile('clearApp', { appId }).catch(driverMessage)
      if (typeof answer === 'string' && /fail|exception|error/i.test(answer)) {
        throw new EnvironmentError(
          `The phone did not clear the data of ${appId}: ${answer}\nAllow that in its developer options, or set "reset: never".`,
        )
      }
      // Clearing an app's data also takes its permissions away.
      if (requested['appium:autoGrantPermissions'] === true)
        await this.mobile('changePermissions', { permissions: 'all', appPackage: appId })
    }
    const activity = asText(requested['appium:appActivity'])
    const component = `${appId}/${activity.includes('.') ? '' : '.'}${activity}`
    const intent = {
      component,
      action: 'android.intent.action.MAIN',
      categories: ['android.intent.category.LAUNCHER'],
      wait: true,
    }
    await (activity ? this.mobile('startActivity', intent) : this.mobile('activateApp', { appId }))
    return true
  }

  async open(url: string): Promise<void> {
    await this.mobile('deepLink', { url, package: this.appId })
  }

  async screen(): Promise<ScreenNode> {
    return androidScreen((await this.source()).text)
  }

  /** The server keeps the last toast's text for a while, and nothing else of it, so only the page source can show it. */
  protected override async search(target: Target): Promise<Found> {
    if (target.strategy !== 'toast') return super.search(target)
    const toasts = (await this.screen()).children.filter(({ type }) => type === 'android.widget.Toast')
    const toast = toasts.find(({ text = '' }) => containsWords(text, target.value))
    // A snackbar is an ordinary view.
    if (!toast) return super.search(target)
    return { visible: [this.nodeOf({ text: toast.text, 'attribute/class': toast.type })], hidden: [] }
  }

  /** The server searches inside every view that looks like the container, and not only inside that one. */
  protected override async find(query: Query, container?: NativeNode): Promise<NativeNode[]> {
    const nodes = await super.find(query, container)
    return container && query.using === '-android uiautomator'
      ? nodes.filter(({ rect }) => encloses(container.rect, rect))
      : nodes
  }

  /** Android does not tell which way a list runs. A swipe across one may delete a row, so that is the last resort. */
  protected async *moves({ within }: Target): AsyncGenerator<void> {
    await this.hideKeyboard()
    const [container] = within ? (await this.search(within)).visible : []
    const lists = largestFirst(await this.find(uiSelector('.scrollable(true)'), container))
    if (container && lists.length === 0) lists.push(container)
    for (const list of lists) {
      const start = await this.contentOf(list)
      let moved = false
      for (const directions of axesOf(list, list.id === container?.id)) {
        for (const direction of directions) {
          for (let more = true; more; yield) {
            more = isTrue(await this.mobile('scrollGesture', { elementId: list.id, direction, percent: 0.7 }))
            moved ||= more || (await this.contentOf(list)) !== start
          }
        }
        if (moved) break
      }
    }
  }

  protected query(target: Target): Query | undefined {
    return androidQuery(target)
  }

  protected nodeOf(found: Attributes): NativeNode {
    const type = asText(found['attribute/class']).replace(/^.*\./, '')
    const [text, rect] = [asText(found.text), asRect(found.rect)]
    const editable = /EditText|AutoComplete/.test(type)
    return {
      id: elementId(found),
      type,
      visible: isTrue(found.displayed) && rect.width > 0 && rect.height > 0,
      enabled: isTrue(found.enabled),
      rect,
      text,
      name: asText(found.name),
      // An empty field gives its hint as its text.
      value: editable ? (text === found['attribute/hint'] ? '' : text) : undefined,
      editable,
      password: isTrue(found['attribute/password']),
      portrait: {
        type: asText(found['attribute/class']),
        id: asText(found['attribute/resource-id']),
        accessibility: asText(found.name),
        text: editable ? '' : text,
      },
      scrollable: isTrue(found['attribute/scrollable']),
    }
  }

  /** Android lists what lies under the keyboard as displayed, and the keyboard would take the tap. */
  protected async inTheWay({ visible: [node, other] }: Found, purpose: Purpose): Promise<string | undefined> {
    if (!node?.enabled || other || (purpose !== 'tap' && purpose !== 'type')) return undefined
    const { width, height } = await this.window()
    // Upright, no keyboard reaches into the top third of the screen.
    return (width > height || centreOf(node.rect).y > height / 3) && (await this.hideKeyboard()) ? cleared : undefined
  }

  protected whyHidden(): Promise<string> {
    return Promise.resolve('Android says that it is not displayed')
  }

  protected async enter(node: NativeNode, text: string, replace: boolean): Promise<void> {
    if (!replace && /^[ -~]+$/.test(text)) return this.press(node, text)
    // Android has no keys for other characters, so the whole value is set. A password reads back as a row of dots.
    if (!replace && node.password && node.value)
      throw new StepFailure('Android can add only ASCII characters to a password. Fill the field instead.')
    if (!replace) return this.enter(node, `${node.value ?? ''}${text}`, true)
    // The server takes a backslash and an n at the end as an order to press Enter.
    const last = text.endsWith('\\n') ? 1 : 0
    await this.mobile('replaceElementValue', { elementId: node.id, text: text.slice(0, text.length - last) })
    if (last) await this.press(node, 'n')
  }

  protected pointsAcross(): Promise<undefined> {
    return Promise.resolve(undefined)
  }

  protected statusBar(): Promise<number> {
    return Promise.resolve(Number((this.driver.capabilities as Capabilities).statBarHeight ?? 0))
  }

  protected async focused(): Promise<NativeNode | undefined> {
    return (await this.find(uiSelector('.focused(true)'))).find(({ editable }) => editable)
  }

  protected appState(appId: string): Promise<unknown> {
    return this.mobile('queryAppState', { appId })
  }

  private async press(field: NativeNode, text: string): Promise<void> {
    await this.driver.elementClick(field.id)
    // The tap has put the caret in the middle. This is KEYCODE_MOVE_END.
    if (field.value) await this.mobile('pressKey', { keycode: 123 })
    const actions = [...text].flatMap((value) => [
      { type: 'keyDown', value },
      { type: 'keyUp', value },
    ])
    await this.driver.performActions([{ type: 'key', id: 'keyboard', actions }])
  }

  /** The driver looks first, and presses nothing when there is no keyboard. */
  private async hideKeyboard(): Promise<boolean> {
    return isTrue(await this.mobile('hideKeyboard'))
  }
}

function axesOf({ type, rect, scrollable }: NativeNode, named: boolean): string[][] {
  const vertical = ['down', 'up']
  const horizontal = ['right', 'left']
  if (/Horizontal/.test(type) || rect.width > 3 * rect.height) return [horizontal]
  // Nobody asked to leave the tab that is showing.
  return scrollable && (named || !/ViewPager/.test(type)) ? [vertical, horizontal] : [vertical]
}
