// Sends one HTTP request to a WebDriver server, and prints it under `--verbose`.
import { once } from 'node:events'
import { Agent, type IncomingMessage, request } from 'node:http'
import { text } from 'node:stream/consumers'
import { isOnThisMachine } from '../core/loopback'
import { logRequest } from './request-log'

export interface Request {
  readonly method: string
  /** From the server's own URL on. */
  readonly path: string
  readonly body?: object
  readonly signal: AbortSignal
}

export interface Reply {
  readonly status: number
  readonly retryAfter: unknown
  readonly said: string
}

/** `server` is a URL, with its credentials if it needs any. */
export async function send(server: string, sent: Request): Promise<Reply> {
  const url = new URL(server)
  url.pathname = url.pathname.replace(/\/*$/, () => sent.path)
  const log = logRequest(sent.method, sent.path, sent.body)
  try {
    const reply = await (url.protocol === 'http:' && isOnThisMachine(server) ? plainly : byFetch)(url, sent)
    log(String(reply.status))
    return reply
  } catch (error) {
    log('no answer')
    if (!sent.signal.aborted) throw error
    const reason = sent.signal.reason as Error
    throw reason.name === 'TimeoutError' ? new Error('Request timed out', { cause: error }) : reason
  }
}

const headers = { accept: 'application/json', 'content-type': 'application/json; charset=utf-8' }
/** An idle connection is dropped before any server would drop it, which could lose the request that comes just then. */
const agent = new Agent({ keepAlive: true, timeout: 4000 })

/** Loads no library. */
async function plainly(url: URL, { method, body, signal }: Request): Promise<Reply> {
  const outgoing = request(url, { method, headers, agent, signal })
  outgoing.on('error', () => undefined).end(body && JSON.stringify(body))
  const [response] = (await once(outgoing, 'response')) as [IncomingMessage]
  return { status: response.statusCode ?? 0, retryAfter: response.headers['retry-after'], said: await text(response) }
}

/** Knows about proxies, certificates and redirects. */
async function byFetch(url: URL, { method, body, signal }: Request): Promise<Reply> {
  const { fetch } = await import('undici')
  const { authorizationOf, reasonOf } = await import('../system/http.js')
  const { dispatcherFor } = await import('../system/proxy.js')
  try {
    const response = await fetch(url.origin + url.pathname + url.search, {
      ...{ method, signal, body: body && JSON.stringify(body), headers: { ...headers, ...authorizationOf(url) } },
      dispatcher: await dispatcherFor(url.href),
    })
    return { status: response.status, retryAfter: response.headers.get('retry-after'), said: await response.text() }
  } catch (error) {
    throw new Error(reasonOf(error), { cause: error })
  }
}
