// The suite's profiles as they are on the disk, and which of them is chosen.
import { placer, type Profiles } from '../../run/plan/placement'
import { SuiteError } from '../../core/mistake'
import type { Profile } from '../../suite/model'
import { readProfiles } from '../../suite/profiles/read'
import { keepSecretsOf, keepSecretVariables } from '../../suite/secret-sources'
import { conceal } from '../../secrets/secrets'
import type { DeviceState } from './protocol'

export class ProfileChoices {
  private readings: Profiles = new Map()
  private chosen?: string

  constructor(private readonly root: string) {}

  read(variables: Readonly<Record<string, string>>): void {
    keepSecretVariables(this.root)
    this.readings = readProfiles(this.root, variables)
    for (const { profile } of this.readings.values()) if (profile) keepSecretsOf(profile)
    if (this.chosen !== undefined && this.readings.has(this.chosen)) return
    const names = [...this.readings.keys()]
    this.chosen = names.find((name) => this.readings.get(name)?.profile?.platform === name) ?? names[0]
  }

  /** Throws for a name that no profile has, as `--on` does. */
  choose(name: string): void {
    this.chosen = this.readings.has(name) ? name : placer(this.readings, [name])({ tags: [] })[0]?.profile
  }

  /** Throws the mistakes of one that cannot be used. */
  usable(): Profile {
    const { profile, mistakes = [noProfile] } = this.readings.get(this.chosen ?? '') ?? {}
    if (!profile) throw new SuiteError(...mistakes)
    return profile
  }

  describe(): Pick<DeviceState, 'profiles' | 'profile'> {
    const profiles = [...this.readings].map(([name, { profile, platform, mistakes }]) => ({
      name,
      platform,
      description: profile?.description && conceal(profile.description),
      problem: profile ? undefined : conceal(new SuiteError(...mistakes).message),
    }))
    return { profiles, profile: profiles.find(({ name }) => name === this.chosen) }
  }
}

const noProfile = {
  cause: 'The suite has no profile, so there is no device to run on.',
  remedy: 'Create profiles/web.yaml with the line "platform: web", or android.yaml or ios.yaml likewise.',
}
