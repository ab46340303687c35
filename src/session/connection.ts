// Opens WebDriver sessions and attaches to them, through WebdriverIO.
import { join } from 'node:path'
import type { Browser } from 'webdriverio'
import { isOnThisMachine } from '../suite/loopback'
import type { Capabilities, Profile } from '../suite/model'
import { type NewSession, openDirectly } from './direct'
import { driverMessage, EnvironmentError } from './errors'
import type { Launch } from './launch'
import { withoutCredentials } from './readiness'
import { logged, verboseVariable } from './request-log'
import { guardSideRequests } from './side-requests'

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
  tell(news: string): void
  /** Called once the server is at work, when this process is free to do something else. */
  onAsked?(): void
  /** Called every few seconds while a Grid or a cloud is full, perhaps of this run's own idle sessions. */
  onQueued?(): void
}

export async function openSession(
  server: string,
  requested: Capabilities,
  launch: Launch,
  opening: Opening | (() => void),
): Promise<OpenSession> {
  const onAsked = typeof opening === 'function' ? opening : opening.onAsked
  try {
    const opened = isDirect(server, requested)
      ? await openDirectly(server, requested, openingDeadline, onAsked)
      : await openThroughClient(server, requested)
    const session = { ...opened, server, requested }
    try {
      const learnt = await launch.learn?.(await attachSession(session, undefined, () => undefined), requested)
      return { ...session, capabilities: { ...session.capabilities, ...learnt } }
    } catch (error) {
      await session.close()
      throw error
    }
  } catch (error) {
    const reason = driverMessage(error).replace(/^(Failed to create session\.\s*|WebDriverError: )+/, '')
    throw new EnvironmentError(
      `The server at ${withoutCredentials(server)} did not open a session:\n${reason.replace(/^/gm, '  ')}`,
    )
  }
}

/** `beforeRequest` may throw to keep a request from being sent. */
export async function attachSession(
  session: SessionAddress,
  baseUrl: string | undefined,
  beforeRequest: () => void,
): Promise<Driver> {
  const { attach } = await loadClient()
  const transformRequest = (request: RequestInit): RequestInit => {
    beforeRequest()
    return logged(request)
  }
  const driver = await attach({
    sessionId: session.id,
    capabilities: session.capabilities,
    requestedCapabilities: session.requested,
    isW3C: true,
    options: {
      ...clientOptions(session.server, requestDeadline),
      baseUrl,
      transformRequest,
      waitforTimeout: 5000,
      waitforInterval: 100,
    },
  })
  guardSideRequests(driver, beforeRequest)
  return driver
}

/** Loading takes half a second, so it is done only when a session is needed. */
export function loadClient(): Promise<typeof import('webdriverio')> {
  // WebdriverIO reads these once, and would send even loopback requests through a proxy.
  if (process.env.HTTP_PROXY ?? process.env.HTTPS_PROXY) {
    const exempt = new Set([...(process.env.NO_PROXY?.split(',') ?? []), '127.0.0.1', 'localhost'])
    process.env.NO_PROXY = [...exempt].filter(Boolean).join(',')
  }
  return (client ??= importClient())
}

let client: Promise<typeof import('webdriverio')> | undefined

/** Node loads an ES module a third faster by `require`, which by name would give WebdriverIO's thin wrapper. */
async function importClient(): Promise<typeof import('webdriverio')> {
  try {
    return module.require(join(require.resolve('webdriverio'), '..', 'node.js')) as typeof import('webdriverio')
  } catch {
    return import('webdriverio')
  }
}

/** WebdriverIO knows about proxies, certificates and BiDi, and its requests are the ones that --verbose prints. */
function isDirect(server: string, requested: Capabilities): boolean {
  const plain = server.startsWith('http:') && requested.webSocketUrl !== true
  return plain && isOnThisMachine(server) && process.env[verboseVariable] !== '1'
}

async function openThroughClient(server: string, requested: Capabilities): Promise<NewSession> {
  const { remote } = await loadClient()
  // Left to itself, WebdriverIO asks for BiDi and then dismisses every dialog unseen.
  const classic = requested.webSocketUrl === true ? {} : { 'wdio:enforceWebDriverClassic': true }
  const capabilities = { ...structuredClone(requested), ...classic }
  const driver = await remote({ ...clientOptions(server, openingDeadline), capabilities, transformRequest: logged })
  return {
    id: driver.sessionId,
    capabilities: driver.capabilities as Capabilities,
    close: () => driver.deleteSession(),
  }
}

/** The first iOS session on a Mac builds WebDriverAgent, which takes minutes. */
const openingDeadline = 600_000
const requestDeadline = 120_000

function clientOptions(
  server: string,
  deadline: number,
): {
  protocol: string
  hostname: string
  port: number
  path: string
  headers: Record<string, string>
  logLevel: 'silent'
  connectionRetryCount: number
  connectionRetryTimeout: number
} {
  const url = new URL(server)
  const credentials = `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}`
  return {
    protocol: url.protocol.slice(0, -1),
    hostname: url.hostname,
    port: Number(url.port || (url.protocol === 'https:' ? 443 : 80)),
    path: url.pathname,
    headers: url.username ? { Authorization: `Basic ${Buffer.from(credentials).toString('base64')}` } : {},
    logLevel: 'silent',
    // A request that is sent again could tap twice.
    connectionRetryCount: 0,
    connectionRetryTimeout: deadline,
  }
}
