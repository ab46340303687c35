// Reads a dialog, a menu or a sheet of any toolkit: what it says, and which button accepts or dismisses it.
import { normalise } from '../core/text'
import { controlOf, isBackdrop, isInput, isInteractive, ownNamesOf } from './controls'
import { onOneLine } from './geometry'
import { descendantsOf, innermost, type UiNode } from './tree'

/** Its title and message. A menu has only its items. */
export function wordsOfDialog(dialog: UiNode): string {
  const texts = innermost(descendantsOf(dialog).filter(({ visible, text }) => visible && text !== ''))
  const plain = texts.filter((node) => !controlOf(node))
  return (plain.length > 0 ? plain : texts).map(({ text }) => text).join('\n')
}

/** It has words of its own and its buttons side by side, unlike a menu or a sheet, whose items are choices. */
export function asksAQuestion(dialog: UiNode): boolean {
  const [first, second] = buttonsOfDialog(dialog).map(({ node }) => node.rect)
  const hasWords = descendantsOf(dialog).some((node) => node.visible && node.text !== '' && !controlOf(node))
  return hasWords && (!first || !second || onOneLine(first, second))
}

export function buttonsOfDialog(dialog: UiNode): { readonly node: UiNode; readonly label: string }[] {
  const isButton = (node: UiNode): boolean => node.visible && isInteractive(node) && !isInput(node) && !isBackdrop(node)
  return innermost(descendantsOf(dialog).filter(isButton)).flatMap((node) => {
    const label = node.text || ownNamesOf(node).at(-1)
    return label && !dragHandle.test(label) ? [{ node, label }] : []
  })
}

/**
 * The label that answers so, by its words. Of two that say nothing known, the last accepts, as every toolkit's
 * guidelines have it. Undefined where that would be a guess.
 */
export function answerAmong(labels: readonly string[], accept: boolean, isQuestion = true): string | undefined {
  const first = (words: RegExp): string | undefined => labels.find((label) => words.test(normalise(label)))
  const refusing = first(denies) ?? first(cancels)
  const accepting = accepts.map(first).find(Boolean)
  const [meant, opposite] = accept ? [accepting, refusing] : [refusing, accepting]
  if (meant !== undefined || labels.length > 2) return meant
  if (labels.length === 2 && opposite) return labels.find((label) => label !== opposite)
  // An only button that says OK closes the dialog either way, but one that says Delete dismisses nothing.
  if (labels.length === 1 && !accept) return opposite
  return isQuestion ? labels.at(accept ? -1 : 0) : undefined
}

export function isRefusalOfPermission(label: string): boolean {
  return denies.test(normalise(label))
}

const accepts = [
  /^(Allow While Using App|While using the app|使用 ?App ?时允许)$/i,
  /^(Allow|Allow Full Access|OK|Yes|Confirm|Continue|Accept|Agree|允许|允许完全访问|好|是|确定|确认)$/i,
]
const denies = /^(Don't Allow|Deny|Ask App Not to Track|不允许|拒绝|要求 ?App ?不跟踪)$/i
const cancels = /^(Cancel|Not Now|No|No,? thanks|(Maybe )?Later|Close|Dismiss|取消|否|关闭|稍后)$/i
const dragHandle = /^(Drag handle|Sheet Grabber)$/i
