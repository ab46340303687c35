// Gives WebdriverIO's browser on one of Trellis's sessions: `this.driver` in a suite's code.
import { join } from 'node:path'
import type { Browser } from 'webdriverio'
import { StepFailure } from '../core/failure'
import { isOnThisMachine } from '../core/loopback'
import type { Capabilities, Profile } from '../suite/model'
import type { Command } from './commands'
import { logRequest } from './request-log'
import { sessionCommand } from './server'
import type { CommandResult, Driver } from './session'

/** One for each session. */
export function webdriverIOOf(
  session: Driver,
  profile: Pick<Profile, 'baseUrl' | 'capabilities' | 'devices'>,
): Promise<Browser> {
  const hasBidi = /"webSocketUrl":true/.test(JSON.stringify([profile.capabilities, profile.devices]))
  return (session.part(Attached, () => new Attached(attach(session, profile.baseUrl, hasBidi))) as Attached).browser
}

/** Ends what `this.driver.mock` has set up. */
export async function endMocks(session: Driver): Promise<void> {
  for (const mock of session.part(Mocks)?.open.splice(0) ?? []) await mock.restore()
}

class Mocks {
  readonly open: { restore(): Promise<unknown> }[] = []
}

class Attached {
  constructor(readonly browser: Promise<Browser>) {}
}

/** BiDi that Trellis alone has asked for is kept from WebdriverIO, which would change how its commands work. */
async function attach(session: Driver, baseUrl: string | undefined, hasBidi: boolean): Promise<Browser> {
  const { address, deadline } = session
  const library = await loadWebdriverIO()
  const { dispatcherFor, hasProxy } = await import('../system/proxy.js')
  // WebdriverIO remembers its way by the session's id, which a server behind the proxy may have given out too.
  const dispatcher = isOnThisMachine(address.server) && !hasProxy() ? undefined : await dispatcherFor(address.server)
  const transformRequest = (request: RequestInit): RequestInit => {
    session.beforeRequest()
    return dispatcher ? sentThrough(dispatcher, request) : request
  }
  const shown = ({ webSocketUrl, ...rest }: Capabilities): Capabilities =>
    hasBidi && webSocketUrl ? { ...rest, webSocketUrl } : rest
  const waits = { waitforTimeout: 5000, waitforInterval: 100 }
  const browser = await library.attach({
    sessionId: address.id,
    capabilities: shown(address.capabilities),
    requestedCapabilities: shown(address.requested),
    isW3C: true,
    options: { ...clientOptions(address.server, deadline), ...waits, baseUrl, transformRequest },
  })
  // WebdriverIO has the command behind `uploadFile` only for Chromium, though a Grid or cloud takes it for any browser.
  if (!('file' in (browser as object)))
    browser.addCommand('file', (file: string) => sessionCommand(address, 'POST', '/se/file', { file }))
  joinEvents(session, browser)
  followMocks(session, browser)
  return browser
}

function followMocks(session: Driver, browser: Browser): void {
  browser.overwriteCommand('mock', async (mock, ...args: Parameters<Browser['mock']>) => {
    const step =
      'Use the step: the server answers GET "/api/orders" with the status 500\nIn code it is server.answer(), from trellis-bdd.'
    if (!browser.isBidi)
      throw new StepFailure(`this.driver.mock() needs "webSocketUrl: true" in the profile's capabilities.\n${step}`, {
        code: 'misuse',
      })
    // Its URLPattern tries every way to share a long address between two stars, which can take minutes.
    const [pattern, ...rest] = args
    const made = await mock(typeof pattern === 'string' ? pattern.replace(/\*{2,}/g, '*') : pattern, ...rest)
    session.part(Mocks, () => new Mocks())?.open.push(made)
    return made
  })
}

/** Each of the two follows the tab, frame and context that the session is in, so each must hear the other's commands. */
function joinEvents(session: Driver, browser: Browser): void {
  const passed = new WeakSet<object>()
  const isNew = (event: object): boolean => !passed.has(event) && Boolean(passed.add(event))
  const logs = new Map<string, ((outcome: string) => void)[]>()
  session.on('command', (event) => isNew(event) && browser.emit('command', event))
  session.on('result', (event) => isNew(event) && browser.emit('result', event as never))
  browser.on('command', (given) => {
    const event = given as Command
    if (!isNew(event)) return
    const log = logRequest(event.method, String(event.endpoint).replace(':sessionId', session.address.id), event.body)
    if (!logs.get(event.command)?.push(log)) logs.set(event.command, [log])
    session.emit('command', event)
  })
  browser.on('result', (given) => {
    const event = given as CommandResult
    if (!isNew(event)) return
    logs.get(event.command)?.shift()?.(event.result.error ? 'error' : 'ok')
    session.emit('result', event)
  })
}

/** It takes half a second, so a worker whose suite has code does it while the first session opens. */
export function loadWebdriverIO(): Promise<typeof import('webdriverio')> {
  // WebdriverIO reads these once, and would send even loopback requests through a proxy.
  for (const name of ['HTTP_PROXY', 'HTTPS_PROXY']) {
    const proxy = process.env[name]
    if (!proxy) continue
    // It also throws on a proxy that is written without its scheme.
    if (!proxy.includes('://')) process.env[name] = `http://${proxy}`
    const exempt = new Set([...(process.env.NO_PROXY?.split(',') ?? []), '127.0.0.1', 'localhost', '[::1]'])
    process.env.NO_PROXY = [...exempt].filter(Boolean).join(',')
  }
  // Its BiDi client logs whatever `logLevel` says.
  process.env.WDIO_LOG_LEVEL ??= 'silent'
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
