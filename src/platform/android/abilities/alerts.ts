// An app's alerts and the system's prompts. The server's own commands miss an alert that has no title.
import type { AlertAbilities } from '../../abilities'
import { StepFailure } from '../../device'
import { type PhoneSession, isStale, unlessStale } from '../../native/handset'
import type { NativeNode } from '../../native/node'
import { anyOf, idOf, uiSelector } from '../selectors'
import { errorDialog, errorDialogIn } from '../trouble'

export function alertAbilities(phone: PhoneSession): AlertAbilities {
  async function showing(): Promise<NativeNode[] | undefined> {
    const nodes = await phone.find(parts).catch((error: unknown) => {
      if (isStale(error)) return phone.find(parts)
      throw error
    })
    const trouble = errorDialogIn(nodes)
    if (trouble) throw new StepFailure(trouble)
    return having(nodes, buttons) ? nodes : undefined
  }

  return {
    alert: async () =>
      (await showing())
        ?.filter((node) => words.test(idOf(node)))
        .sort(topFirst)
        .map(({ text }) => text)
        .join('\n'),
    async answerAlert(accept, text) {
      const nodes = await showing()
      if (!nodes) return false
      const button = (accept ? accepting : dismissing).map((id) => having(nodes, id)).find(Boolean)
      if (!button)
        throw new StepFailure(
          `The alert has no button that would ${accept ? 'accept' : 'dismiss'} it.\nTap one by its text.`,
        )
      if (text !== undefined) {
        const field = nodes.find(({ editable }) => editable)
        if (!field) throw new StepFailure('The alert has no field to type into.')
        if (!(await unlessStale(phone.mobile('replaceElementValue', { elementId: field.id, text })))) return false
      } else if (!button.enabled) return false
      return unlessStale(phone.driver.elementClick(button.id))
    },
  }
}

const words = /:id\/(alertTitle|permission_message)$|^android:id\/message$/
const buttons = /^android:id\/button\d$|:id\/permission_\w+_button$/
/** Android numbers the positive button 1, the negative 2 and the neutral 3. An only button closes the alert either way. */
const accepting = [/^android:id\/button1$/, /:id\/permission_allow\w*_button$/, /^android:id\/button3$/]
const dismissing = [/^android:id\/button2$/, /:id\/permission_deny\w*_button$/, /^android:id\/button[13]$/]

const parts = anyOf(
  uiSelector('.resourceIdMatches("android:id/(message|button[123])|.+:id/permission_(message|[a-z_]+_button)")'),
  uiSelector('.className("android.widget.EditText")'),
  errorDialog,
)

function having(nodes: readonly NativeNode[], id: RegExp): NativeNode | undefined {
  return nodes.find((node) => id.test(idOf(node)))
}

function topFirst(one: NativeNode, other: NativeNode): number {
  return one.rect.y - other.rect.y
}
