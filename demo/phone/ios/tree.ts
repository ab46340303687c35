/** Puts the phone's screen into XCTest's dialect: one tree for the app, and one for the system. */
import type { NodeKind } from '../model/app-model'
import {
  centre,
  contains,
  flatten,
  intersect,
  makeView,
  type Point,
  type Rect,
  type Screen,
  type View,
} from '../model/view'
import { keyboardWindow } from './keyboard'
import { isA, makeSnapshot, type Snapshot } from './snapshot'
import { inShapeOf } from './toolkits'

/** Undefined while the app is not in front. */
export function appTree(screen: Screen): Snapshot | undefined {
  if (screen.showing === 'launcher') return undefined
  const convert = converter(screen, screen.root)
  if (screen.showing === 'file') return screen.root.children.map(convert)[0]
  const { toast, keyboard, popup, root, owner } = screen
  const banner = toast ? [makeView({ ...toast, kind: 'label' })] : []
  const field = flatten(root).find((view) => view.focused)
  const own = [inShapeOf(screen.toolkit, root), ...banner].map(convert)
  const alerts = isSystems(screen) ? [] : alertsOf(screen)
  // Flutter leaves out what its dialog's barrier covers.
  const content = alerts.length > 0 && screen.toolkit === 'flutter' ? alerts : [...own, ...alerts]
  const windows = [window('app', screen, content)]
  if (keyboard) windows.push(keyboardWindow(keyboard, root.frame, field, !popup))
  return application('app', owner?.name ?? '', screen, windows)
}

export function coveredTree(screen: Screen, appName: string): Snapshot {
  return application('app', appName, screen, [])
}

/** SpringBoard's: the home screen, the lock screen or the Notification Center, and a pop-up of the system. */
export function systemTree(screen: Screen): Snapshot {
  const { root, showing, cover } = screen
  const shown =
    showing === 'launcher' ? root.children.map((view): View => (cover ? view : { ...view, class: 'Icon' })) : []
  const content = [...shown.map(converter(screen, root)), ...(isSystems(screen) ? alertsOf(screen) : [])]
  const rect = { x: 8, y: 54, width: screen.size.width - 16, height: 80 }
  if (screen.banner)
    content.push(
      makeSnapshot('Other', { key: 'banner', rect, name: 'NotificationShortLookView', label: screen.banner }),
    )
  const main = window(cover ? 'cover' : 'system', screen, content)
  if (cover) main.name = 'SBCoverSheetWindow'
  return application('system', ' ', screen, [main])
}

/** Whether a pop-up shows that is SpringBoard's, and not the app's own alert. */
export function isSystems({ popup, popupKind }: Screen): boolean {
  return popup !== undefined && popupKind !== 'alert'
}

/** The part of a view that the keyboard leaves free. */
export function uncovered(view: View, { keyboard, size }: Screen): Rect | undefined {
  return intersect({ x: 0, y: 0, width: size.width, height: keyboard?.y ?? size.height }, view.visible)
}

function alertsOf(screen: Screen): Snapshot[] {
  const { popup } = screen
  if (!popup) return []
  const children = popup.children.map((line) => ({ ...line, id: undefined }))
  const frame = { x: 0, y: 0, ...screen.size }
  const barrier = makeView({ key: `${popup.key}:barrier`, kind: 'container', label: 'Dismiss', frame })
  const alert =
    screen.toolkit === 'flutter' && !isSystems(screen)
      ? makeView({ key: `${popup.key}:route`, kind: 'container', frame, children: [{ ...popup, children }, barrier] })
      : { ...popup, class: 'Alert', label: children[0]?.text, children }
  return [converter({ ...screen, popup: undefined, keyboard: undefined }, alert)(alert)]
}

function application(key: string, label: string, { size }: Screen, children: Snapshot[]): Snapshot {
  const rect = { x: 0, y: 0, ...size }
  return makeSnapshot('Application', { key, label, rect, children, hitPoint: () => centre(rect) })
}

function window(owner: string, { size }: Screen, children: Snapshot[]): Snapshot {
  const rect = { x: 0, y: 0, ...size }
  return makeSnapshot('Window', { key: `${owner}.window`, rect, children, hitPoint: () => centre(rect) })
}

function converter(screen: Screen, root: View): (view: View) => Snapshot {
  return function convert(view): Snapshot {
    const type = (view.source?.tag ?? view.class ?? usualType(view)).replace('XCUIElementType', '')
    const free = screen.popup ? undefined : uncovered(view, screen)
    const snapshot = makeSnapshot(type, {
      key: view.key,
      view,
      rect: view.frame,
      enabled: view.enabled,
      visible: view.source && !screen.popup ? view.visible !== undefined : free !== undefined,
      hasKeyboardFocus: view.focused && (screen.keyboard !== undefined || !root.node),
      hitPoint: () => free && reachablePoint(view, free, root),
      children: view.children.map(convert),
      ...(view.source ? asWritten(view.source.attributes) : wording(view)),
    })
    if (type === 'Button' && view.node && view.text && view.hasTitle !== false)
      snapshot.children.push(titleOf(snapshot, view.text))
    if (isA(snapshot, 'Table') && !view.source) misplaceUnseenContent(snapshot)
    return snapshot
  }
}

const types: Record<NodeKind | 'webview', string> = {
  webview: 'WebView',
  label: 'StaticText',
  button: 'Button',
  image: 'Image',
  field: 'TextField',
  switch: 'Switch',
  checkbox: 'Switch',
  slider: 'Slider',
  chooser: 'PickerWheel',
  container: 'Other',
  row: 'Cell',
  list: 'Table',
  overlay: 'Other',
  canvas: 'Other',
}

function usualType({ kind, password, scroll, children }: View): string {
  if (kind === 'field' && password) return 'SecureTextField'
  if (kind === 'list' && !children.some((child) => child.kind === 'row')) return 'ScrollView'
  return scroll?.direction === 'horizontal' ? 'CollectionView' : types[kind]
}

function wording(view: View): Partial<Snapshot> {
  const name = view.id ?? view.testId
  const label = view.label || view.text || undefined
  switch (view.kind) {
    case 'label':
      return { name, label, value: label }
    case 'switch':
    case 'checkbox':
      return { name, label, value: view.checked ? '1' : '0' }
    case 'chooser':
      return { name, label: view.label, value: view.text }
    case 'slider': {
      const { min = 0, max = 1, value = 0 } = view.range ?? {}
      return { name, label: view.label, value: `${Math.round((100 * (value - min)) / (max - min))}%` }
    }
    case 'row':
      return { name, label: label ?? flatten(view).find(({ kind }) => kind === 'label')?.text }
    case 'field': {
      const shown = view.password ? view.text.replace(/./gsu, '•') : view.text
      return { name, label: view.label ?? '', value: shown || view.hint, placeholderValue: view.hint ?? '' }
    }
    default:
      return { name, label, value: view.value }
  }
}

function asWritten({ name, label, value, placeholderValue, accessible }: Record<string, string>): Partial<Snapshot> {
  return { name, label, value, placeholderValue, ...(accessible && { accessible: accessible === 'true' }) }
}

/** In real page sources a button of the app holds its title once more, as a text. */
function titleOf(button: Snapshot, text: string): Snapshot {
  const { key, rect, visible, hitPoint, view } = button
  const margin = Math.max(0, Math.floor((rect.height - 22) / 2))
  return makeSnapshot('StaticText', {
    key: `${key}.title`,
    rect: { ...rect, y: rect.y + margin, height: rect.height - 2 * margin },
    label: text,
    value: text,
    accessible: false,
    parent: button,
    visible,
    hitPoint,
    view,
  })
}

/** In real page sources a cell out of sight has its true place, but all that it holds sits at the table's corner. */
function misplaceUnseenContent(table: Snapshot): void {
  const unseen = table.children.filter((cell) => isA(cell, 'Cell') && !cell.view?.visible)
  for (const content of unseen.flatMap((cell) => cell.children)) {
    content.rect = { ...content.rect, x: table.rect.x, y: table.rect.y }
  }
}

/** XCTest tries the middle, and then points near the corners. */
function reachablePoint(view: View, free: Rect, root: View): Point | undefined {
  const all = flatten(root)
  const position = all.findIndex(({ key }) => key === (view.partOf ?? view.key))
  const whole = all[position]
  const above = whole ? all.slice(position + flatten(whole).length).filter(({ clickable }) => clickable) : []
  const corners = [1, free.height - 2].flatMap((down) =>
    [1, free.width - 2].map((across) => ({ x: free.x + across, y: free.y + down })),
  )
  const isFree = (point: Point) => contains(free, point) && !above.some(({ visible }) => contains(visible, point))
  return [centre(free), ...corners].find(isFree)
}
