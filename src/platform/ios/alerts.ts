// Reads and answers the app's alerts and the system's prompts.
import { normalise } from '../../core/text'
import type { AlertAbilities } from '../abilities'
import { StepFailure } from '../device'
import type { PhoneSession } from '../native/handset'
import type { App } from './app'
import { comesToHold } from './effect'
import { beforeAnswering } from './permissions'
import { orFail, unlessRefused } from './refusals'
import { ofType } from './selectors'

export function alertAbilities(phone: PhoneSession, app: App): AlertAbilities {
  const { driver, mobile } = phone
  return {
    alert: () => unlessRefused(noAlert, driver.getAlertText()),
    async answerAlert(accept, text) {
      const labels = (await unlessRefused(noAlert, mobile('alert', { action: 'getButtons' }))) as string[] | undefined
      if (!labels) return false
      const alert = (await phone.find(alerts)).at(-1)
      if (alert && labels.some((label) => denies.test(normalise(label)))) await beforeAnswering(phone, app, alert.text)
      if (text !== undefined) await orFail('The alert did not take the text', driver.sendAlertText(text))
      const answer = mobile('alert', { action: accept ? 'accept' : 'dismiss', buttonLabel: buttonFor(accept, labels) })
      if ((await orFail('The alert was not answered', unlessRefused(noAlert, answer))) === undefined) return false
      // A tap on a button that is disabled is no error.
      if (await comesToHold(async () => !(await phone.find(alerts)).some(({ id }) => id === alert?.id))) return true
      throw new StepFailure(`The alert is still there after its button was tapped. It has: ${labels.join(', ')}.`)
    },
  }
}

const noAlert = /^no such alert:/
const alerts = ofType('Alert', 'Sheet')

const allows = [/^(Allow While Using App|使用 ?App ?时允许)$/, /^(Allow|Allow Full Access|OK|允许|允许完全访问|好)$/]
const denies = /^(Don't Allow|Ask App Not to Track|不允许|要求 ?App ?不跟踪)$/
const cancels = /^(Cancel|Not Now|No|取消)$/i

/**
 * WebDriverAgent goes by place: the last button accepts. But where three are stacked, as in the prompt for the
 * location, the last one refuses. Undefined leaves the choice to it.
 */
function buttonFor(accept: boolean, labels: readonly string[]): string | undefined {
  const first = (words: RegExp): string | undefined => labels.find((label) => words.test(normalise(label)))
  const refusing = first(denies) ?? first(cancels)
  if (!accept) return refusing
  return allows.map(first).find(Boolean) ?? (refusing && labels.find((label) => label !== refusing))
}
