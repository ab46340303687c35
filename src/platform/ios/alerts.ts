// Reads and answers the app's alerts and the system's prompts, and the dialogs that a toolkit draws itself.
import { answerAmong, isRefusalOfPermission, wordsOfDialog } from '../../screen/dialogs'
import type { UiTree } from '../../screen/tree'
import type { AlertAbilities } from '../abilities'
import { StepFailure } from '../../core/failure'
import { answerDialog, type DialogInput, dialogIn } from '../native/dialogs'
import { quotedList, soon } from '../native/effects'
import type { PhoneSession } from '../native/session'
import type { App } from './app'
import { elementFor, find, ofType, predicateFor } from './elements'
import type { Keyboard } from './keyboard'
import { beforeAnswering } from './permissions'
import { orFail, unlessRefused } from './refusals'

/** The driver's own commands come first, since they see the system's alerts whatever the settings. */
export function alertAbilities(phone: PhoneSession, app: App, keyboard: Keyboard): AlertAbilities {
  const { driver, mobile } = phone
  // An app that has crashed has no tree, and no dialog. Only a full source tells a dialog's words from those behind it.
  const read = (): Promise<UiTree | undefined> =>
    unlessRefused(
      /is not running/,
      phone.read().then((tree) => (dialogIn(tree) ? phone.read(true) : tree)),
    )
  const input: DialogInput = {
    tap: ({ x, y }) => mobile('tap', { x, y }),
    async fill(field, text) {
      const element = elementFor(field, await find(phone, predicateFor([field])))
      if (!element) throw new StepFailure('The alert did not take the text: its field has gone.')
      await keyboard.enter(element.id, text, field.value !== '')
    },
  }
  return {
    async alert() {
      const text = await unlessRefused(noAlert, driver.getAlertText())
      const tree = text === undefined ? await read() : undefined
      const dialog = tree && dialogIn(tree)
      return dialog ? wordsOfDialog(dialog) : text
    },
    async answerAlert(accept, text) {
      const labels = (await unlessRefused(noAlert, mobile('alert', { action: 'getButtons' }))) as string[] | undefined
      if (!labels) {
        const tree = await read()
        // One of the system's own kind that has only just come is left to the next try.
        const isDrawn = tree && !/^(Alert|Sheet)$/.test(dialogIn(tree)?.type ?? '')
        return isDrawn ? answerDialog(phone, tree, input, accept, text) : false
      }
      const alert = (await find(phone, alerts)).at(-1)
      if (alert && labels.some(isRefusalOfPermission)) await beforeAnswering(phone, app, alert.name)
      if (text !== undefined) await orFail('The alert did not take the text', driver.sendAlertText(text))
      const answer = mobile('alert', { action: accept ? 'accept' : 'dismiss', buttonLabel: buttonFor(accept, labels) })
      if ((await orFail('The alert was not answered', unlessRefused(noAlert, answer))) === undefined) return false
      // A tap on a button that is disabled is no error.
      if (await soon(async () => !(await find(phone, alerts)).some(({ id }) => id === alert?.id))) return true
      throw new StepFailure(`The alert is still there after its button was tapped. It has ${quotedList(labels)}.`)
    },
  }
}

const noAlert = /^no such alert:/
const alerts = ofType('Alert', 'Sheet')

/**
 * WebDriverAgent goes by place: the last button accepts. But where three are stacked, as in the prompt for the
 * location, the last one refuses. Undefined leaves the choice to it.
 */
function buttonFor(accept: boolean, labels: readonly string[]): string | undefined {
  const refusing = answerAmong(labels, false, false)
  if (!accept) return refusing
  return answerAmong(labels, true, false) ?? (refusing && labels.find((label) => label !== refusing))
}
