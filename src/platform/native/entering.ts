// Makes sure that text which is sent to a phone has a field to go into.
import { now, sleep } from '../../core/clock'
import { isDriverError } from '../../webdriver/errors'
import { StepFailure } from '../device'
import type { NativeNode } from './node'

type Focused = () => Promise<NativeNode | undefined>

/** The focus follows a tap by a moment. */
export async function focusedField(focused: Focused): Promise<NativeNode> {
  for (const deadline = now() + 3000; ; await sleep(50)) {
    const last = now() > deadline
    const field = await focused()
    if (field) return field
    if (last) throw new StepFailure('It was tapped, and no text field took the focus.')
  }
}

/** Keys for a button or a label are no error to the phone. They count only if its tap gave some field the focus. */
export async function intoField(
  node: NativeNode,
  text: string,
  sending: Promise<void>,
  focused: Focused,
): Promise<void> {
  if (node.editable || !/^((Image)?Button|StaticText|TextView|Image(View)?)$/.test(node.type)) return sending
  const refusal = new StepFailure(`It is a ${node.type}, and no text field.`)
  await sending.catch((error: unknown) => {
    throw isDriverError(error, 'invalid element state') ? refusal : error
  })
  // Enter may have ended the editing.
  if (!text.includes('\n') && !(await focused())) throw refusal
}
