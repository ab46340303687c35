/** A screen's views in the shape that SwiftUI, Flutter or React Native gives them on iOS. */
import type { Toolkit } from '../model/app-model'
import { flatten, intersect, knobOf, makeView, type View } from '../model/view'

export function inShapeOf(toolkit: Toolkit | undefined, root: View): View {
  if (toolkit === 'swiftui') return swiftUi(root)
  if (toolkit === 'flutter') return flutter(root)
  // A navigator and its screens nest this deep before the first view of the app.
  return toolkit === 'react-native' ? wrapped(reactNative(root), 48) : root
}

/** A toggle is a switch as wide as its row around the real one, and a list's cells have no labels. */
function swiftUi(view: View): View {
  const own = { ...view, hasTitle: false, children: view.children.map(swiftUi) }
  if (view.kind === 'list') return { ...own, class: 'CollectionView' }
  if (view.kind === 'row') {
    const button = part(view, 'button', { class: 'Button', label: wordsIn(view, ', '), children: own.children })
    return { ...own, kind: 'container', class: 'Cell', children: [button] }
  }
  if (view.kind !== 'switch' && view.kind !== 'checkbox') return own
  const [frame, { checked, enabled }] = [knobOf(view.frame), view]
  const knob = part(view, 'knob', { kind: 'switch', frame, visible: intersect(frame, view.visible), checked, enabled })
  return { ...own, children: [part(view, 'text', { kind: 'label', text: view.text }), knob] }
}

/** A row's texts are the lines of one label, and a list has only the rows in view. */
function flutter(view: View): View {
  const own = { ...view, hasTitle: false, children: view.children.map(flutter) }
  if (view.kind === 'list') return { ...own, class: 'ScrollView', children: own.children.filter((row) => row.visible) }
  if (view.kind !== 'row') return own
  const children = own.children.filter(({ kind }) => kind !== 'label')
  return { ...own, kind: 'label', text: wordsIn(view, '\n'), children }
}

/** Each container repeats the labels of all that it holds, and a row that can be pressed is one bare element. */
function reactNative(view: View): View {
  const own = { ...view, hasTitle: false, children: view.children.map(reactNative) }
  const label = view.label ?? wordsIn(view, ' ')
  const isPressable = view.kind === 'row' && !view.children.some(({ clickable }) => clickable)
  if (isPressable) return wrapped({ ...own, kind: 'container', label, children: [] }, 1)
  if (view.kind === 'list')
    return { ...own, class: 'ScrollView', children: [part(view, 'content', { label, children: own.children })] }
  if (view.kind === 'checkbox')
    return { ...own, kind: 'container', label, value: `checkbox, ${view.checked ? 'checked' : 'unchecked'}` }
  if (['container', 'overlay', 'row'].includes(view.kind)) return { ...own, kind: 'container', label }
  return view.kind === 'button' ? wrapped(own, 2) : own
}

function wrapped(view: View, times: number): View {
  const label = view.label ?? wordsIn(view, ' ')
  return times === 0 ? view : wrapped(part(view, 'wrapper', { label, children: [view] }), times - 1)
}

function wordsIn(view: View, between: string): string {
  const shown = flatten(view).filter(({ kind, node }) => kind !== 'field' && !node?.hidden)
  return shown.flatMap(({ text, label }) => text || label || []).join(between)
}

function part(whole: View, name: string, fields: Partial<View>): View {
  const { key, frame, visible } = whole
  return makeView({ key: `${key}:${name}`, kind: 'container', frame, visible, partOf: whole.partOf ?? key, ...fields })
}
