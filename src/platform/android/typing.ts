// Puts text into an Android field.
import { StepFailure } from '../device'
import type { PhoneSession } from '../native/handset'
import { isTrue, type NativeNode } from '../native/node'
import { ensure } from './abilities/outcomes'

export async function enterText(
  phone: PhoneSession,
  field: NativeNode,
  text: string,
  replace: boolean,
  flutter: boolean,
): Promise<void> {
  const { driver, mobile } = phone
  if (!replace && /^[ -~]+$/.test(text)) return press(phone, field, text)
  // Android has no keys for other characters, so the whole value is set. A password reads back as a row of dots.
  if (!replace && field.password && field.value)
    throw new StepFailure('Android can add only ASCII characters to a password. Fill the field instead.')
  const whole = replace ? text : `${field.value ?? ''}${text}`
  // Flutter drops what is set on a field without the focus, and the server reports success.
  if (flutter) {
    await driver.elementClick(field.id)
    await ensure(
      async () => isTrue(await driver.getElementAttribute(field.id, 'focused')),
      'It was tapped, and did not take the focus.',
    )
  }
  // The server takes a backslash and an n at the end as an order to press Enter.
  const last = whole.endsWith('\\n') ? 1 : 0
  await mobile('replaceElementValue', { elementId: field.id, text: whole.slice(0, whole.length - last) })
  if (last) await press(phone, { ...field, value: whole }, 'n')
}

const endKey = '\uE010'

async function press({ driver }: PhoneSession, field: NativeNode, text: string): Promise<void> {
  await driver.elementClick(field.id)
  // The tap has put the caret in the middle.
  const actions = [...(field.value ? endKey : ''), ...text].flatMap((value) => [
    { type: 'keyDown', value },
    { type: 'keyUp', value },
  ])
  await driver.performActions([{ type: 'key', id: 'keyboard', actions }])
}
