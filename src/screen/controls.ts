// Puts nodes together into controls: what a person takes for one thing, with one name, one state and one text.
import { containsText, normalise } from '../core/text'
import { areaOf, onOneLine, type Rect } from './geometry'
import { around, closest, descendantsOf, innermost, outermost, type UiNode, withDescendants } from './tree'

/** It holds something that a person sets. */
export function isInput({ editable, checked, role }: UiNode): boolean {
  return editable || checked !== undefined || role === 'slider' || role === 'combobox'
}

export function isInteractive(node: UiNode): boolean {
  return node.clickable || node.role === 'button' || isInput(node)
}

/** Something that takes taps on most of the screen, to close a dialog or the keyboard, is no control. */
export function isBackdrop(node: UiNode): boolean {
  return !isInput(node) && areaOf(node.rect) > areaOf(node.tree.bounds) / 2
}

/** The outer node of the control that a node is part of. Undefined for plain text and containers. */
export function controlOf(node: UiNode): UiNode | undefined {
  const owner = closest(node, (each) => isInteractive(each) || each.scrolls)
  return owner && isInteractive(owner) && (owner === node || !isBackdrop(owner)) ? owner : undefined
}

/** A label is disabled with the button around it, and a wrapper with the one control that fills it. */
export function isEnabled(node: UiNode): boolean {
  const inner = isInteractive(node) ? undefined : only(outermost(descendantsOf(node).filter(isInteractive)))
  if (inner && !inner.enabled && areaOf(inner.rect) > areaOf(node.rect) / 2) return false
  const decider = closest(node, (each) => !each.enabled || isInteractive(each) || each.scrolls)
  return !decider || decider.enabled || (decider !== node && (decider.scrolls || isBackdrop(decider)))
}

/** The field, switch or slider that a node is, holds, lies in or names. Undefined unless there is just one. */
export function inputOf(node: UiNode): UiNode | undefined {
  const control = controlOf(node)
  if (control && isInput(control)) return control
  for (const scope of [node, control ?? node]) {
    const inputs = inputsAmong(descendantsOf(scope))
    // A field may have a switch that shows the password.
    const fields = inputs.filter(({ editable }) => editable)
    if (inputs.length > 0) return only(fields.length > 0 ? fields : inputs)
  }
  if (control || node.text === '') return undefined
  const nearby = inputsAmong(around(node, node.parent?.parent ?? node.parent ?? node))
  return only(nearby.filter((input) => isNameless(input) && labelBeside(input) === node))
}

/** The part of an input that answers a tap: a SwiftUI toggle is a switch as wide as its row, around the real one. */
export function knobOf(input: UiNode): UiNode {
  if (input.checked === undefined) return input
  return innermost(withDescendants(input).filter(({ role, visible }) => visible && role === input.role))[0] ?? input
}

/** What it is called by itself, or by the text in it. */
export function ownNamesOf(node: UiNode): string[] {
  const { description, text, hint, labels = [], editable } = node
  const inner = textsIn(node)
  // A Compose field holds its label, and then a placeholder or a suffix.
  return [description, ...labels, text, hint, ...(editable ? inner : [inner.join('\n')])].filter(Boolean)
}

/** An iOS identifier is a name to a locator, and none to a person. */
export function isNameless(node: UiNode): boolean {
  return node.text === '' && !node.labels?.length && ownNamesOf(node).every((name) => name === node.id)
}

/** The text that a person reads as the label of an input: the nearest on its line, or else just above it. */
export function labelBeside(input: UiNode): UiNode | undefined {
  const { rect } = input
  const control = input.parent && controlOf(input.parent)
  for (let [scope, levels] = [input.parent, 3]; scope && levels > 0; [scope, levels] = [scope.parent, levels - 1]) {
    const nearby = around(input, scope).filter((each) => each.visible && isNear(each.rect, rect))
    const texts = nearby.filter(
      (each) => each.text !== '' && each.children.length === 0 && controlOf(each) === control && !isInput(each),
    )
    const beside = texts.filter((each) => onOneLine(each.rect, rect))
    const [before, behind] = [
      beside.filter((each) => each.rect.x < rect.x),
      beside.filter((each) => each.rect.x > rect.x),
    ]
    const leftmost = (nodes: UiNode[]): UiNode | undefined => nodes.toSorted((a, b) => a.rect.x - b.rect.x)[0]
    // Of a title and its summary, the title comes first.
    const nearestBefore = before.toSorted((a, b) => b.rect.x - a.rect.x)[0]
    const label = /^(checkbox|radio)$/.test(input.role ?? '')
      ? (leftmost(behind) ?? nearestBefore)
      : input.checked === undefined
        ? (nearestBefore ?? texts.findLast((each) => isJustAbove(each.rect, rect)))
        : (titleAbove(nearestBefore) ?? leftmost(behind))
    if (label) return label
  }
  return undefined
}

/** All that is written on it and in it, each text once. `shows` may know more of a node than the source does. */
export function readingOf(node: UiNode, shows: (node: UiNode) => boolean = ({ visible }) => visible): string {
  if (node.editable) return node.value ?? ''
  const read = (each: UiNode): string[] => {
    const own = shows(each) && !iconOrBlank.test(each.text) ? each.text : ''
    const inner = each.children.flatMap(read)
    if (each.editable && !own) return shows(each) ? [each.value ?? '', ...inner].filter(Boolean) : []
    if (own === '') return inner
    // A row repeats some of its labels, or all of them, and may add to them.
    if (!descendantsOf(each).some(({ text }) => text !== '' && containsText(own, text))) return [own, ...inner]
    return addsToParts(each) ? [own, ...inner.filter((text) => !containsText(own, text))] : inner
  }
  return read(node).join('\n') || node.text
}

/** Such as `the Button "Log in"`. It never holds what was typed. */
export function describe(node: UiNode): string {
  const name = normalise(node.text || node.description || node.hint || (textsIn(node)[0] ?? ''))
  return `the ${node.type}${name ? ` "${name.length > 80 ? `${name.slice(0, 80)}…` : name}"` : ''}`
}

/** Icon fonts use the private characters. */
const iconOrBlank = /^[\s\p{Co}]*$/u

function addsToParts(node: UiNode): boolean {
  const parts = descendantsOf(node).flatMap(({ text, hint, value = '', labels = [] }) => [text, hint, value, ...labels])
  const rest = parts.reduce((left, part) => left.replace(normalise(part), ''), normalise(node.text))
  return /[\p{L}\p{N}]/u.test(rest)
}

function inputsAmong(nodes: readonly UiNode[]): UiNode[] {
  return outermost(nodes.filter((each) => each.visible && isInput(each)))
}

/** Without those of other controls in it. An icon's description stands for its text. */
function textsIn({ children }: UiNode): string[] {
  return children.flatMap((child) => {
    if (!child.visible || isInteractive(child)) return []
    const own = child.text || (child.description === child.id ? '' : child.description)
    return iconOrBlank.test(own) ? textsIn(child) : [own]
  })
}

function only<T>([first, other]: readonly T[]): T | undefined {
  return other ? undefined : first
}

function isNear(one: Rect, input: Rect): boolean {
  return one.y < input.y + input.height && one.y + one.height > input.y - input.height
}

function isJustAbove(label: Rect, input: Rect): boolean {
  const gap = input.y - label.y - label.height
  const shared = Math.min(label.x + label.width, input.x + input.width) - Math.max(label.x, input.x)
  return shared > 0 && gap >= -2 && gap <= Math.min(label.height, input.height) / 2
}

/** A switch may stand beside the summary under its title. */
function titleAbove(label: UiNode | undefined): UiNode | undefined {
  const siblings = label?.parent?.children ?? []
  const [first] = siblings
  return first && siblings.length === 2 && first.text !== '' && first.rect.x === label?.rect.x ? first : label
}
