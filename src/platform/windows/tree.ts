// WinAppDriver's page source as a tree of controls, and what a person reads in one.
import type { Element } from '@xmldom/xmldom'
import { sameText } from '../../core/text'
import type { ScreenNode } from '../screen-node'
import type { Rect } from '../surface'

export interface Control {
  /** The control type, such as `Button`. */
  readonly type: string
  readonly name: string
  readonly visible: boolean
  /** From the corner of the app's window. */
  readonly rect: Rect
  /** All that lies in it, in document order. */
  readonly inside: readonly Control[]
  readonly children: readonly Control[]
  readonly element: Element
}

export function readTree(xml: string): Control {
  const { DOMParser } = module.require('@xmldom/xmldom') as typeof import('@xmldom/xmldom')
  const parser = new DOMParser({ onError: () => undefined, normalizeLineEndings: (source) => source })
  const root = parser.parseFromString(xml.replace(/^[\s\ufeff]+/, ''), 'text/xml').documentElement
  if (!root) throw new Error('The page source is empty.')
  return controlOf(root)
}

/** Empty when the control lacks it. */
export function property({ element }: Control, name: string): string {
  return element.getAttribute(name) ?? ''
}

export function is(control: Control, name: string): boolean {
  return property(control, name) === 'True'
}

export function withInside(control: Control): Control[] {
  return [control, ...control.inside]
}

export function hasFocus(control: Control): boolean {
  return withInside(control).some((each) => is(each, 'HasKeyboardFocus'))
}

export function isField({ type }: Control): boolean {
  return type === 'Edit' || type === 'Document'
}

/** Its name, where that is written on it. The name of a field, an image or a row of labels is for screen readers. */
export function caption(control: Control): string {
  const { type, name } = control
  if (type === 'Text') return name
  if (type === 'Group') return /^Win(32|Form)$/.test(property(control, 'FrameworkId')) ? name : ''
  if (!captioned.test(type)) return ''
  // An item of a tree or a menu holds the items below it, whose labels are not its own.
  const labels = control.children.filter((child) => child.type === 'Text')
  return labels.length === 0 || labels.some((label) => label.visible && sameText(label.name, name)) ? name : ''
}

/** All that is written on it and in it. */
export function reading(control: Control): string {
  const own = control.visible ? caption(control) : ''
  const inner = control.children.map(reading).filter((text) => !iconOrBlank.test(text))
  return (inner.some((text) => sameText(text, own)) ? inner : [own, ...inner]).filter(Boolean).join('\n')
}

export function screenNodeOf(control: Control): ScreenNode {
  return {
    // Suggestions know a field by the ending of its type.
    role: isField(control) ? 'textbox' : undefined,
    ...summaryOf(control),
    visible: control.visible,
    clickable: captioned.test(control.type),
    details: {
      rect: control.rect,
      attributes: Object.fromEntries([...control.element.attributes].map(({ name, value }) => [name, value])),
      editable: isField(control),
      password: is(control, 'IsPassword'),
    },
    children: control.children.map(screenNodeOf),
  }
}

export function summaryOf(control: Control): Pick<ScreenNode, 'type' | 'id' | 'accessibility' | 'text'> {
  return {
    type: control.type,
    id: property(control, 'AutomationId') || undefined,
    accessibility: control.name || undefined,
    text: caption(control) || undefined,
  }
}

const captioned = /^((Split|Radio)?Button|CheckBox|Hyperlink|ToolTip|(List|Menu|Tab|Tree|Data|Header)Item)$/

/** Icon fonts use the private characters. */
const iconOrBlank = /^[\s\p{Co}]*$/u

function controlOf(element: Element): Control {
  const measure = (name: string): number => Number(element.getAttribute(name)) || 0
  const rect = { x: measure('x'), y: measure('y'), width: measure('width'), height: measure('height') }
  const children = [...element.childNodes]
    .filter((child) => child.nodeType === child.ELEMENT_NODE)
    .map((child) => controlOf(child as Element))
  return {
    type: element.tagName,
    name: element.getAttribute('Name') ?? '',
    visible: element.getAttribute('IsOffscreen') !== 'True' && rect.width > 0 && rect.height > 0,
    rect,
    inside: children.flatMap(withInside),
    children,
    element,
  }
}
