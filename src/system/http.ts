// One HTTP request to a server outside, through the proxy that the environment names.
import type { Dispatcher, FormData } from 'undici'
import { wallTime } from '../core/clock'
import { credentialsOf } from '../core/credentials'
import { proxyDispatcher } from './proxy'

export interface HttpRequest {
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH'
  readonly headers: Readonly<Record<string, string>>
  readonly body?: string | FormData
  readonly signal?: AbortSignal
  /** How long the answer may take to begin, in milliseconds. */
  readonly patience?: number
}

/** It follows no redirect. A user and password in the URL become Basic authentication. */
export async function request(
  url: URL,
  { headers, patience = 30_000, ...rest }: HttpRequest,
): Promise<Dispatcher.ResponseData> {
  const undici = await import('undici')
  const all = {
    'user-agent': 'Trellis',
    ...authorizationOf(url),
    ...Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])),
  }
  const options = { ...rest, headersTimeout: patience, bodyTimeout: 60_000, headers: all }
  return undici.request(url.origin + url.pathname + url.search, { ...options, dispatcher: await proxyDispatcher() })
}

/** The header for the user and password in a URL, if it has any. */
export function authorizationOf(url: URL): { authorization?: string } {
  const { user, password } = credentialsOf(url)
  return user || password ? { authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` } : {}
}

/** How long a Retry-After header asks to be left alone, in milliseconds. */
export function retryAfter(header: unknown): number | undefined {
  const text = String(header ?? '').trim()
  const wait = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - wallTime()
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0)
}

/** Why a request or a connection failed, in a few words. */
export function reasonOf(error: unknown): string {
  const { name, message, code, cause } = error as NodeJS.ErrnoException
  if (name === 'TimeoutError') return 'it did not answer in time'
  // These are all that fetch says of any cause.
  if (cause && /^(fetch failed|Request was cancelled)/.test(message)) return reasonOf(cause)
  const reason = message || code || (cause ? reasonOf(cause) : String(error))
  return /certificate/i.test(reason) ? `${reason}; NODE_EXTRA_CA_CERTS names a file of certificates to trust` : reason
}
