// The UiAutomator2 server's page source as a tree, whether views, Compose, Flutter or React Native drew it.
import { isBackdrop } from '../../screen/controls'
import { areaOf, overlap, type Rect } from '../../screen/geometry'
import {
  closest,
  descendantsOf,
  type Dialect,
  isInside,
  type Modal,
  type Traits,
  type UiNode,
  UiTree,
} from '../../screen/tree'
import { readXml, type XmlElement } from '../../screen/xml'
import { selectNodes } from '../../screen/xpath'
import { outlineOf, type Summarise } from '../native/matches'
import type { ScreenNode } from '../screen-node'

export interface AndroidApp {
  readonly appId?: string
  /** The profile says that Flutter draws it, whatever its shape. */
  readonly flutter?: boolean
  readonly maxDepth?: number
}

export function androidTree(xml: string, app: AndroidApp = {}): UiTree {
  const tree = new UiTree(readXml(xml), dialectOf(app), traitsOf)
  const windows = tree.root.children.filter(({ type }) => type !== 'Toast')
  if (areaOf(tree.bounds) === 0) tree.bounds = windows[0]?.rect ?? tree.bounds
  tree.toast = tree.root.children.find(({ type }) => type === 'Toast')?.element.get('text')
  for (const node of tree.nodes) takeRoleFromMarker(node)
  for (const window of windows) markFlutter(window, app.flutter === true)
  const front = frontOf(windows, tree.bounds, app.appId)
  tree.owner = front?.element.get('package')
  tree.modal = front && modalIn(front)
  if (tree.nodes.some(({ depth }) => depth >= (app.maxDepth ?? Infinity))) tree.cutAt = app.maxDepth
  return tree
}

export function androidScreen(xml: string): ScreenNode {
  return outlineOf(androidTree(xml).root, androidSummary)
}

export const androidSummary: Summarise = ({ fullType, id, description, text, value }) => ({
  type: fullType,
  id: id || undefined,
  accessibility: description || undefined,
  text: value || text || undefined,
})

/** What Android says of an app that has crashed or hangs. The buttons' ids tell in any language. */
export function errorDialogIn({ nodes }: UiTree): string | undefined {
  if (!nodes.some(({ id }) => id.startsWith('android:id/aerr_'))) return undefined
  const title = nodes.find(({ id }) => id.endsWith(':id/alertTitle'))?.text
  const what = nodes.some(({ id }) => id === 'android:id/aerr_wait') ? 'is not responding' : 'has crashed'
  return `Android says that an app ${what}${title ? `: "${title}"` : ''}.`
}

/** The classes of each role. A view reports the class of Android's that it extends. */
const classes = {
  button: 'Button ImageButton',
  textbox: 'EditText AutoCompleteTextView MultiAutoCompleteTextView',
  checkbox: 'CheckBox',
  radio: 'RadioButton',
  switch: 'Switch SwitchCompat ToggleButton',
  slider: 'SeekBar RatingBar',
  combobox: 'Spinner',
  img: 'ImageView',
  list: 'ListView GridView RecyclerView ExpandableListView',
  table: 'TableLayout',
  row: 'TableRow',
}

export const androidRoles = [...Object.keys(classes), 'listitem', 'heading', 'dialog']

const roles = new Map(
  Object.entries(classes).flatMap(([role, names]) => names.split(' ').map((name) => [name, role] as const)),
)

/** Material's sheets take every tap on them, and do not say so. */
const sheetId = /:id\/design_bottom_sheet$/
const dialogId =
  /^android:id\/button[123]$|:id\/(alertTitle|select_dialog_listview|touch_outside|permission_\w+_button|mtrl_calendar_frame)$/
/** What Flutter and Compose call the barrier behind a dialog, a menu or a sheet, and Flutter the dialog itself. */
const barrierName = /^(Dismiss|Dismiss menu|Scrim|Close sheet|关闭|关闭菜单|纱罩|关闭工作表)$/
const dialogName = /^(Alert|Dialog|Popup menu|Bottom [Ss]heet|提醒|对话框|弹出菜单|底部动作条)$/

function traitsOf(element: XmlElement): Traits {
  const fullType = element.get('class') ?? element.tag
  const type = fullType.slice(fullType.lastIndexOf('.') + 1)
  const is = (flag: string): boolean => element.get(flag) === 'true'
  const [shown, hint, id] = [element.text('text'), element.text('hint'), element.text('resource-id')]
  const editable = /EditText|AutoComplete/.test(type)
  const bounds = element.get('bounds')
  const rect = rectOf(bounds ?? `0,0 ${element.get('width')},${element.get('height')}`)
  const [checkable, scrolls] = [is('checkable'), is('scrollable')]
  return {
    type,
    fullType,
    id,
    description: element.text('content-desc'),
    // An empty field gives its hint as its text.
    text: editable || type === 'Toast' ? '' : shown,
    hint: hint || (editable && is('showing-hint') ? shown : ''),
    value: editable ? (shown === hint || is('showing-hint') ? '' : (element.get('text') ?? '')) : undefined,
    role:
      roles.get(type) ??
      (editable ? 'textbox' : undefined) ??
      (type.endsWith('Spinner') ? 'combobox' : type.endsWith('SeekBar') ? 'slider' : undefined) ??
      (is('heading') ? 'heading' : sheetId.test(id) ? 'dialog' : undefined) ??
      // Compose has no class for a switch.
      (checkable && type === 'View' ? 'switch' : is('is-collection') ? 'list' : undefined),
    marksRows: type === 'TableLayout',
    rect,
    visible:
      element.get('displayed') !== 'false' && type !== 'Toast' && (!bounds || (rect.width > 0 && rect.height > 0)),
    enabled: element.get('enabled') !== 'false',
    // A list is "clickable" for the sake of its rows.
    clickable: is('clickable') && roles.get(type) !== 'list',
    editable,
    password: is('password'),
    focused: is('focused'),
    scrolls,
    checked: checkable ? is('checked') : undefined,
    drawingOrder: Number(element.get('drawing-order') ?? 0),
    joinsTexts: false,
    flutter: false,
  }
}

/** From `[left,top][right,bottom]`. */
function rectOf(bounds: string): Rect {
  const found = /(-?\d+),(-?\d+)\D+?(-?\d+),(-?\d+)/.exec(bounds) ?? [0, 0, 0, 0, 0]
  const [x, y] = [Number(found[1]), Number(found[2])]
  return { x, y, width: Number(found[3]) - x, height: Number(found[4]) - y }
}

/** Compose puts a control's role on an empty last child, which takes no taps and is never disabled. */
function takeRoleFromMarker(node: UiNode): void {
  const marker = markerOf(node)
  if (!marker) return
  if (!node.editable) node.role = marker.role
  marker.role = undefined
}

function markerOf({ type, editable, children, rect }: UiNode): UiNode | undefined {
  const last = type === 'View' || editable ? children.at(-1) : undefined
  if (!last || !/^(Button|CheckBox|RadioButton|Switch|Spinner)$/.test(last.type)) return undefined
  const isEmpty = last.children.length === 0 && !last.text && !last.description && !last.id && !last.clickable
  return isEmpty && last.checked === undefined && areaOf(last.rect) >= areaOf(rect) / 4 ? last : undefined
}

/**
 * A plain View has children only where a toolkit draws them itself. Flutter, unlike Compose and web views, gives none of
 * them a text: what it shows is in the description, and a field's label is in the hint.
 */
function markFlutter(node: UiNode, isKnown: boolean): void {
  if (!isKnown && /^(WebView|ComposeView)$/.test(node.type)) return
  if (!isKnown && (node.type !== 'View' || node.children.length === 0)) {
    for (const child of node.children) markFlutter(child, false)
    return
  }
  // A map, an advert or a web view inside it is made of ordinary views.
  const drawn = (each: UiNode): UiNode[] =>
    !isKnown && /Layout$|^(ViewGroup|WebView)$/.test(each.type) ? [] : [each, ...each.children.flatMap(drawn)]
  const nodes = drawn(node)
  if (!isKnown && nodes.some((each) => (each.type === 'TextView' && each.text !== '') || markerOf(each))) return
  for (const each of nodes) {
    const { description, editable, hint, type, clickable } = each
    const isPicture = type === 'ImageView' && !clickable && !description.includes('\n')
    const isUnseen = barrierName.test(description)
      ? isBarrier(each)
      : dialogName.test(description) && each.end > each.start + 1
    each.flutter = each.joinsTexts = true
    if (!each.text && !isPicture && !isUnseen) each.text = editable ? hint : description
  }
}

function isBarrier({ rect, tree, type }: UiNode): boolean {
  return type === 'View' && rect.width >= 0.9 * tree.bounds.width && rect.height > tree.bounds.height / 10
}

/** The source has only the window in front, unless the setting `enableMultiWindows` adds the bars and the keyboard. */
function frontOf(windows: readonly UiNode[], screen: Rect, appId?: string): UiNode | undefined {
  const ofApps = windows.filter(({ element, rect }) => {
    const owner = element.get('package') ?? ''
    return !/inputmethod|keyboard/.test(owner) && (owner !== systemUi || areaOf(rect) > areaOf(screen) / 2)
  })
  const own = ofApps.find(({ element }) => element.get('package') === appId)
  return ofApps.find(({ rect }) => isFloating(rect, screen)) ?? own ?? ofApps[0] ?? windows[0]
}

const systemUi = 'com.android.systemui'

function modalIn(window: UiNode): Modal | undefined {
  if (window.element.get('package') === systemUi) return { kind: 'system', node: window }
  const isDialogPart = (node: UiNode): boolean =>
    node.visible &&
    (dialogId.test(node.id) ||
      (node.description !== '' && node.text === '' && isNamedAsModal(node)) ||
      dialogName.test(node.element.get('pane-title') ?? ''))
  return isFloating(window.rect, window.tree.bounds) ||
    descendantsOf(window).some(isDialogPart) ||
    isReactNativeModal(window)
    ? { kind: 'dialog', node: window }
    : undefined
}

/** Its window fills the screen, but lacks the frame of an activity, and all that it shows is on one card or sheet. */
function isReactNativeModal(window: UiNode): boolean {
  const nodes = descendantsOf(window)
  if (nodes.some(({ id }) => id.endsWith(':id/action_bar_root'))) return false
  const { bounds } = window.tree
  const content = nodes.filter((node) => node.visible && (node.text !== '' || (node.clickable && !isBackdrop(node))))
  const last = content.at(-1)
  const card = last && closest(content[0], (node) => isInside(last, node))
  if (card?.type !== 'ViewGroup' || card.clickable || !content.some(({ clickable }) => clickable)) return false
  return card.rect.y > 0.15 * bounds.height && card.rect.height < 0.8 * bounds.height
}

function isNamedAsModal(node: UiNode): boolean {
  return barrierName.test(node.description)
    ? isBarrier(node)
    : node.flutter === true && dialogName.test(node.description)
}

/** An app's own window may leave the system's bars free, or share the screen with another app. */
function isFloating(window: Rect, screen: Rect): boolean {
  const { width, height, y } = overlap(window, screen) ?? window
  return (width < 0.97 * screen.width && height < 0.9 * screen.height) || y > 0.15 * screen.height
}

function dialectOf({ appId }: AndroidApp): Dialect {
  return {
    hasId: ({ id, element }, wanted) => id.endsWith(wanted) && id === `${appId ?? element.get('package')}:id/${wanted}`,
    hasClass: ({ type, fullType }, name) =>
      name.includes('.') ? fullType === name || fullType === `android.widget${name}` : type === name,
    // From an element the server searches a document whose root that is.
    select: (xpath, { root }, container) =>
      selectNodes(xpath, 2, container ?? root).filter((node) => node !== root && node.type !== 'Toast'),
  }
}
