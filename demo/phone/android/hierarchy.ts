/** The phone's screen as Android's accessibility tree, which the page source prints and every selector searches. */
import type { NodeKind } from '../model/app-model'
import type { Phone } from '../model/phone'
import { makeView, type Rect, type Screen, type View } from '../model/view'
import { dialogWindow } from './dialogs'
import type { Settings } from './settings'
import { inShapeOf } from './toolkits'

export const launcherPackage = 'com.android.launcher3'
export const toastClass = 'android.widget.Toast'

export interface AndroidNode {
  key: string
  tag: string
  /** As in the page source, and in its order. */
  attributes: Record<string, string>
  /** Absent for the `hierarchy` element and for a toast. */
  view?: View
  parent?: AndroidNode
  children: AndroidNode[]
}

export interface Hierarchy {
  /** The `hierarchy` element: its children are the windows that the settings ask for, then a recent toast. */
  top: AndroidNode
  windows: AndroidNode[]
  activeWindow?: AndroidNode
}

export function hierarchyOf(phone: Phone, settings: Settings): Hierarchy {
  const screen = phone.screen()
  const all = windowsOf(screen, phone.app.id)
  const activeWindow = all.findLast((window) => window.key !== 'keyboard')
  const windows = all.filter(
    (window) => settings.enableMultiWindows || window === activeWindow || isFile(window, screen),
  )
  const size = { width: String(screen.size.width), height: String(screen.size.height) }
  const rotation = screen.size.width > screen.size.height ? '1' : '0'
  const attributes = screen.root.source?.attributes ?? { index: '0', class: 'hierarchy', rotation, ...size }
  const toast = settings.enableNotificationListener ? toastNode(phone, windows.length) : []
  return {
    top: { key: 'hierarchy', tag: 'hierarchy', attributes, children: [...windows, ...toast] },
    windows,
    activeWindow,
  }
}

/** The node and all below it, in document order. */
export function subtree(node: AndroidNode): AndroidNode[] {
  return [node, ...node.children.flatMap(subtree)]
}

export function isDisplayed(node: AndroidNode): boolean {
  return node.attributes.displayed !== 'false'
}

/** The children that the page source and XPath know. */
export function listedChildren(node: AndroidNode, settings: Settings): AndroidNode[] {
  if (depthOf(node) >= settings.snapshotMaxDepth) return []
  return node.children.filter((child) => settings.allowInvisibleElements || isDisplayed(child) || child.view?.source)
}

export function boundsOf({ view }: AndroidNode): Rect {
  return view?.visible ?? view?.frame ?? { x: 0, y: 0, width: 0, height: 0 }
}

/** The server keeps a toast for this long after it appears, however long the screen shows it. */
const toastMemoryMs = 3500

const classes: Record<NodeKind, string> = {
  label: 'android.widget.TextView',
  button: 'android.widget.Button',
  image: 'android.widget.ImageView',
  field: 'android.widget.EditText',
  switch: 'android.widget.Switch',
  checkbox: 'android.widget.CheckBox',
  slider: 'android.widget.SeekBar',
  chooser: 'android.widget.Spinner',
  container: 'android.view.ViewGroup',
  row: 'android.widget.LinearLayout',
  list: 'androidx.recyclerview.widget.RecyclerView',
  overlay: 'android.widget.FrameLayout',
  canvas: 'android.view.View',
  webview: 'android.webkit.WebView',
}

function depthOf({ parent, view }: AndroidNode): number {
  return parent ? depthOf(parent) + 1 : Number(view !== undefined)
}

function isFile(window: AndroidNode, screen: Screen): boolean {
  return window.view?.source !== undefined && !screen.popup
}

function windowsOf(
  { showing, root, keyboard, popup, popupKind = 'system', owner, cover, toolkit }: Screen,
  appId: string,
): AndroidNode[] {
  const windows =
    showing === 'file'
      ? root.children.map((view, index) => toNode(view, index, ''))
      : [
          toNode(
            decorated(inShapeOf(toolkit, root)),
            0,
            owner?.id ?? (cover ? 'com.android.systemui' : launcherPackage),
          ),
        ]
  if (keyboard) {
    const view = makeView({ key: 'keyboard', kind: 'container', class: classes.overlay, frame: keyboard })
    windows.push(toNode(view, 0, 'com.android.inputmethod.latin'))
  }
  if (popup) {
    const dialog = dialogWindow(popup, popupKind, appId, toolkit, root.frame)
    windows.push(toNode(decorated(dialog.view), 0, dialog.owner))
  }
  return windows
}

/** Wraps a screen in the layouts that Android puts around every window's content. */
function decorated(root: View): View {
  const wrap = (name: string, layout: string, child: View) =>
    makeView({ key: `${root.key}:${name}`, kind: 'container', class: layout, frame: root.frame, children: [child] })
  const content = { ...root, class: classes.overlay, id: 'android:id/content' }
  return wrap('window', classes.overlay, wrap('decor', classes.row, content))
}

function toNode(view: View, index: number, appId: string, parent?: AndroidNode): AndroidNode {
  const attributes = view.source?.attributes ?? attributesOf(view, index, appId, parent)
  const tag = view.source?.tag ?? (attributes.class ?? '').replace(/[$@#&]+/g, '.')
  const node: AndroidNode = { key: view.key, tag, attributes, view, parent, children: [] }
  // A recycling list has no views at all for the rows that are out of sight.
  const attached = view.kind === 'list' ? view.children.filter((row) => row.visible) : view.children
  // A Spinner shows its choice in a view inside it.
  const choice = view.options
    ? [
        makeView({
          key: `${view.key}:choice`,
          kind: 'label',
          id: 'android:id/text1',
          text: view.text,
          frame: view.frame,
          visible: view.visible,
        }),
      ]
    : []
  node.children = [...attached, ...choice].map((child, position) => toNode(child, position, appId, node))
  return node
}

function attributesOf(view: View, index: number, appId: string, parent?: AndroidNode): Record<string, string> {
  const { kind, id, node } = view
  const { x, y, width, height } = view.visible ?? view.frame
  const showingHint = kind === 'field' && view.text === '' && view.hint !== undefined
  const values = {
    index,
    package: appId,
    class: view.class ?? classes[kind],
    text: showingHint ? view.hint : textOf(view),
    'content-desc': view.label,
    'resource-id': id === undefined ? view.testId : id.includes(':id/') ? id : `${appId}:id/${id}`,
    checkable: kind === 'switch' || kind === 'checkbox',
    checked: view.checked,
    clickable: view.clickable,
    enabled: view.enabled,
    focusable: view.clickable || kind === 'list',
    focused: view.focused,
    'long-clickable': kind === 'field' || node?.longPress !== undefined,
    password: view.password,
    scrollable: (view.scroll?.max ?? 0) > 0,
    selected: false,
    bounds: `[${x},${y}][${x + width},${y + height}]`,
    displayed: view.visible !== undefined,
    hint: view.hint,
    'a11y-important': !['container', 'canvas'].includes(kind) || view.clickable,
    'screen-reader-focusable': false,
    'input-type': kind === 'field' ? (view.password ? 129 : 1) : undefined,
    'drawing-order': parent && !view.unordered ? index + 1 : 0,
    'showing-hint': showingHint,
    'text-entry-key': false,
    multiline: node?.maxLength === undefined ? undefined : false,
    dismissable: false,
    'a11y-focused': false,
    heading: false,
    'live-region': 0,
    'context-clickable': false,
    'max-text-length': node?.maxLength,
    'content-invalid': false,
    'is-collection': (kind === 'list' && !view.class?.endsWith('ScrollView')) || undefined,
    'is-collection-item': parent?.attributes['is-collection'],
  }
  const present = Object.entries(values).filter(([, value]) => value !== undefined)
  return Object.fromEntries(present.map(([name, value]) => [name, String(value)]))
}

function textOf({ text, password, range, options }: View): string {
  if (range) return range.value.toFixed(1)
  return options ? '' : password ? '•'.repeat(text.length) : text
}

function toastNode(phone: Phone, index: number): AndroidNode[] {
  const toast = phone.lastToast()
  if (!toast || toast.age > toastMemoryMs) return []
  // The server makes this node up, and always gives it the package of Settings.
  const about = { package: 'com.android.settings', class: toastClass, text: toast.text, displayed: 'true' }
  return [{ key: toast.key, tag: toastClass, attributes: { index: String(index), ...about }, children: [] }]
}
