// An app's dialogs, menus and sheets, and the system's prompts. The server's own commands know only an AlertDialog.
import { wordsOfDialog } from '../../../screen/dialogs'
import { descendantsOf, type UiNode, type UiTree } from '../../../screen/tree'
import type { AlertAbilities } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import { answerDialog, type DialogInput, dialogIn } from '../../native/dialogs'
import { ensure } from '../../native/effects'
import { isStale, type PhoneSession } from '../../native/session'
import { tapAt } from '../elements'
import { errorDialogIn } from '../screen'
import { enterText } from '../typing'

export function alertAbilities(phone: PhoneSession): AlertAbilities {
  async function read(): Promise<UiTree> {
    const tree = await phone.read()
    const trouble = errorDialogIn(tree)
    if (trouble) throw new StepFailure(trouble)
    return tree
  }
  const input: DialogInput = {
    tap: (point) => tapAt(phone, point),
    fill: (field, text) => enterText(phone, field, text, true),
    marked: markedButton,
    // The back key does nothing to a dialog that cannot be cancelled.
    async cancel(dialog) {
      await phone.driver.back()
      phone.acted()
      const words = wordsOfDialog(dialog)
      const hasGone = async (): Promise<boolean> => {
        const current = dialogIn(await phone.read())
        return !current || wordsOfDialog(current) !== words
      }
      await ensure(
        hasGone,
        'The alert has no button that would dismiss it, and the back key did not.\nTap one by its text.',
      )
    },
  }
  return {
    async alert() {
      const dialog = dialogIn(await read())
      return dialog && wordsOfDialog(dialog)
    },
    answerAlert: async (accept, text) =>
      answerDialog(phone, await read(), input, accept, text).catch((error: unknown) => {
        if (isStale(error)) return false
        throw error
      }),
  }
}

/** Android numbers the positive button 1, the negative 2 and the neutral 3. An only button closes the alert either way. */
const accepting = [/^android:id\/button1$/, /:id\/permission_allow\w*_button$/, /^android:id\/button3$/]
const dismissing = [/^android:id\/button2$/, /:id\/permission_deny\w*_button$/, /^android:id\/button[13]$/]

function markedButton(dialog: UiNode, accept: boolean): UiNode | undefined {
  const nodes = descendantsOf(dialog).filter(({ visible }) => visible)
  return (accept ? accepting : dismissing).map((wanted) => nodes.find(({ id }) => wanted.test(id))).find(Boolean)
}
