// Sends WebDriver commands without WebdriverIO, so that a browser can start before that has loaded.
import { once } from 'node:events'
import { type IncomingMessage, request } from 'node:http'
import { text } from 'node:stream/consumers'
import { isOnThisMachine } from '../core/loopback'
import type { Capabilities, Json } from '../suite/model'
import { EnvironmentError } from './errors'
import { logged, verboseVariable } from './request-log'

export interface NewSession {
  readonly id: string
  readonly capabilities: Capabilities
}

export interface Sending {
  readonly body?: object
  readonly signal: AbortSignal
}

/** The server's own answer that it did not do what was asked. With any other error, it may have. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly retryAfter: unknown,
  ) {
    super(message)
  }
}

/** Asking for the session again cannot help, or might open a second one that nobody would end. */
export class NoSecondTry extends EnvironmentError {}

/** The first iOS session on a Mac builds WebDriverAgent, which takes minutes. */
export const openingDeadline = 600_000

export async function newSession(server: string, alwaysMatch: Capabilities, sending: Sending): Promise<NewSession> {
  const body = { capabilities: { alwaysMatch, firstMatch: [{}] } }
  const answer = await send(server, 'POST', '/session', { ...sending, body })
  // Servers from before the W3C standard put the id beside the value, and the capabilities in it.
  const id = answer.value?.sessionId ?? answer.sessionId
  if (!id) throw new Error(answer.value?.message ?? 'Its answer names no session.')
  return { id, capabilities: answer.value?.capabilities ?? ({ ...answer.value } as Capabilities) }
}

/** `server` is a URL, with its credentials if it needs any. */
export async function endSession(server: string, id: string): Promise<void> {
  await sessionCommand({ server, id }, 'DELETE', '')
}

export async function sessionCommand(
  { server, id }: { readonly server: string; readonly id: string },
  method: string,
  path: string,
  body?: object,
): Promise<unknown> {
  const sending = { body, signal: AbortSignal.timeout(60_000) }
  return (await send(server, method, `/session/${encodeURIComponent(id)}${path}`, sending)).value
}

/** What the server says of itself. */
export async function statusOf(server: string, signal: AbortSignal): Promise<Json | undefined> {
  const { value } = await send(server, 'GET', '/status', { signal })
  return value as Json | undefined
}

interface Answer {
  readonly sessionId?: string
  readonly status?: number
  readonly value?: { sessionId?: string; capabilities?: Capabilities; error?: string; message?: string } | null
}

interface Reply {
  readonly status: number
  readonly retryAfter: unknown
  readonly said: string
}

const headers = { accept: 'application/json', 'content-type': 'application/json; charset=utf-8' }

async function send(server: string, method: string, path: string, sending: Sending): Promise<Answer> {
  const url = new URL(server)
  url.pathname = url.pathname.replace(/\/*$/, path)
  const isPlain = url.protocol === 'http:' && isOnThisMachine(server) && process.env[verboseVariable] !== '1'
  const { status, retryAfter, said } = await (isPlain ? plainly : byFetch)(url, method, sending).catch(
    (error: unknown) => {
      if (!sending.signal.aborted) throw error
      const reason = sending.signal.reason as Error
      throw reason.name === 'TimeoutError' ? new Error('Request timed out') : reason
    },
  )
  const answer = parsed(said)
  if (answer && status < 300 && !answer.status && !answer.value?.error) return answer
  const message = answer?.value?.message || answer?.value?.error || `Status ${status}: ${said.trim().slice(0, 300)}`
  throw new Refusal(message, status, retryAfter)
}

/** Loads no library. */
async function plainly(url: URL, method: string, { body, signal }: Sending): Promise<Reply> {
  const outgoing = request(url, { method, headers, agent: false, signal })
  outgoing.end(body && JSON.stringify(body))
  const [response] = (await once(outgoing, 'response')) as [IncomingMessage]
  outgoing.on('error', () => undefined)
  return { status: response.statusCode ?? 0, retryAfter: response.headers['retry-after'], said: await text(response) }
}

/** Knows about proxies and redirects, and its requests are the ones that --verbose prints. */
async function byFetch(url: URL, method: string, { body, signal }: Sending): Promise<Reply> {
  const { fetch } = await import('undici')
  const { authorizationOf, reasonOf } = await import('../system/http.js')
  const { dispatcherFor } = await import('../system/proxy.js')
  const shown = logged({ headers: { ...headers, ...authorizationOf(url) }, body: body && JSON.stringify(body) })
  const options = { method, signal, headers: [...new Headers(shown.headers)], body: shown.body as string | undefined }
  try {
    const asked = fetch(url.origin + url.pathname + url.search, {
      ...options,
      dispatcher: await dispatcherFor(url.href),
    })
    const response = await asked
    return { status: response.status, retryAfter: response.headers.get('retry-after'), said: await response.text() }
  } catch (error) {
    throw new Error(reasonOf(error), { cause: error })
  }
}

function parsed(said: string): Answer | undefined {
  try {
    return (JSON.parse(said) as Answer | null) ?? undefined
  } catch {
    return undefined
  }
}
