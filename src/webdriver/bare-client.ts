// WebdriverIO's protocol commands without WebdriverIO, which takes longer to load than a browser takes to start.
import { EventEmitter, once } from 'node:events'
import { existsSync } from 'node:fs'
import { Agent, type IncomingMessage, request } from 'node:http'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import type { Browser } from 'webdriverio'
import { clearTimeout, setTimeout } from '../core/clock'
import { isOnThisMachine } from '../core/loopback'
import { verboseVariable } from './request-log'

export interface BareOptions {
  /** A URL with `http:`. */
  readonly server: string
  readonly id: string
  readonly capabilities: object
  /** For each request, in milliseconds. */
  readonly deadline: number
  /** May throw to keep a request from being sent. */
  beforeRequest(): void
  /** Gives WebdriverIO's own driver, for the little that is no protocol command. */
  whole(): Promise<Browser>
}

/** Whether code of the suite's may run in this process, and be given `this.driver`. */
export const suiteCode = { mayRun: true }

/** WebdriverIO knows about proxies, certificates and BiDi, and its requests are the ones that --verbose prints. */
export function suitsBareDriver(server: string, capabilities: { readonly webSocketUrl?: unknown }): boolean {
  const plain = server.startsWith('http:') && isOnThisMachine(server) && !capabilities.webSocketUrl
  return plain && process.env[verboseVariable] !== '1' && knownRoutes().length > 0
}

/** It has the same answers, errors and `command` and `result` events, and is never given to a suite's code. */
export function bareDriver(options: BareOptions): Browser {
  const driver = Object.assign(new EventEmitter().setMaxListeners(0), {
    sessionId: options.id,
    capabilities: options.capabilities,
    isBidi: false,
    uploadFile: async (file: string) => (await options.whole()).uploadFile(file),
  })
  for (const route of knownRoutes()) {
    const { command, method } = route
    const run = async (...args: unknown[]): Promise<unknown> => {
      const event = { command, method, ...fill(route, args) }
      driver.emit('command', event)
      let result: { value?: unknown; error?: unknown }
      try {
        options.beforeRequest()
        result = await send(options, event)
      } catch (error) {
        driver.emit('result', { ...event, result: { error } })
        throw error
      }
      driver.emit('result', { ...event, result })
      return result.value
    }
    Object.assign(driver, { [command]: run })
  }
  return driver as unknown as Browser
}

interface Route {
  readonly command: string
  readonly method: string
  readonly endpoint: string
  readonly variables?: readonly { readonly name: string }[]
  readonly parameters: readonly { readonly name: string }[]
}

interface Call {
  readonly method: string
  readonly endpoint: string
  readonly body: object
}

interface Answer {
  readonly status?: number
  readonly value?: { error?: string; message?: string; stacktrace?: string; stackTrace?: string } | null
}

let routes: readonly Route[] | undefined
/** An idle connection is dropped before any server would drop it, which could lose the request that comes just then. */
const agent = new Agent({ keepAlive: true, timeout: 4000 })

/** From WebdriverIO's own tables, which `require` cannot find by name. Of two routes with one name, the later counts. */
function knownRoutes(): readonly Route[] {
  if (routes) return routes
  type Table = Record<string, Record<string, Omit<Route, 'method' | 'endpoint'>>>
  const load = createRequire(require.resolve('webdriverio'))
  const places = load.resolve.paths('@wdio/protocols') ?? []
  const file = places.map((place) => join(place, '@wdio/protocols/build/index.js')).find((each) => existsSync(each))
  const tables = (file ? load(file) : {}) as Record<string, Table>
  return (routes = ['Chromium', 'MJsonW', 'Appium', 'WebDriver'].flatMap((name) =>
    Object.entries(tables[`${name}Protocol`] ?? {}).flatMap(([endpoint, methods]) =>
      Object.entries(methods).map(([method, route]) => ({ ...route, method, endpoint })),
    ),
  ))
}

function fill({ endpoint, variables = [], parameters }: Route, args: readonly unknown[]): Omit<Call, 'method'> {
  const given = parameters.map(({ name }, index) => [name, args[variables.length + index]] as const)
  return {
    endpoint: variables.reduce(
      (path, { name }, index) => path.replace(`:${name}`, encodeURIComponent(String(args[index]))),
      endpoint,
    ),
    body: Object.fromEntries(given.filter(([, value]) => value !== undefined)),
  }
}

async function send({ server, id, deadline }: BareOptions, { method, endpoint, body }: Call): Promise<Answer> {
  const url = server.replace(/\/$/, '') + endpoint.replace(':sessionId', encodeURIComponent(id))
  const headers = { accept: 'application/json', 'content-type': 'application/json; charset=utf-8' }
  const outgoing = request(url, { method, headers, agent })
  let late = false
  const timer = setTimeout(() => {
    late = true
    outgoing.destroy()
  }, deadline)
  let status: number | undefined, said: string
  try {
    outgoing.on('error', () => undefined).end(method === 'POST' ? JSON.stringify(body) : undefined)
    const [response] = (await once(outgoing, 'response')) as [IncomingMessage]
    ;[status, said] = [response.statusCode, await text(response)]
  } catch (error) {
    throw failure(late ? 'Request timed out!' : `Request failed with error code ${(error as { code?: string }).code}`)
  } finally {
    clearTimeout(timer)
  }
  return judged(status, said)
}

function judged(status: number | undefined, said: string): Answer {
  let answer: Answer
  try {
    answer = (JSON.parse(said || '{}') as Answer | null) ?? {}
  } catch {
    throw failure(`Could not parse response body: "${said}"`)
  }
  const { error, message, stacktrace, stackTrace } = answer.value ?? {}
  // WebdriverIO hands this one error back as an answer.
  if (answer.status === 7 || (status === 404 && error === 'no such element')) return answer
  if (answer.value !== undefined && !answer.status && !(error ?? stacktrace ?? stackTrace)) return answer
  throw failure(message || error || 'unknown error', error)
}

/** In WebdriverIO's form, so that both are classified in one place. */
function failure(message: string, name = 'Error'): Error {
  return Object.assign(new Error(`WebDriverError: ${message}`), { name })
}
