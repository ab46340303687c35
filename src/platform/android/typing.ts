// Puts text into an Android field.
import type { UiNode, UiTree } from '../../screen/tree'
import { isDriverError } from '../../webdriver/errors'
import { StepFailure } from '../../core/failure'
import { soon } from '../native/effects'
import type { PhoneSession } from '../native/session'
import { elementOf, tapOn } from './elements'

export async function enterText(phone: PhoneSession, field: UiNode, text: string, replace: boolean): Promise<void> {
  if (!replace && /^[ -~]+$/.test(text)) return press(phone, await focusOn(phone, field), text)
  // Android has no keys for other characters, so the whole value is set. A password reads back as a row of dots.
  if (!replace && field.password && field.value)
    throw new StepFailure('Android can add only ASCII characters to a password. Fill the field instead.')
  const whole = replace ? text : `${field.value ?? ''}${text}`
  // The server takes a backslash and an n at the end as an order to press Enter.
  const last = whole.endsWith('\\n') ? 1 : 0
  // Flutter drops what is set on a field without the focus, and the server reports success.
  const target = field.flutter || last ? await focusOn(phone, field) : field
  const elementId = await elementOf(phone, target)
  await phone
    .mobile('replaceElementValue', { elementId, text: whole.slice(0, whole.length - last) })
    .catch((error: unknown) => {
      throw !target.editable && isDriverError(error, 'invalid element state') ? noField(target) : error
    })
  if (last) await press(phone, { value: whole }, 'n')
}

/** Taps it unless it has the focus, and gives the field that then has. A box around a field passes the focus on. */
export async function focusOn(phone: PhoneSession, node: UiNode): Promise<UiNode> {
  if (node.focused) return node
  const before = focusedField(node.tree)
  await tapOn(phone, node)
  const hasMoved = async (): Promise<UiNode | undefined> => {
    const field = focusedField(await phone.read())
    return field && (!before || pathOf(field) !== pathOf(before)) ? field : undefined
  }
  const field = await soon(hasMoved, node.editable ? 3000 : 1000)
  if (node.editable && !field) throw new StepFailure('It was tapped, and did not take the focus.')
  // A view that draws itself may take keys without saying so.
  if (!field && /^((Image)?Button|TextView|ImageView)$/.test(node.type)) throw noField(node)
  return field ?? node
}

export function focusedField({ nodes }: UiTree): UiNode | undefined {
  return nodes.find(({ focused, editable }) => focused && editable)
}

function noField({ type }: UiNode): StepFailure {
  return new StepFailure(`It is a ${type}, and no text field.`)
}

/** A keyboard may move a field on the screen, but not in the tree. */
function pathOf({ parent, element, id, hint }: UiNode): string {
  return `${parent ? pathOf(parent) : ''}/${element.get('index')} ${id} ${hint}`
}

const endKey = '\uE010'

async function press({ driver }: PhoneSession, { value: held }: Pick<UiNode, 'value'>, text: string): Promise<void> {
  // A tap has put the caret in the middle.
  const actions = [...(held ? endKey : ''), ...text].flatMap((value) => [
    { type: 'keyDown', value },
    { type: 'keyUp', value },
  ])
  await driver.performActions([{ type: 'key', id: 'keyboard', actions }])
}
