// Which profiles a scenario runs on.
import type { Pickle } from '@cucumber/messages'
import { SuiteError } from '../../core/mistake'
import { type Platform, platforms } from '../../suite/model'
import type { ProfileReading } from '../../suite/profiles/read'
import { type Placement, platformsTagged } from '../../core/run-id'
import { didYouMean } from '../../core/spelling'

export type Profiles = ReadonlyMap<string, ProfileReading>

/** A tagged platform is placed on the profile of its name even if there is none, so that nothing is dropped unseen. */
export function placer(profiles: Profiles, on: readonly string[]): (pickle: Pick<Pickle, 'tags'>) => Placement[] {
  const named = [...new Set(on)].map((written) => {
    const profile = profiles.has(written) ? written : written.replace(/^@|^.*[\\/]|\.ya?ml$/gi, '')
    const reading = profiles.get(profile)
    if (!reading)
      throw new SuiteError({
        cause: `There is no profile "${written}" in profiles/.`,
        remedy: didYouMean(profile, profiles.keys(), 'The profiles are'),
      })
    if (!reading.platform) throw new SuiteError(...reading.mistakes)
    return { profile, platform: reading.platform }
  })
  const own = (platform: Platform): Placement => ({ platform, profile: platform })
  const everywhere = platforms.filter((platform) => profiles.has(platform)).map(own)
  return ({ tags }) => {
    const tagged = platformsTagged(tags)
    if (tagged.length > 0)
      return named.length > 0 ? named.filter(({ platform }) => tagged.includes(platform)) : tagged.map(own)
    if (named.length > 0 || everywhere.length > 0) return named.length > 0 ? named : everywhere
    const [other] = profiles.keys()
    const remedy = other
      ? `Name one, as in --on ${other}, or add profiles/web.yaml, android.yaml or ios.yaml.`
      : 'Create profiles/web.yaml with the line "platform: web", or android.yaml or ios.yaml likewise.'
    throw new SuiteError({
      cause: 'No profile is named after a platform, so a scenario without a platform tag has nowhere to run.',
      remedy,
    })
  }
}
