// WinAppDriver's page source as a tree.
import { sameText } from '../../core/text'
import {
  closest,
  descendantsOf,
  type Dialect,
  isInside,
  type Traits,
  type UiNode,
  UiTree,
  withDescendants,
} from '../../screen/tree'
import { readXml, type XmlElement } from '../../screen/xml'
import { selectNodes } from '../../screen/xpath'
import type { Summarise } from '../native/matches'

/** Its root is the window, from whose corner all places are measured. */
export function windowsTree(xml: string): UiTree {
  return new UiTree(readXml(xml), dialect, traitsOf)
}

/** Empty when the control lacks it. */
export function property({ element }: UiNode, name: string): string {
  return element.get(name) ?? ''
}

export function hasFocus(node: UiNode): boolean {
  return withDescendants(node).some(({ focused }) => focused)
}

/** A dialog has words and a button. The pop-up of a list may be called modal too, and has its items elsewhere. */
export function dialogOver(node: UiNode): UiNode | undefined {
  const holds = (outer: UiNode, wanted: string): boolean => descendantsOf(outer).some(({ type }) => type === wanted)
  const dialog = descendantsOf(node.tree.root).findLast(
    (each) => each.visible && property(each, 'IsModal') === 'True' && holds(each, 'Text') && holds(each, 'Button'),
  )
  return closest(node, (each) => each === dialog) ? undefined : dialog
}

export const windowsSummary: Summarise = ({ type, id, description, text, editable }) => ({
  type,
  id: id || undefined,
  accessibility: description || undefined,
  text: text || undefined,
  // Suggestions know a field by the ending of its type.
  ...(editable && { role: 'textbox' }),
})

const types = {
  button: 'Button SplitButton',
  textbox: 'Edit Document',
  checkbox: 'CheckBox',
  radio: 'RadioButton',
  slider: 'Slider',
  combobox: 'ComboBox',
  img: 'Image',
  link: 'Hyperlink',
  list: 'List',
  listitem: 'ListItem',
  menuitem: 'MenuItem',
  tab: 'TabItem',
  treeitem: 'TreeItem',
  table: 'Table DataGrid',
  row: 'DataItem',
  heading: 'HeaderItem',
}

export const windowsRoles = [...Object.keys(types), 'switch', 'dialog']

const roles = new Map(
  Object.entries(types).flatMap(([role, names]) => names.split(' ').map((name) => [name, role] as const)),
)

const captioned = /^((Split|Radio)?Button|CheckBox|Hyperlink|ToolTip|(List|Menu|Tab|Tree|Data|Header)Item)$/

function traitsOf(element: XmlElement): Traits {
  const { tag: type } = element
  const is = (flag: string): boolean => element.get(flag) === 'True'
  const measure = (name: string): number => Number(element.get(name)) || 0
  const rect = { x: measure('x'), y: measure('y'), width: measure('width'), height: measure('height') }
  const toggle = element.text('ToggleState')
  const role = type === 'Window' && is('IsModal') ? 'dialog' : roles.get(type)
  const isList = /^(List|Tree|Table|DataGrid)$/.test(type)
  return {
    type,
    fullType: type,
    id: element.text('AutomationId'),
    description: element.text('Name'),
    text: captionOf(element),
    hint: '',
    role,
    secondRole: type === 'Button' && toggle ? 'switch' : undefined,
    marksRows: true,
    rect,
    visible: !is('IsOffscreen') && rect.width > 0 && rect.height > 0,
    enabled: element.get('IsEnabled') !== 'False',
    clickable: captioned.test(type),
    editable: role === 'textbox',
    password: is('IsPassword'),
    focused: is('HasKeyboardFocus'),
    scrolls:
      isList ||
      element.get('ClassName') === 'ScrollViewer' ||
      is('VerticallyScrollable') ||
      is('HorizontallyScrollable'),
    checked: type === 'RadioButton' ? is('IsSelected') : toggle ? /^(On|1)$/.test(toggle) : undefined,
  }
}

/** Its name, where that is written on it. The name of a field, an image or a row of labels is for screen readers. */
function captionOf(element: XmlElement): string {
  const [{ tag, children }, name] = [element, element.text('Name')]
  if (tag === 'Text') return name
  if (tag === 'Group') return /^Win(32|Form)$/.test(element.text('FrameworkId')) ? name : ''
  if (!captioned.test(tag)) return ''
  // An item of a tree or a menu holds the items below it, whose labels are not its own.
  const labels = children.filter((child) => child.tag === 'Text')
  const says = (label: XmlElement): boolean => label.get('IsOffscreen') !== 'True' && sameText(label.text('Name'), name)
  return labels.length === 0 || labels.some(says) ? name : ''
}

const dialect: Dialect = {
  hasId: () => false,
  hasClass: (node, name) => node.type === name || property(node, 'ClassName') === name,
  select: (xpath, { root }, container) =>
    selectNodes(xpath, 1, root, container ?? root).filter((node) => !container || isInside(node, container)),
}
