// The profiles that the watcher installs builds on.
import { SuiteError } from '../../core/mistake'
import type { Profile } from '../../suite/model'
import { readProfiles } from '../../suite/profiles/read'
import { didYouMean } from '../../core/spelling'
import { readVariables } from '../../suite/variables'
import { isMobile } from '../../suite/yaml/values'

/** With no names, those called after a phone's platform. Only the mistakes of `platform`'s own profiles count. */
export function chosenProfiles(root: string, names: readonly string[], platform?: 'android' | 'ios'): Profile[] {
  const all = readProfiles(root, readVariables(root, process.env).variables)
  const wanted = names.length > 0 ? [...new Set(names)] : ['android', 'ios'].filter((name) => all.has(name))
  if (wanted.length === 0)
    throw new SuiteError({
      cause: 'There is no profiles/android.yaml or profiles/ios.yaml to install a build on.',
      remedy: 'Write one, or name another profile with --on.',
    })
  return wanted.flatMap((name) => {
    const reading = all.get(name)
    if (!reading)
      throw new SuiteError({
        cause: `There is no profile "${name}".`,
        remedy: didYouMean(name, all.keys(), 'The profiles are'),
      })
    if (reading.platform && !isMobile(reading.platform))
      throw new SuiteError({
        cause: `An APK or IPA cannot be installed on the ${reading.platform} profile "${name}".`,
        remedy: 'Name profiles of Android or iOS.',
      })
    if (platform ? reading.platform !== platform : names.length === 0) return []
    if (!reading.profile) throw new SuiteError(...reading.mistakes)
    return [reading.profile]
  })
}
