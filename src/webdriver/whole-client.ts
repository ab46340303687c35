// Loads WebdriverIO, and attaches it to an open session.
import { join } from 'node:path'
import { isOnThisMachine } from '../core/loopback'
import type { Driver, SessionAddress } from './connection'
import { sessionCommand } from './direct'
import { logged } from './request-log'
import { guardSideRequests } from './side-requests'

/** For each request, in milliseconds. */
export const usualDeadline = 120_000

export async function attachWhole(
  session: SessionAddress,
  baseUrl: string | undefined,
  beforeRequest: () => void,
  deadline = usualDeadline,
): Promise<Driver> {
  const { attach } = await wholeClient()
  const { dispatcherFor, hasProxy } = await import('../system/proxy.js')
  // WebdriverIO remembers its way by the session's id, which a server behind the proxy may have given out too.
  const dispatcher = isOnThisMachine(session.server) && !hasProxy() ? undefined : await dispatcherFor(session.server)
  const transformRequest = (request: RequestInit): RequestInit => {
    beforeRequest()
    return dispatcher ? sentThrough(dispatcher, logged(request)) : logged(request)
  }
  const driver = await attach({
    sessionId: session.id,
    capabilities: session.capabilities,
    requestedCapabilities: session.requested,
    isW3C: true,
    options: {
      ...clientOptions(session.server, deadline),
      baseUrl,
      transformRequest,
      waitforTimeout: 5000,
      waitforInterval: 100,
    },
  })
  // WebdriverIO has the command behind `uploadFile` only for Chromium, though a Grid or cloud takes it for any browser.
  if (!('file' in (driver as object)))
    driver.addCommand('file', (file: string) => sessionCommand(session, 'POST', '/se/file', { file }))
  guardSideRequests(driver, beforeRequest)
  return driver
}

export function wholeClient(): Promise<typeof import('webdriverio')> {
  // WebdriverIO reads these once, and would send even loopback requests through a proxy.
  for (const name of ['HTTP_PROXY', 'HTTPS_PROXY']) {
    const proxy = process.env[name]
    if (!proxy) continue
    // It also throws on a proxy that is written without its scheme.
    if (!proxy.includes('://')) process.env[name] = `http://${proxy}`
    const exempt = new Set([...(process.env.NO_PROXY?.split(',') ?? []), '127.0.0.1', 'localhost', '[::1]'])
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

/** WebdriverIO puts its own dispatcher on each request, which knows too little of proxies. This one stays. */
function sentThrough(dispatcher: object, request: RequestInit): RequestInit {
  return Object.defineProperty(request, 'dispatcher', { get: () => dispatcher, set: () => undefined, enumerable: true })
}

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
