// Gives a device the relay that its profile asks for with `${relay.url}`.
import type { Relay, RelayAddress } from '../backend/relay'
import { relayVariable } from '../suite/expansion'
import type { Capabilities, Profile } from '../suite/model'
import { apiUrlOf, hasRelay } from '../suite/profiles/back-end'

export async function startRelayFor(profile: Profile): Promise<Relay | undefined> {
  const server = apiUrlOf(profile)
  return server && hasRelay(profile) ? (await import('../backend/relay.js')).startRelay(server) : undefined
}

export function withRelayUrl(given: Capabilities, relay: RelayAddress | undefined): Capabilities {
  return relay ? (JSON.parse(JSON.stringify(given).replaceAll(relayVariable, () => relay.url)) as Capabilities) : given
}

/** To be added to those that a session's server has answered with, which reach every worker. */
export function relayCapability(relay: RelayAddress | undefined): Capabilities {
  return relay ? { [key]: { url: relay.url, server: relay.server, control: relay.control } } : {}
}

export function relayOf(capabilities: Capabilities): RelayAddress | undefined {
  return capabilities[key] as RelayAddress | undefined
}

const key = 'trellis:relay'
