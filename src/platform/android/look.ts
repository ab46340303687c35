// Android's part in a look: the spot to tap, what is in the way of it, and the driver's own selectors.
import { describe, inputOf } from '../../screen/controls'
import { centreOf, type Point, type Rect, sameRect } from '../../screen/geometry'
import { motionOf } from '../../screen/motion'
import type { Query } from '../../screen/search'
import { spotOn } from '../../screen/spots'
import { type UiNode, type UiTree, withDescendants } from '../../screen/tree'
import { driverMessage } from '../../webdriver/errors'
import type { Purpose } from '../device'
import type { Actions, PlatformLook } from '../native/phone'
import { isStale, type PhoneSession, ScreenChanged, unlessStale } from '../native/session'
import { asText } from '../native/values'
import { choose, slide } from './abilities/controls'
import { keyCodes, pressKeystroke } from './abilities/keys'
import { elementOf, tapAt } from './elements'
import type { Keyboard } from './keyboard'
import { enterText, focusOn } from './typing'

export class AndroidLook implements PlatformLook {
  constructor(
    private readonly phone: PhoneSession,
    private readonly keyboard: Keyboard,
    private readonly tree: UiTree,
    private readonly earlier: UiTree | undefined,
    private readonly purpose: Purpose,
  ) {}

  readonly identify = ({ visible }: UiNode): boolean => visible

  /** The server gives no way from an element to its place in the source but its attributes. */
  async evaluate({ name: using = '', value }: Query): Promise<UiNode[]> {
    const found = await this.phone.find(using, value, identifying)
    return found.map((element) => {
      const there = this.tree.nodes.filter(
        (node) =>
          sameRect(node.rect, element.rect as Rect) &&
          node.fullType === element['attribute/class'] &&
          node.id === asText(element['attribute/resource-id']),
      )
      const reads = (node: UiNode): boolean =>
        asText(node.element.get('text')) === asText(element.text) &&
        node.description === asText(element.name).replace(/^\s+$/, '')
      // A UiScrollable has moved its list since the source was taken, and another row may have been in that place.
      const node = there.find(reads) ?? (value.includes('UiScrollable') ? undefined : there[0])
      if (node) return node
      this.phone.acted()
      throw new ScreenChanged()
    })
  }

  async obstacleTo(subject: UiNode): Promise<string | undefined> {
    const { keyboard, tree, purpose } = this
    const spot = spotOn(subject)
    if ('cover' in spot) return `is covered by ${describe(spot.cover)}`
    // The text is handed to the field, wherever that is.
    if (purpose === 'fill' && !subject.flutter) return undefined
    const motion = motionOf(subject, this.earlier)
    if (motion === 'new') throw new ScreenChanged()
    if (motion === 'moving') return 'is still moving'
    // The keyboard is a window that the source leaves out. Upright, none reaches into the top third of the screen.
    keyboard.noteFocus(tree.nodes.filter(({ focused }) => focused))
    const { width, height } = tree.bounds
    const isLow = width > height || purpose === 'touch' || spot.point.y > height / 3
    if (keyboard.mayBeUp && isLow && (await keyboard.hideForAction())) {
      this.phone.acted()
      throw new ScreenChanged()
    }
    if (subject.editable) keyboard.suspect()
    return undefined
  }

  whyHidden(): string {
    return 'Android says that it is not displayed'
  }

  actionsOn(node: UiNode): Actions {
    const { phone } = this
    const { mobile } = phone
    const at = async (send: (point: Point) => Promise<unknown>): Promise<true> => {
      const spot = spotOn(node)
      await send('point' in spot ? spot.point : centreOf(node.rect))
      return true
    }
    return {
      tap: () => at((point) => tapAt(phone, point)),
      doubleTap: () => at(({ x, y }) => mobile('doubleClickGesture', { x, y })),
      longPress: (duration) => at(({ x, y }) => mobile('longClickGesture', { x, y, duration })),
      fill: (text) => unlessStale(enterText(phone, node, text, true)),
      type: (text) => unlessStale(enterText(phone, node, text, false)),
      async pressKeyIn(keystroke) {
        if (!node.focused) {
          if (!node.editable) return 'is no text field, and on Android only a tap could give it the focus'
          await focusOn(phone, node)
          // The tap has put the caret in the middle.
          if (node.value) await mobile('pressKey', { keycode: keyCodes.end })
        }
        await pressKeystroke(phone, keystroke)
        return true
      },
      choose: async (option) => (node.type.endsWith('Spinner') ? choose(phone, node, option) : undefined),
      slide: async (position) => (node.role === 'slider' ? slide(phone, node, position) : 'is no slider'),
    }
  }

  statesOf(node: UiNode): ReturnType<PlatformLook['statesOf']> {
    const { phone } = this
    return {
      focused: async () => withDescendants(inputOf(node) ?? node).some(({ focused }) => focused),
      async attribute(name) {
        const known = node.element.get(name)
        // The name becomes part of the request's path.
        if (known !== undefined || !/^[\w-]+$/.test(name)) return known
        try {
          return (await phone.driver.getElementAttribute(await elementOf(phone, node), name)) ?? undefined
        } catch (error) {
          if (isStale(error) || /attribute is unknown/.test(driverMessage(error))) return undefined
          throw error
        }
      },
    }
  }
}

const identifying = ['rect', 'text', 'name', 'attribute/class', 'attribute/resource-id']
