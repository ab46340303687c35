// Finds out whether Java runs.
import { installCommand } from '../../system/install-advice'
import { findJava } from '../../system/java'
import { ask } from '../../system/ask-program'
import type { CheckedProfile } from './checked-profile'
import { broken, fine, type Finding } from './finding'

export async function examineJava(place: Pick<CheckedProfile, 'root' | 'env'>, job: string): Promise<Finding> {
  const java = findJava(place.env)
  const answer = java ? await ask([java, '-version'], place) : undefined
  if (answer && !answer.failure) return fine(`Java ${/version "([^"]+)"/.exec(answer.stderr)?.[1] ?? ''}, ${job}`)
  const state = answer ? `${java} does not start: ${answer.failure}` : 'it is not installed.'
  return broken(`Java is needed ${job}, and ${state}`, 'Install it:', installCommand('java'))
}
