// The ways to point at a node of a web page.
import { withoutMarks } from '../../../core/names'
import { sameText } from '../../../core/text'
import { xpathLiteral } from '../../selectors/holes'
import { byField, byText, type Naming, type Way } from '../../nearest/naming'
import { descendantsOf, type Outline } from '../../nearest/outline'
import type { ScreenNode } from '../../screen-node'

export const webNaming: Naming = {
  noun: ({ role, type }) => role ?? type,
  // A node's accessible name need not come from aria-label, so it goes with `role` and never with `accessibility`.
  ways: (node) => [
    ...byField('testId', node, 'testId'),
    ...(generated.test(node.id ?? '') ? [] : byField('id', node, 'id')),
    ...byHeldText(node),
    // The text of a list box is whatever was last chosen, and so may be part of its name.
    ...(node.details?.kind === 'chooser'
      ? [...byLabel(node), ...byRole(node)]
      : [...byRole(node), ...byLabel(node), ...(node.type === 'select' ? [] : byText(node))]),
    ...byAttribute(node, 'name', ({ fieldName }) => fieldName),
    ...byAttribute(node, 'placeholder', ({ hint }) => hint),
    ...byAttribute(node, 'title', ({ details }) => details?.attributes.title),
    ...(node.role ? [] : byAttribute(node, 'aria-label', ({ details }) => details?.attributes['aria-label'])),
    ...(node.classes ?? []).filter(isSteady).map((name) => byClass(node, name)),
  ],
  lastResorts: (node, outline) => [
    ...byContainer(node, outline),
    ...byWords(node),
    { strategy: 'css', value: tag(node.type), matches: (other) => other.type === node.type },
  ],
}

/** Names that a framework makes up anew for each build or each render: `:r1:`, `ember412`, `css-1x9fk2`. */
const generated =
  /[:«]|_r_|\d{3}|\d[a-z]+\d|^(mui|mat-[a-z-]+|radix|headlessui[a-z-]*|ember|react-select|ui-id|ag|cdk-[a-z-]+|(\w+-)*v|pv_id|rc_[a-z]+|.*vaadin-[a-z-]+)[-_]?\d|^(css|sc|select2|choices)-|^mantine-[a-z\d]{9}\b/i

function isSteady(name = ''): boolean {
  return /^[a-z][\w-]*$/i.test(name) && !generated.test(name)
}

function tag(type: string): string {
  return type.replace(/[:.]/g, '\\$&')
}

function byRole({ role, accessibility }: ScreenNode): Way[] {
  if (!role || !accessibility || ['generic', 'none', 'presentation'].includes(role)) return []
  const matches = (other: ScreenNode): boolean =>
    other.role === role && sameText(other.accessibility ?? '', accessibility)
  return [{ strategy: 'role', value: role, name: accessibility, matches }]
}

function byLabel(node: ScreenNode): Way[] {
  const labelOf = ({ type, accessibility, details }: ScreenNode): string =>
    details?.label ?? (/^(input|select|textarea)$/.test(type) ? withoutMarks(accessibility ?? '') : '')
  const value = node.role === 'button' ? '' : labelOf(node)
  return value ? [{ strategy: 'label', value, matches: (other) => labelOf(other) === value }] : []
}

/** The name of a row is all of its cells, and changes with any of them. */
function byHeldText(node: ScreenNode): Way[] {
  const textsIn = (row: ScreenNode): string[] =>
    descendantsOf(row).flatMap(({ visible, text }) => (visible && text && text.length <= 60 ? text : []))
  const { role = '' } = node
  const text = /^(row|listitem|article)$/.test(role) ? textsIn(node).find((each) => /\p{L}/u.test(each)) : undefined
  const matches = (other: ScreenNode): boolean => other.role === role && textsIn(other).includes(text ?? '')
  return text ? [{ strategy: 'role', value: role, text, matches }] : []
}

function byAttribute(node: ScreenNode, attribute: string, read: (node: ScreenNode) => string | undefined): Way[] {
  const wanted = read(node)
  if (!wanted) return []
  const escaped = wanted
    .replace(/["\\]/g, '\\$&')
    .replace(/\p{Cc}/gu, (each) => `\\${each.charCodeAt(0).toString(16)} `)
  const value = `${tag(node.type)}[${attribute}="${escaped}"]`
  return [{ strategy: 'css', value, matches: (other) => other.type === node.type && read(other) === wanted }]
}

function byClass({ type }: ScreenNode, name: string): Way {
  const matches = (other: ScreenNode): boolean => other.type === type && other.classes?.includes(name) === true
  return { strategy: 'css', value: `${tag(type)}.${name}`, matches }
}

function byContainer(node: ScreenNode, outline: Outline): Way[] {
  const { id } = outline.ancestors(node).find((outer) => isSteady(outer.id)) ?? {}
  const matches = (other: ScreenNode): boolean =>
    other.type === node.type && outline.ancestors(other).some((outer) => outer.id === id)
  return id === undefined ? [] : [{ strategy: 'css', value: `#${id} ${tag(node.type)}`, matches }]
}

function byWords({ type, text }: ScreenNode): Way[] {
  if (!text || text.length > 80 || !/^[\w-]+$/.test(type)) return []
  const value = `//${type}[normalize-space()=${xpathLiteral(text)}]`
  return [{ strategy: 'xpath', value, matches: (other) => other.type === type && other.text === text }]
}
