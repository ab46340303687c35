// Where a session's browser offers its DevTools socket: on this machine, or through a Grid.
import { EnvironmentError } from '../../../core/failure'
import { asRecord } from '../../../webdriver/capabilities'
import type { Capabilities, Profile } from '../../../suite/model'
import type { Driver } from '../../device'
import { familyOf, isChromium, isPhone } from '../launch/family'
import { Socket } from './socket'

/** `false` in a profile's capabilities keeps every request on WebDriver. `true` asks for the socket at a cloud too. */
export const devToolsCapability = 'trellis:devtools'

/** Gives the function that opens a new connection, unless the session is to use WebDriver alone. */
export function accessTo(
  driver: Driver,
  profile: Profile,
  requested: Capabilities,
): (() => Promise<Socket>) | undefined {
  const capabilities = driver.capabilities as Capabilities
  const [address, url] = [debuggerAddressOf(capabilities, profile, requested), capabilities[reachedCapability]]
  if (address) return () => Socket.open(address, profile.requestTimeout)
  return typeof url === 'string' ? () => offeredSocket(url, driver) : undefined
}

/**
 * Undefined unless Trellis started a Chromium browser itself. The address that any other server gives is one on that
 * server's machine or in its container, and means something else here.
 */
export function debuggerAddressOf(
  capabilities: Capabilities,
  profile: Profile,
  requested: Capabilities,
): string | undefined {
  const { debuggerAddress } = asRecord(capabilities['goog:chromeOptions'] ?? capabilities['ms:edgeOptions'])
  const wanted =
    !isPhone(familyOf(capabilities)) && profile.server === 'auto' && requested[devToolsCapability] !== false
  return wanted && typeof debuggerAddress === 'string' && /^(localhost|127\.0\.0\.1):\d+$/.test(debuggerAddress)
    ? debuggerAddress
    : undefined
}

/**
 * Tries the socket that a Grid offers, which may be at an address that only the Grid's own network knows.
 * A cloud's log of a job shows only WebDriver's commands, so there the profile must ask for it.
 */
export async function learnOfferedSocket(driver: Driver, { cloud }: Profile): Promise<Capabilities> {
  const { capabilities, requested } = driver.address
  const url = capabilities['se:cdp']
  const isWanted = requested[devToolsCapability] ?? !cloud
  if (typeof url !== 'string' || !isWanted || !isChromium(familyOf(capabilities))) return {}
  const socket = await offeredSocket(url, driver, 3000).catch(() => undefined)
  const answer = await socket?.send({ method: 'Browser.getVersion' }).catch(() => undefined)
  socket?.close()
  return answer ? { [reachedCapability]: url } : {}
}

/** One that the session's server has named. Only that server's own host gets its password. */
export async function offeredSocket(url: string, { address, deadline }: Driver, limit = deadline): Promise<Socket> {
  const [server, { host }] = [new URL(address.server), new URL(url)]
  const { authorizationOf } = await import('../../../system/http.js')
  return Socket.connect(url, limit, host === server.host ? authorizationOf(server) : {}).catch((error: Error) => {
    throw new EnvironmentError(`The session's socket at ${host} cannot be reached: ${error.message}`)
  })
}

export function isThroughGrid({ capabilities }: Driver): boolean {
  return reachedCapability in capabilities
}

const reachedCapability = 'trellis:devtoolsUrl'
