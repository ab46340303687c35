// Opens a session on one device, and tries again as long as that makes sense.
import { now, sleep } from '../../core/clock'
import type { Profile } from '../../suite/model'
import { openSession } from '../open-session'
import { startRelayFor, withRelayUrl } from '../relays'
import type { Opening, OpenSession } from '../session'
import { NoSecondTry } from '../../webdriver/server'
import { EnvironmentError } from '../../core/failure'
import type { Launch, LaunchOptions, PoolDevice } from '../launch'
import type { ProfileServers, Server } from '../profile-servers'
import { phonesOf, surroundingsOf } from './devices'
import { leasedPort } from './leased-ports'
import type { Lease } from './leases'

/** What the slots of one profile have in common. */
export interface Site {
  /** With its ports filled in. */
  readonly profile: Profile
  readonly servers: ProfileServers
  readonly launch: Launch
  readonly options: LaunchOptions
  tell(news: string): void
  /** Remembers whether Appium is about to boot the device. */
  noteBooting(device: PoolDevice): Promise<void>
}

export interface OpeningAttempt {
  readonly device: PoolDevice
  readonly index: number
  readonly amongOthers: boolean
  readonly signal: AbortSignal
  /** Its last session broke. */
  readonly troubled: boolean
  /** Whether the profile has had a session, which shows that its set-up is right. */
  isProven(): boolean
  readonly onQueued: NonNullable<Opening['onQueued']>
}

export interface Opened {
  readonly session: OpenSession
  readonly server: Server
  readonly ports: readonly Lease[]
}

/** The fault is the device's alone, and says nothing of the profile's others. */
export class DeviceAbsent extends EnvironmentError {}

export async function openWithRetries(site: Site, slot: OpeningAttempt): Promise<Opened> {
  // The time that the server takes to start is no part of an attempt.
  const server = await site.servers.serverOf(slot.index)
  const started = now()
  for (let attempt = 0; ; attempt++) {
    const result = await openOnce(site, { ...slot, troubled: slot.troubled || attempt > 0 })
    if (!(result instanceof Error)) return result
    const { pauses, time } = slot.isProven() || cutOff.test(result.message) ? patience.transient : patience.doubt
    const pause = pauses[attempt]
    if (pause === undefined) throw result
    // Time that was lost to a server which hung says nothing about the device.
    if (now() - started > time && server === (await site.servers.serverOf(slot.index))) throw result
    await sleep(pause, undefined, { signal: slot.signal })
  }
}

const patience = {
  /** Long enough for a phone to come back on its cable. */
  transient: { pauses: [500, 2000, 5000], time: 120_000 },
  /** The set-up may be plainly wrong, and its author is waiting to be told. */
  doubt: { pauses: [200], time: 10_000 },
}

const cutOff = /ECONNRESET|EPIPE|socket hang up|Could not proxy command/

/** Gives the error that another attempt might not meet, and throws any other. */
async function openOnce(site: Site, slot: OpeningAttempt): Promise<Opened | Error> {
  const { profile, servers, launch, options, tell } = site
  const { device, index, amongOthers, signal, troubled, onQueued } = slot
  const { root } = options
  const server = await servers.serverOf(index, troubled)
  // Appium would look for the device for 20 s, and restart adb under the others.
  const now = troubled ? await phonesOf(profile, launch)?.examine(device, surroundingsOf(profile, root)) : undefined
  if (now?.problem) return new DeviceAbsent(now.problem)
  await site.noteBooting(device)

  const ports: Lease[] = []
  let asked = false
  try {
    const port = (): Promise<number> => leasedPort(ports, root)
    const relay = await startRelayFor(profile)
    if (relay) ports.push({ release: relay.close })
    const given = withRelayUrl(device.capabilities, relay)
    const capabilities = await launch.capabilities(given, profile, { ...options, port, amongOthers })
    signal.throwIfAborted()
    asked = true
    const opening = openSession(server.url, capabilities, launch, { profile, root, signal, tell, onQueued, relay })
    return { session: await servers.whileOpening(profile, index, opening), server, ports }
  } catch (error) {
    for (const lease of ports) lease.release()
    if (asked && !(error instanceof NoSecondTry)) return error as Error
    throw error
  }
}
