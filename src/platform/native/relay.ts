// Lets a scenario see and answer the requests of a phone's app, at the relay that the app has been told of.
import type { Interceptor } from '../../backend/traffic'
import { isOnThisMachine } from '../../core/loopback'
import { relayOf } from '../../devices/relays'
import type { Capabilities, Profile } from '../../suite/model'
import { hasRelay } from '../../suite/profiles/back-end'
import type { Problem } from '../device'
import type { PhoneSession } from './session'

export async function interceptOn({ driver, changes }: PhoneSession, interceptor: Interceptor): Promise<void> {
  const [relay, { interceptAt }] = [
    relayOf(driver.capabilities as Capabilities),
    await import('../../backend/relay.js'),
  ]
  if (relay) await changes.before('The relay', () => interceptAt(relay, interceptor))
}

/** `example` is the capability that hands the address to the app. */
export function relayProblem(profile: Profile, example: string): Problem | undefined {
  if (profile.cloud || (profile.server !== 'auto' && !isOnThisMachine(profile.server)))
    return {
      cause: "A phone on another machine cannot reach the relay, which is where Trellis sees an app's requests.",
      remedy: 'Tag the scenario, and leave it out with --tags when you run this profile.',
    }
  if (hasRelay(profile)) return undefined
  return {
    cause:
      "Trellis sees a phone app's requests only if the app sends them to ${relay.url}, and the profile does not tell it to.",
    remedy: `In ${profile.at.platform.file}, name the server under "api:", and hand the app the relay's address, as in\n  ${example}`,
  }
}
