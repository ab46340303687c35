// The iPhone's part in a look. The page source leaves out what is visible, so that is asked of the matches alone.
import { now } from '../../core/clock'
import { centreOf, holdsPoint, sameRect } from '../../screen/geometry'
import type { Query } from '../../screen/search'
import { descendantsOf, type UiNode, type UiTree } from '../../screen/tree'
import { isAction, type Purpose } from '../device'
import { subjectOf } from '../native/matches'
import type { Actions, PlatformLook } from '../native/phone'
import { type PhoneSession, ScreenChanged } from '../native/session'
import { isTrue } from '../native/values'
import { actionsOn, attributeOf } from './controls'
import { areAlike, type IosElement, elementFor, find, predicateFor } from './elements'
import { type Keyboard, staysOpen } from './keyboard'
import { keyboardIn } from './screen'

export class IosLook implements PlatformLook {
  private readonly known: Map<UiNode, IosElement>

  /** `toasts` are asked about along with the target of an action. What the look `before` has just confirmed still holds. */
  constructor(
    private readonly phone: PhoneSession,
    private readonly keyboard: Keyboard,
    private readonly tree: UiTree,
    private readonly purpose: Purpose,
    private readonly toasts: readonly UiNode[],
    before?: IosLook,
  ) {
    this.known = new Map(before?.tree === tree ? [...before.known].filter(([, { at }]) => now() - at < 50) : [])
  }

  readonly identify = (node: UiNode): string | boolean => {
    const element = this.known.get(node)
    return element ? element.visible && element.id : node.visible
  }

  async evaluate({ name: using, value }: Query, containers?: readonly UiNode[]): Promise<UiNode[]> {
    // A class chain starts from its container. A predicate means the same from anywhere.
    const starts = containers && using === '-ios class chain' ? containers : [undefined]
    const nodes = new Set<UiNode>()
    for (const start of starts) {
      for (const element of await find(this.phone, value, using, start && (await this.elementOf(start)).id)) {
        const { type, name: id, rect } = element
        const alike = this.tree.nodes.filter((each) => areAlike(each, { type, id, rect }))
        const node = alike.find((each) => !nodes.has(each)) ?? alike[0] ?? this.changed(element)
        this.known.set(node, element)
        nodes.add(node)
      }
    }
    return [...nodes]
  }

  async confirm(nodes: readonly UiNode[]): Promise<ReadonlySet<UiNode>> {
    const { purpose, tree } = this
    const acts = isAction(purpose)
    const parts = nodes.flatMap((node) => (purpose === 'read' ? textsInside(node) : subjectOf(node, purpose)))
    if (acts || tree.guessesVisibility) await this.ask([...nodes, ...parts], acts ? this.toasts : [])
    return new Set(nodes.filter(this.identify))
  }

  /** XCTest calls what lies under the keyboard not visible, and what lies under another view not hittable. */
  async obstacleTo(subject: UiNode): Promise<string | undefined> {
    const element = await this.elementOf(subject)
    if (!sameRect(element.rect, subject.rect) && !holdsPoint(element.rect, centreOf(subject.rect)))
      return 'is still moving'
    // A "no" is asked again, since only the attribute's own route takes XCTest's full snapshot.
    if (element.hittable || isTrue(await this.phone.driver.getElementAttribute(element.id, 'hittable')))
      return undefined
    await this.uncover([subject])
    return this.isUnderKeyboard(subject)
      ? `is covered by the keyboard, which ${staysOpen}`
      : 'is covered by another view'
  }

  async uncover(hidden: readonly UiNode[]): Promise<void> {
    if (hidden.some((node) => this.isUnderKeyboard(node)) && (await this.keyboard.hide(this.tree)))
      throw new ScreenChanged()
  }

  whyHidden(node: UiNode): string {
    if (!holdsPoint(this.tree.bounds, centreOf(node.rect))) return 'it is out of view, so scroll to it first'
    if (!this.isUnderKeyboard(node)) return 'iOS says that it is not visible, as it does of rows that are out of view'
    return `it is covered by the keyboard${this.keyboard.stays ? `, which ${staysOpen}` : ''}`
  }

  actionsOn(node: UiNode): Actions {
    return actionsOn(this.phone, this.keyboard, node, async (each) => (await this.elementOf(each)).id)
  }

  statesOf(node: UiNode): ReturnType<PlatformLook['statesOf']> {
    return {
      // The attribute `focused` is the focus of a remote control.
      focused: async () => {
        const field = await this.keyboard.field()
        return field !== undefined && elementFor(subjectOf(node, 'type'), [field]) !== undefined
      },
      attribute: async (name) => attributeOf(this.phone, (await this.elementOf(node)).id, name),
    }
  }

  private async elementOf(node: UiNode): Promise<IosElement> {
    await this.ask([node])
    return this.known.get(node) as IosElement
  }

  /** The driver answers a find that failed with no elements, so one that is not found again proves nothing. */
  private async ask(needed: readonly UiNode[], wanted: readonly UiNode[] = []): Promise<void> {
    const unknown = needed.filter((node) => !this.known.has(node))
    if ([...unknown, ...wanted].every((node) => this.known.has(node))) return
    const elements = await find(this.phone, predicateFor([...unknown, ...wanted]))
    for (const node of [...unknown, ...wanted]) {
      const element = elementFor(node, elements)
      if (element) this.known.set(node, element)
      else if (unknown.includes(node)) throw new ScreenChanged()
    }
  }

  /** The node of an element that has moved or changed its name since the source was taken. */
  private changed({ type, name, rect }: IosElement): UiNode {
    const ofItsType = this.tree.nodes.filter((node) => node.type === type)
    const [named, other] = ofItsType.filter(({ id }) => id === name && name !== '')
    const node = named && !other ? named : ofItsType.find((each) => sameRect(each.rect, rect))
    if (node) return node
    throw new ScreenChanged()
  }

  /** The bar of suggestions above the keys is no part of the keyboard's frame. */
  private isUnderKeyboard({ rect }: UiNode): boolean {
    const [keyboard, { y }] = [keyboardIn(this.tree), centreOf(rect)]
    return keyboard !== undefined && y > keyboard.rect.y - 44 && y < this.tree.bounds.height
  }
}

function textsInside(node: UiNode): UiNode[] {
  return descendantsOf(node).filter(({ visible, text }) => visible && text !== '' && text !== node.text)
}
