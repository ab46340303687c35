/** A screen's views in the shape that Compose, Flutter or React Native gives them on Android. */
import type { Toolkit } from '../model/app-model'
import { flatten, makeView, type View } from '../model/view'

/** `root` is a screen's content, or a dialog's. */
export function inShapeOf(toolkit: Toolkit | undefined, root: View): View {
  if (toolkit === 'compose') return holding(root, 'androidx.compose.ui.platform.ComposeView', compose(root))
  if (toolkit === 'flutter') return holding(root, 'android.widget.FrameLayout', flutter(root))
  return toolkit === 'react-native' ? holding(root, 'android.widget.FrameLayout', reactNative(root)) : root
}

const plain = 'android.view.View'

/** The role is on an empty last child, the name on another child, and the state on the node around both. */
function compose(view: View): View {
  const { kind, text, label, hint } = view
  const drawn = { ...tagged(view), unordered: true, children: view.children.map(compose) }
  const caption = (words: string): View[] => (words ? [part(view, 'text', { kind: 'label', text: words })] : [])
  const merged = (role?: string): View => ({
    ...drawn,
    class: plain,
    text: '',
    label: undefined,
    options: undefined,
    children: [
      ...(label ? [part(view, 'description', { class: plain, label })] : []),
      ...caption(text),
      ...(role ? [part(view, 'role', { class: `android.widget.${role}` })] : []),
    ],
  })
  if (kind === 'button') return merged('Button')
  if (kind === 'checkbox') return merged('CheckBox')
  if (kind === 'chooser') return merged('Spinner')
  if (kind === 'switch') return merged()
  if (kind === 'field') return { ...drawn, hint: undefined, children: caption(hint ?? '') }
  return isGroup(view) ? { ...drawn, class: plain } : drawn
}

/** What it shows is in the description, and a row's texts are the lines of one. */
function flutter(view: View): View {
  const { kind, text, label, range } = view
  const drawn = { ...tagged(view), unordered: true, children: view.children.map(flutter) }
  if (kind === 'field' || kind === 'image' || kind === 'webview') return drawn
  if (kind === 'list') return { ...drawn, class: 'android.widget.ScrollView' }
  if (range) {
    const share = Math.round((100 * (range.value - range.min)) / (range.max - range.min))
    return { ...drawn, range: undefined, label: `${share}%` }
  }
  const lines = kind === 'row' ? view.children.filter((child) => child.kind === 'label' && child.visible) : []
  return {
    ...drawn,
    class: kind === 'chooser' ? 'android.widget.Button' : kind === 'label' || isGroup(view) ? plain : undefined,
    text: '',
    options: undefined,
    label: [label, text, ...lines.map((line) => line.text)].filter(Boolean).join('\n') || undefined,
    children: view.children.filter((child) => !lines.includes(child)).map(flutter),
  }
}

/** What can be pressed is a group, which repeats the texts inside it as its description. */
function reactNative(view: View): View {
  const { kind, text, label } = view
  const own = { ...tagged(view), children: view.children.map(reactNative) }
  if (kind === 'list') {
    const content = part(view, 'content', { children: own.children.filter(({ visible }) => visible) })
    const sideways = view.scroll?.direction === 'horizontal'
    return { ...own, class: `android.widget.${sideways ? 'Horizontal' : ''}ScrollView`, children: [content] }
  }
  if (kind !== 'button' && kind !== 'row') return isGroup(view) ? { ...own, class: 'android.view.ViewGroup' } : own
  const children = text ? [part(view, 'text', { kind: 'label', text })] : own.children
  const inside = children.flatMap(flatten).map((each) => each.text)
  return {
    ...own,
    class: 'android.view.ViewGroup',
    text: '',
    label: label ?? inside.filter(Boolean).join(', '),
    children,
  }
}

function isGroup({ kind }: View): boolean {
  return ['container', 'row', 'list', 'overlay', 'canvas'].includes(kind)
}

/** Their ids have no package. */
function tagged(view: View): View {
  return { ...view, id: undefined, testId: view.id ?? view.testId }
}

function part({ key, frame, visible }: View, name: string, fields: Partial<View>): View {
  return makeView({ key: `${key}:${name}`, kind: 'container', frame, visible, unordered: true, ...fields })
}

function holding({ key, frame }: View, host: string, content: View): View {
  const inner = makeView({ key: `${key}:host`, kind: 'container', class: host, frame, children: [content] })
  return makeView({ key: `${key}:content`, kind: 'container', frame, children: [inner] })
}
