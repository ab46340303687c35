// Opens WebDriver sessions and attaches to them.
import type { Browser } from 'webdriverio'
import type { Capabilities, Profile } from '../suite/model'
import { bareDriver, suiteCode, suitsBareDriver } from './bare-client'
import { endSession, newSession, openingDeadline } from './direct'
import { driverMessage, EnvironmentError } from './errors'
import { keepAlive } from './keep-alive'
import type { Launch } from '../devices/launch'
import { isGrid, withoutCredentials } from '../devices/readiness'
import { guardSideRequests } from './side-requests'
import { endIfKilled } from '../system/watchdog'
import { attachWhole, usualDeadline, wholeClient } from './whole-client'

export type Driver = Browser

/** All that another process needs to use an open session. */
export interface SessionAddress {
  readonly server: string
  readonly id: string
  /** What the server answered with. */
  readonly capabilities: Capabilities
  readonly requested: Capabilities
}

export interface OpenSession extends SessionAddress {
  /** The session's page at a cloud, for the report. */
  readonly link?: string
  /** Tells a cloud how a scenario went. It never rejects, and `close` waits for it. */
  record?(outcome: Outcome): Promise<void>
  close(): Promise<void>
}

export interface Outcome {
  readonly scenario: string
  readonly status: 'passed' | 'failed' | 'broken' | 'skipped'
  readonly reason?: string
}

export interface Opening {
  readonly profile: Profile
  readonly root: string
  /** Once it is aborted, a wait in a queue ends, and a session that still arrives is closed. */
  readonly signal: AbortSignal
  /** A line for the terminal. */
  readonly tell: (news: string) => void
  /** Called every few seconds while a Grid or a cloud is full, perhaps of this run's own idle sessions. */
  readonly onQueued?: () => void
}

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
      ? await (await import('../devices/clouds/index.js')).openAtCloud(profile.cloud, requested, opening)
      : await openAtServer(server, requested, opening)
    opened = tended(opened, profile)
    signal.throwIfAborted()
    const learnt = await launch.learn?.(await attachForTrellis(opened, undefined, () => undefined), opened.requested)
    return { ...opened, capabilities: { ...opened.capabilities, ...learnt } }
  } catch (error) {
    await opened?.close().catch(() => undefined)
    if (signal.aborted) throw new EnvironmentError('The run is ending.')
    if (error instanceof EnvironmentError) throw error
    const reason = driverMessage(error).replace(/^/gm, '  ')
    throw new EnvironmentError(`The server at ${withoutCredentials(server)} did not open a session:\n${reason}`)
  }
}

/** `beforeRequest` may throw to keep a request from being sent. */
export function attachSession(...args: Parameters<typeof attachWhole>): Promise<Driver> {
  return suiteCode.mayRun ? attachWhole(...args) : attachForTrellis(...args)
}

/** Loading takes half a second, so it is done ahead only for a suite that has code. */
export async function loadClient(): Promise<void> {
  if (suiteCode.mayRun) await wholeClient()
}

async function attachForTrellis(...args: Parameters<typeof attachWhole>): Promise<Driver> {
  const [{ server, id, capabilities }, , beforeRequest, deadline = usualDeadline] = args
  if (!suitsBareDriver(server, capabilities)) return attachWhole(...args)
  const driver = bareDriver({ server, id, capabilities, deadline, beforeRequest, whole: () => attachWhole(...args) })
  guardSideRequests(driver, beforeRequest)
  return driver
}

async function openAtServer(server: string, requested: Capabilities, opening: Opening): Promise<OpenSession> {
  const opened =
    opening.profile.server !== 'auto' && (await isGrid(server))
      ? await (await import('../devices/grid/waiting.js')).openOnGrid(server, requested, opening)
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
