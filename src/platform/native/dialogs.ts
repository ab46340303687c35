// Answers a dialog, a menu or a sheet from its tree, whichever toolkit drew it.
import { isBackdrop, isEnabled } from '../../screen/controls'
import { answerAmong, asksAQuestion, buttonsOfDialog } from '../../screen/dialogs'
import { holdsPoint, type Point } from '../../screen/geometry'
import { motionOf } from '../../screen/motion'
import { spotOn } from '../../screen/spots'
import { descendantsOf, type UiNode, type UiTree } from '../../screen/tree'
import { StepFailure } from '../../core/failure'
import { quotedList, soon } from './effects'
import type { PhoneSession } from './session'

export interface DialogInput {
  tap(point: Point): Promise<unknown>
  fill(field: UiNode, text: string): Promise<unknown>
  /** The button that the platform itself marks as this answer. */
  marked?(dialog: UiNode, accept: boolean): UiNode | undefined
  /** Closes a dialog that has no button for that. */
  cancel?(dialog: UiNode): Promise<unknown>
}

export function dialogIn({ modal }: UiTree): UiNode | undefined {
  return modal?.kind === 'dialog' ? modal.node : undefined
}

/** False, with nothing done, while none shows. */
export async function answerDialog(
  { read }: PhoneSession,
  first: UiTree,
  input: DialogInput,
  accept: boolean,
  text?: string,
): Promise<boolean> {
  const dialog = dialogIn(first)
  if (!dialog) return false
  if (text !== undefined) {
    const field = descendantsOf(dialog).find(({ editable, visible }) => editable && visible)
    if (!field) throw new StepFailure('The alert has no field to type into.')
    await input.fill(field, text)
  }
  const buttonIn = (each: UiNode): UiNode | undefined => input.marked?.(each, accept) ?? buttonByWords(each, accept)
  if (!buttonIn(dialog)) return dismissWithoutButton(dialog, input, accept)
  let tree = first
  const spot = await soon(async () => {
    const earlier = tree
    const current = dialogIn((tree = await read(true)))
    const button = current && buttonIn(current)
    return button ? isEnabled(button) && motionOf(button, earlier) === 'at rest' && spotOn(button) : 'gone'
  })
  if (spot === 'gone') return false
  if (!spot || 'cover' in spot)
    throw new StepFailure(`The button that would ${accept ? 'accept' : 'dismiss'} the alert is disabled or covered.`)
  await input.tap(spot.point)
  return true
}

function buttonByWords(dialog: UiNode, accept: boolean): UiNode | undefined {
  const buttons = buttonsOfDialog(dialog)
  const label = answerAmong(
    buttons.map((each) => each.label),
    accept,
    asksAQuestion(dialog),
  )
  return buttons.find((each) => each.label === label)?.node
}

async function dismissWithoutButton(dialog: UiNode, input: DialogInput, accept: boolean): Promise<boolean> {
  const { nodes, bounds } = dialog.tree
  const content = descendantsOf(dialog).filter((node) => node.visible && !isBackdrop(node))
  const outside = [0.15, 0.85]
    .map((share) => ({ x: Math.round(bounds.width / 2), y: Math.round(bounds.height * share) }))
    .find((point) => !content.some(({ rect }) => holdsPoint(rect, point)))
  const hasBackdrop = nodes.some((node) => node.clickable && node.visible && isBackdrop(node))
  if (accept || !(input.cancel ?? (outside && hasBackdrop))) {
    const labels = buttonsOfDialog(dialog).map(({ label }) => label)
    const has = labels.length > 0 ? ` It has ${quotedList(labels)}.` : ''
    throw new StepFailure(
      `The alert has no button that would ${accept ? 'accept' : 'dismiss'} it.${has}\nTap one by its text.`,
    )
  }
  await (input.cancel?.(dialog) ?? (outside && input.tap(outside)))
  return true
}
