/** UiScrollable: runs its chain of calls against the phone, and gives the selector that the server then looks up. */
import type { Phone } from '../../model/phone'
import { notFound } from '../errors'
import { boundsOf, type AndroidNode } from '../hierarchy'
import { asBoolean, asInteger, asString, readChain, syntaxError, type Call } from './java-calls'
import { chained, parseUiSelector, withAttribute, type UiSelector } from './ui-selector'

export type Find = (selector: UiSelector) => AndroidNode | undefined

export function isUiScrollable(statement: string): boolean {
  return /^(new )?UiScrollable/.test(statement)
}

export function runUiScrollable(statement: string, phone: Phone, find: Find): UiSelector {
  const expression = statement.replace(/^(new )?/, 'new ')
  const [constructor, ...calls] = readChain(expression, 'UiScrollable')
  const [container, extra] = constructor?.args ?? []
  if (container === undefined || extra !== undefined) throw syntaxError(expression, 'UiScrollable takes one UiSelector')
  const list = new Scrollable(parseUiSelector(container), phone, find, expression)
  const objects = calls.flatMap((call) => list.call(call) ?? [])
  // The last call that returned an object decides. A setter returns the list, which so hides a later target.
  return objects.at(-1) ?? list.target ?? list.selector
}

/** The numbers of arguments that each method takes. */
const arities: [RegExp, number[]][] = [
  [/^(setAs(Horizontal|Vertical)List|fling(Forward|Backward)|getMaxSearchSwipes|getSwipeDeadZonePercentage)$/, [0]],
  [/^scroll(Forward|Backward)$/, [0, 1]],
  [/^(scroll(Text|Description)?IntoView|flingTo(End|Beginning)|setMaxSearchSwipes|setSwipeDeadZonePercentage)$/, [1]],
  [/^scrollTo(End|Beginning)$/, [1, 2]],
  [/^getChildByInstance$/, [2]],
  [/^getChildBy(Text|Description)$/, [2, 3]],
]

class Scrollable {
  target?: UiSelector
  private vertical = true
  private maxSwipes = 30
  private deadZone = 0.1

  constructor(
    readonly selector: UiSelector,
    private readonly phone: Phone,
    private readonly find: Find,
    private readonly expression: string,
  ) {}

  /** Gives the selector of the object that the Java method returns, if it returns one. */
  call({ name, args }: Call): UiSelector | undefined {
    const counts = arities.find(([names]) => names.test(name))?.[1]
    if (!counts) throw syntaxError(this.expression, `UiScrollable has no \`${name}\` method`)
    if (!counts.includes(args.length))
      throw syntaxError(this.expression, `\`${name}\` takes ${counts.join(' or ')} arguments`)
    if (name.startsWith('set')) return this.set(name, args[0] ?? '')
    if (name.startsWith('getChildBy')) return this.child(name, args)
    if (name.endsWith('IntoView')) return this.intoView(name, args[0] ?? '')
    if (name.startsWith('get')) return undefined
    const [swipes = 1] = args.map((argument) => asInteger(argument, this.expression))
    this.swipe(/Forward|End/.test(name) ? 1 : -1, name.includes('To') ? swipes : 1)
    return undefined
  }

  private set(name: string, argument: string): UiSelector {
    if (name === 'setMaxSearchSwipes') this.maxSwipes = asInteger(argument, this.expression)
    else if (name === 'setSwipeDeadZonePercentage') this.deadZone = Number(argument)
    else this.vertical = name === 'setAsVerticalList'
    if (Number.isNaN(this.deadZone)) throw syntaxError(this.expression, `${argument} is not a number`)
    return this.selector
  }

  private intoView(name: string, argument: string): UiSelector | undefined {
    const attribute = name === 'scrollTextIntoView' ? 'text' : 'content-desc'
    this.target =
      name === 'scrollIntoView'
        ? parseUiSelector(argument)
        : withAttribute({ tests: {} }, attribute, asString(argument, this.expression))
    if (this.find(this.target)) return this.target
    this.search(chained(this.selector, 'child', this.target))
    return undefined
  }

  private child(name: string, [pattern = '', wanted = '', mayScroll = 'true']: string[]): UiSelector {
    const row = parseUiSelector(pattern)
    const nth = (instance: number) => chained(this.selector, 'child', { ...row, instance })
    if (name === 'getChildByInstance') return nth(asInteger(wanted, this.expression))
    const text = asString(wanted, this.expression)
    const has = (node: AndroidNode) =>
      name === 'getChildByText' ? node.attributes.text === text : (node.attributes['content-desc'] ?? '').includes(text)
    const inner = { tests: { has } }
    if (asBoolean(mayScroll, this.expression)) this.search(chained(this.selector, 'child', inner))
    const holds = (node: AndroidNode): boolean => has(node) || node.children.some(holds)
    for (let instance = 0; ; instance++) {
      const node = this.find(nth(instance))
      if (!node) throw notFound()
      if (holds(node)) return nth(instance)
    }
  }

  private search(child: UiSelector): void {
    if (this.find(child)) return
    this.swipe(-1, this.maxSwipes)
    for (let swipes = 0; swipes < this.maxSwipes && !this.find(child); swipes++) if (!this.swipe(1, 1)) return
  }

  private swipe(sign: 1 | -1, times: number): boolean {
    const list = this.find(this.selector)
    if (!list) throw notFound()
    const { x, y, width, height } = boundsOf(list)
    const reach = sign * (0.5 - this.deadZone)
    const at = (share: number) =>
      this.vertical ? { x: x + width / 2, y: y + height * share } : { x: x + width * share, y: y + height / 2 }
    for (let done = 0; done < times; done++) if (!this.phone.drag(at(0.5 + reach), at(0.5 - reach))) return false
    return true
  }
}
