// The broad sort of control that a node is, or that a word in a name or a selector speaks of.
import type { ScreenNode } from '../screen-node'

export type Kind = 'switch' | 'field' | 'button' | 'link' | 'image' | 'row' | 'list' | 'text'

/** Endings of type names, roles and tags. The first that fits counts. */
const endings: readonly (readonly [Kind, RegExp])[] = [
  ['switch', /(switch|switchcompat|toggle|togglebutton|checkbox|radio|radiobutton)$/],
  ['field', /(edittext|field|input|textarea|textbox|searchbox|combobox|autocompletetextview)$/],
  ['button', /(button|btn)$/],
  ['link', /(^a|link)$/],
  ['image', /(image|imageview|^img|^svg|icon)$/],
  ['row', /(cell|^row|^tr|^li|listitem)$/],
  ['list', /(recyclerview|listview|collectionview|table|^list|^ul|^ol)$/],
  ['text', /(textview|statictext|^label|^text|^p|^span|^h\d|heading|^title)$/],
]

export function kindOf({ role, type }: ScreenNode): Kind | undefined {
  return kindNamed(role ?? '') ?? kindNamed(type)
}

export function kindNamed(word: string): Kind | undefined {
  const lower = word.toLowerCase()
  return endings.find(([, ending]) => ending.test(lower))?.[0]
}
