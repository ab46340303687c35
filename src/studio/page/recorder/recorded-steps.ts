// Adds the step of an action to the feature, and takes the last one out again.
import type { Intent } from '../../recording/protocol'
import { server } from '../connection'
import { type Added, appendSteps, recordingPlace, removeSteps } from '../editor/appending'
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
  const setting = { screen, page: await settledPage(), language, scrolled } as const
  const { kind, text, secret, scroll, change } = await server.recording.record(intent, setting)
  scrolled &&= !scroll && !/^(open|scroll to)/.test(intent.verb)
  if (secret) newSecrets.set([...new Set([...newSecrets.value, secret])])
  const added = await appendSteps([...(scroll ? [{ kind: 'when', text: scroll } as const] : []), { kind, text }])
  recorded.set([...recorded.value, { text, added, change }])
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
