// Opens a session on a server, a Grid or a cloud, and keeps it alive until it is closed.
import { sleep } from '../core/clock'
import { EnvironmentError } from '../core/failure'
import type { Capabilities, Profile } from '../suite/model'
import { endIfKilled } from '../system/watchdog'
import { driverMessage } from '../webdriver/errors'
import { endSession, newSession, openingDeadline } from '../webdriver/server'
import { attachSession } from '../webdriver/session'
import { keepAlive } from './keep-alive'
import type { Launch } from './launch'
import { surroundingsOf } from './pool/devices'
import { isGrid, withoutCredentials } from './readiness'
import { relayCapability } from './relays'
import type { OpenSession, Opening } from './session'

/** `server` is a URL, or the name of the profile's cloud. */
export async function openSession(
  server: string,
  requested: Capabilities,
  launch: Launch,
  opening: Opening,
): Promise<OpenSession> {
  const { profile, signal } = opening
  let opened: OpenSession | undefined
  try {
    signal.throwIfAborted()
    opened = profile.cloud
      ? await (await import('./clouds/index.js')).openAtCloud(profile.cloud, requested, opening)
      : await openAtServer(server, requested, opening)
    opened = tended({ ...opened, capabilities: { ...opened.capabilities, ...relayCapability(opening.relay) } }, profile)
    signal.throwIfAborted()
    const driver = attachSession(opened)
    const learnt = await launch.learn?.(driver, opened.requested, profile)
    const surroundings = surroundingsOf(profile, opening.root)
    const undo = await launch.prepare?.({ ...opened, driver, profile, surroundings, tell: opening.tell })
    if (undo) opened = undoing(opened, undo)
    return { ...opened, capabilities: { ...opened.capabilities, ...learnt } }
  } catch (error) {
    await opened?.close().catch(() => undefined)
    if (signal.aborted) throw new EnvironmentError('The run is ending.')
    if (error instanceof EnvironmentError) throw error
    const reason = driverMessage(error).replace(/^/gm, '  ')
    throw new EnvironmentError(`The server at ${withoutCredentials(server)} did not open a session:\n${reason}`)
  }
}

/** A device that no longer answers must not keep its session from being closed. */
function undoing(session: OpenSession, undo: () => Promise<unknown>): OpenSession {
  let closing: Promise<void> | undefined
  const undone = (): Promise<unknown> => Promise.race([undo().catch(() => undefined), sleep(5000, 0, { ref: false })])
  return { ...session, close: () => (closing ??= undone().then(() => session.close())) }
}

async function openAtServer(server: string, requested: Capabilities, opening: Opening): Promise<OpenSession> {
  const opened =
    opening.profile.server !== 'auto' && (await isGrid(server))
      ? await (await import('./grid/waiting.js')).openOnGrid(server, requested, opening)
      : await newSession(server, requested, { signal: AbortSignal.timeout(openingDeadline) })
  return { ...opened, server, requested, close: () => endSession(server, opened.id) }
}

/** Until it is closed, it does not expire, and it does not outlive this process on somebody else's server. */
function tended(session: OpenSession, profile: Profile): OpenSession {
  const stop = keepAlive(session, profile)
  const release = profile.server === 'auto' ? undefined : endIfKilled({ server: session.server, session: session.id })
  let closing: Promise<void> | undefined
  const close = (): Promise<void> => {
    stop()
    return (closing ??= session.close().finally(release))
  }
  return { ...session, close }
}
