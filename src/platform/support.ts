// Says why a profile cannot do something, for `check` before a run and for code during one.
import type { Profile } from '../suite/model'
import { apiUrlOf, hasRelay } from '../suite/profiles/back-end'
import type { Ability, Keystroke } from './abilities'
import type { Problem } from './device'
import { adapterFor } from '.'

export function abilityProblem(ability: Ability, profile: Profile): Problem | undefined {
  const { platform } = profile
  const adapter = adapterFor(platform)
  const problem = adapter.abilityProblem?.(ability, profile)
  if (problem || adapter.support?.[ability]) return problem
  return {
    cause: `This cannot be done on ${platform}.`,
    remedy: `Tag the scenario for the platforms that can (see "trellis steps"), or move the step into a method that has other steps for ${platform}.`,
  }
}

/** A top-level key that the profile's platform or browser cannot follow. */
export function profileProblem(profile: Profile): (Problem & { readonly key: string }) | undefined {
  const key = (['emulate', 'pageErrors'] as const).find((each) => profile[each])
  if (key && profile.platform !== 'web')
    return { key, cause: `"${key}" is only for the web.`, remedy: 'Remove that line from this profile.' }
  if (hasRelay(profile) && !apiUrlOf(profile))
    return {
      key: 'capabilities',
      cause: '${relay.url} needs a server to forward to.',
      remedy: 'Name it in this profile: api: { url: "https://example.com/api/" }',
    }
  return adapterFor(profile.platform).profileProblem?.(profile)
}

export function keyProblem(keystroke: Keystroke, { platform }: Profile): Problem | undefined {
  return adapterFor(platform).keyProblem?.(keystroke)
}
