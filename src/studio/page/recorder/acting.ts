// Carries out what the user does on the screen, and while recording adds its step to the feature.
import type { NodeView } from '../../inspecting/protocol'
import type { Intent } from '../../recording/protocol'
import { server } from '../connection'
import { appendStep, recordingPlace } from '../editor/appending'
import { saveLocatorFiles, settledPage } from '../inspector/presence'
import { atom } from '../kit/atom'
import { complain } from '../kit/toasts'
import { entering, refresh, screen } from '../screen/live'

export type Mode = 'inspect' | 'use' | 'record'

export const mode = atom<Mode>('inspect')
export const working = atom(false)
export const lastStep = atom<string | undefined>(undefined)
/** The variables of the passwords that were recorded, until the user has taken note of them. */
export const newSecrets = atom<readonly string[]>([])

/** One at a time: a second click would be on a screen that is about to change. */
export async function act(intent: Intent): Promise<void> {
  const shown = screen.value
  if (!shown || working.value) return
  working.set(true)
  entering.set(undefined)
  try {
    await (mode.value === 'record' ? record(intent, shown.id) : server.recording.perform(intent, shown.id))
  } catch (error) {
    complain(error)
  }
  await refresh()
  working.set(false)
}

/** A field or a list box asks for its value first. */
export function touch(node: NodeView): void {
  if (node.control === 'field' || node.control === 'chooser') entering.set(node)
  else void act({ verb: 'tap', node: node.at })
}

/** Why no step can be recorded now. */
export function hindrance(place = recordingPlace()): string | undefined {
  if (!place) return 'Open a feature, and put the cursor in the scenario to record into.'
  return /^(en|zh)/.test(place.language)
    ? undefined
    : 'The built-in steps are English and Chinese, and this feature is neither.'
}

async function record(intent: Intent, screen: string): Promise<void> {
  const problem = hindrance()
  if (problem) throw new Error(problem)
  const language = recordingPlace()?.language.startsWith('zh') ? 'zh' : 'en'
  await saveLocatorFiles()
  const { kind, text, secret } = await server.recording.record(intent, { screen, page: await settledPage(), language })
  lastStep.set(text)
  if (secret) newSecrets.set([...new Set([...newSecrets.value, secret])])
  await appendStep(kind, text)
}
