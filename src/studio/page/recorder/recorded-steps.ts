// Adds the step of an action to the feature, and takes the last one out again.
import type { Intent } from '../../recording/protocol'
import { server } from '../connection'
import { type Added, appendSteps, isUntouched, recordingPlace, removeSteps } from '../editor/appending'
import { saveLocatorFiles, settledPage, undoChange } from '../inspector/presence'
import { atom } from '../kit/atom'
import { toast } from '../kit/toasts'

/** The latest is last. `change` is what it did to a locator file. */
export const recorded = atom<readonly { readonly text: string; readonly added: Added; readonly change?: number }[]>([])
/** The variables of the passwords that were recorded, until the user has taken note of them. */
export const newSecrets = atom<readonly string[]>([])

/** Why no step can be recorded now. */
export function hindrance(place = recordingPlace()): string | undefined {
  if (!place) return 'Open a feature, and put the cursor in the scenario to record into.'
  return /^(en|zh)/.test(place.language)
    ? undefined
    : 'The built-in steps are English and Chinese, and this feature is neither.'
}

export async function record(intent: Intent, screen: string): Promise<void> {
  const problem = hindrance()
  if (problem) throw new Error(problem)
  const language = recordingPlace()?.language.startsWith('zh') ? 'zh' : 'en'
  await saveLocatorFiles()
  const last = recorded.value.at(-1)
  const list = last && lastList?.added === last.added && isUntouched(last.added) ? lastList : undefined
  lastList = undefined
  const setting = { screen, page: await settledPage(), language, scrolled, chooser: list?.chooser } as const
  const { kind, text, secret, scroll, change, chooser, isChoice } = await server.recording.record(intent, setting)
  const opening = isChoice && list?.byTap ? last : undefined
  if (opening) await removeSteps({ ...opening.added, first: opening.added.last })
  scrolled &&= !scroll && !/^(open|scroll to)/.test(intent.verb)
  if (secret) newSecrets.set([...new Set([...newSecrets.value, secret])])
  const lines = await appendSteps([...(scroll ? [{ kind: 'when', text: scroll } as const] : []), { kind, text }])
  const added = { ...lines, first: opening?.added.first ?? lines.first }
  recorded.set([
    ...recorded.value.filter((each) => each !== opening),
    { text, added, change: opening?.change ?? change },
  ])
  if (chooser) lastList = { chooser, added, byTap: intent.verb === 'tap' && !isChoice }
}

export function perform(intent: Intent, screen: string): Promise<void> {
  lastList = undefined
  return server.recording.perform(intent, screen)
}

export async function undoStep(): Promise<void> {
  const last = recorded.value.at(-1)
  if (!last) return
  recorded.set(recorded.value.slice(0, -1))
  await removeSteps(last.added)
  if (last.change !== undefined) await undoChange(last.change)
  toast(`Took out: ${last.text}\nThe app stays as the step left it.`)
}

/** The wheel has moved the page, which no step has said yet. */
export function noteScroll(): void {
  scrolled = true
}

let scrolled = false
/** The list that the last action has worked on. A choice from it takes the place of a tap that has only opened it. */
let lastList: { readonly chooser: string; readonly added: Added; readonly byTap: boolean } | undefined
