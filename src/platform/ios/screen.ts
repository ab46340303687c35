// WebDriverAgent's page source as a tree, whether UIKit, SwiftUI, Flutter or React Native drew it.
import { containsText } from '../../core/text'
import { areaOf, overlap, type Rect } from '../../screen/geometry'
import { closest, type Dialect, type Modal, type Traits, type UiNode, UiTree } from '../../screen/tree'
import { readXml, type XmlElement } from '../../screen/xml'
import { selectNodes } from '../../screen/xpath'
import { outlineOf, type Summarise } from '../native/matches'
import type { ScreenNode } from '../screen-node'

export const prefix = 'XCUIElementType'

export interface IosApp {
  readonly maxDepth?: number
  /** What the scenario has typed. */
  readonly typed?: readonly string[]
}

export function iosTree(xml: string, { maxDepth = Infinity, typed = [] }: IosApp = {}): UiTree {
  const tree = new UiTree(readXml(xml), dialect, (element, parent) => traitsOf(element, parent, typed))
  const app = applicationOf(tree)
  tree.bounds = app.rect
  tree.owner = app.element.get('bundleId')
  tree.guessesVisibility = app.element.get('visible') === undefined
  tree.modal = modalIn(app)
  const isCut = ({ depth, type, children }: UiNode): boolean =>
    depth - app.depth >= maxDepth - 1 && type === 'Other' && children.length === 0
  if (tree.nodes.some(isCut)) tree.cutAt = maxDepth
  return tree
}

export function iosScreen(xml: string): ScreenNode {
  return outlineOf(iosTree(xml).root, iosSummary)
}

export const iosSummary: Summarise = ({ fullType, id, element, type }) => {
  const text = element.text('label') || (type === 'StaticText' ? element.text('value') : '')
  return {
    type: fullType,
    id: id === text ? undefined : id || undefined,
    accessibility: id || undefined,
    text: text || undefined,
  }
}

/** The system's own app answers for the home screen, the lock screen, its alerts and its banners. */
export function isSpringBoard(tree: UiTree): boolean {
  return tree.owner ? tree.owner === 'com.apple.springboard' : /^(SpringBoard)?$/.test(applicationOf(tree).id)
}

export function keyboardIn({ nodes }: UiTree): UiNode | undefined {
  return nodes.find(({ type, visible }) => type === 'Keyboard' && visible)
}

const types = {
  button: 'Button',
  link: 'Link',
  textbox: 'TextField SecureTextField SearchField TextView',
  checkbox: 'CheckBox',
  radio: 'RadioButton',
  switch: 'Switch Toggle',
  slider: 'Slider',
  combobox: 'PickerWheel',
  img: 'Image',
  list: 'Table CollectionView',
  row: 'Cell',
  dialog: 'Alert Sheet Popover',
}

export const iosRoles = [...Object.keys(types), 'table', 'listitem', 'heading']

const roles = new Map(
  Object.entries(types).flatMap(([role, names]) => names.split(' ').map((name) => [name, role] as const)),
)

/** iOS has no attribute for this. */
const takesTaps = /(Button|Cell|Link|Switch|Toggle|Field|TextView|Key|Tab|MenuItem|Slider|PickerWheel|Icon|CheckBox)$/
/** What UIKit and Flutter call the barrier behind a dialog, a menu or a popover. */
const barrierName = /^(PopoverDismissRegion|dismiss popup|Dismiss( context)? menu|Dismiss|Scrim|关闭菜单|纱罩)$/

function traitsOf(element: XmlElement, parent: UiNode | undefined, typed: readonly string[]): Traits {
  const fullType = element.get('type') ?? element.tag
  const type = fullType.startsWith(prefix) ? fullType.slice(prefix.length) : fullType
  const [name, label, hint] = [element.text('name'), element.text('label'), element.text('placeholderValue')]
  const shown = element.get('value') ?? ''
  const measure = (side: string): number => Number(element.get(side) ?? 0)
  const rect = { x: measure('x'), y: measure('y'), width: measure('width'), height: measure('height') }
  const role = roles.get(type)
  const editable = role === 'textbox'
  // An empty field gives its placeholder as its value.
  const value = editable ? (shown === hint ? '' : shown) : shown || undefined
  const isBarrier = barrierName.test(name) && parent !== undefined && areaOf(rect) > areaOf(screenOf(parent)) / 4
  // The source does not tell a text view that only shows text from one that takes it.
  const isProse = type === 'TextView' && !hint && !typed.some((text) => containsText(shown, text))
  // The app's name and the keyboard's keys are no text of the screen.
  const hasText = !editable && !isBarrier && type !== 'Application' && type !== 'Key'
  const visible = element.get('visible')
  const checked = checkedOf(type, shown)
  return {
    type,
    fullType,
    id: name,
    description: name,
    text: isProse ? shown : !hasText ? '' : type === 'StaticText' ? shown || label : label,
    joinsTexts: true,
    labels: label && !hasText ? [label] : undefined,
    hint,
    value,
    role: role ?? (element.get('traits')?.includes('Header') ? 'heading' : undefined),
    secondRole: type === 'Switch' ? 'checkbox' : type === 'Table' ? 'table' : spokenRoleOf(shown),
    marksRows: role === 'list',
    rect,
    visible: visible === undefined ? isInView(rect, parent) : visible === 'true',
    enabled: element.get('enabled') !== 'false',
    clickable: isBarrier || takesTaps.test(type),
    editable,
    password: type === 'SecureTextField',
    focused: false,
    scrolls: role === 'list' || type === 'ScrollView',
    checked,
  }
}

/** What a row out of view holds is listed at the table's corner. Other containers may be smaller than what they hold. */
function isInView(rect: Rect, parent: UiNode | undefined): boolean {
  if (!parent?.parent) return true
  for (let outer: UiNode | undefined = parent; outer; outer = outer.parent) {
    const clips = outer.scrolls || outer.type === 'Application'
    if ((clips || outer.type === 'Cell') && !outer.visible) return false
    if (clips) return overlap(rect, overlap(outer.rect, screenOf(outer)) ?? outer.rect) !== undefined
  }
  return areaOf(rect) > 0
}

function screenOf(node: UiNode): Rect {
  return (closest(node, ({ type }) => type === 'Application') ?? node).rect
}

/** A button that is only selected has the value 1, and otherwise none, so it cannot be told from any other button. */
function checkedOf(type: string, value: string): boolean | undefined {
  if (/^(Switch|Toggle|CheckBox|RadioButton)$/.test(type)) return value === '1'
  if (value === '' || !/^(Button|Cell|Other)$/.test(type)) return undefined
  // React Native spells the state out.
  const [, state] = /(?:^|, )(checked|unchecked)(?:,|$)/.exec(value) ?? []
  if (state) return state === 'checked'
  return type === 'Button' && /^[01]$/.test(value) ? value === '1' : undefined
}

/** React Native puts the roles that iOS lacks into the value. */
function spokenRoleOf(value: string): string | undefined {
  return /^(checkbox|radio)(?: button)?, /.exec(value)?.[1]
}

function applicationOf({ root }: UiTree): UiNode {
  return root.type === 'Application' ? root : (root.children[0] ?? root)
}

function modalIn(app: UiNode): Modal | undefined {
  const shown = app.tree.nodes.filter(({ visible }) => visible)
  const dialog = shown.findLast(({ role }) => role === 'dialog')
  if (dialog) return { kind: 'dialog', node: dialog }
  if (isSpringBoard(app.tree)) {
    const banner = shown.find(({ id }) => id === 'NotificationShortLookView')
    return banner ? { kind: 'banner', node: banner } : { kind: 'system', node: app }
  }
  // Under the Notification Center the app is still the active one, and has no windows.
  if (app.children.length === 0) return { kind: 'system', node: app }
  const marker = shown.find(
    ({ clickable, text, id }) => id === 'Sheet Grabber' || (clickable && text === '' && barrierName.test(id)),
  )
  const holdsMore = (node: UiNode): boolean =>
    shown.some((each) => each.start > node.start && each.start < node.end && each.text !== '' && each !== marker)
  const around = closest(marker, holdsMore)
  return around && { kind: 'dialog', node: around }
}

const dialect: Dialect = {
  hasId: () => false,
  hasClass: ({ type, fullType }, name) => type === name || fullType === name || /^(XCUIElementType)?Any$/.test(name),
  // WebDriverAgent's document has no AppiumAUT, and from an element it holds nothing above that.
  select(xpath, tree, container) {
    const top = container ?? applicationOf(tree)
    return selectNodes(xpath.replaceAll(`${prefix}Any`, '*'), 1, top, top)
  },
}
