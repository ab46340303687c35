// Sends one request of an API step from this process, through the proxy settings, and follows its redirects.
import { formatDuration } from '../core/durations'
import { EnvironmentError, StepFailure } from '../core/failure'
import { limits } from '../core/limits'
import { authorizationOf, reasonOf } from '../system/http'
import { dispatcherFor } from '../system/proxy'
import { type Cookie, cookieFrom, cookieHeader, withCookies } from './cookies'
import { type Body, type Headers, type HttpRequest, type HttpResponse, titleOf, tooLarge } from './messages'

/** Plain data, so that a clean-up can be sent by another process than the one that asked for it. */
export interface ApiCall {
  readonly method: string
  readonly url: string
  readonly body?: Body
  /** They go only to addresses under this URL. */
  readonly own?: { readonly url: string; readonly headers: Headers }
  /** They go only to the origin of `url`. */
  readonly headers?: Headers
  readonly cookies: readonly Cookie[]
  /** In milliseconds. */
  readonly timeout: number
}

export interface Exchange {
  readonly request: HttpRequest
  readonly response: HttpResponse
  /** Those that the server has set, on the way too. */
  readonly cookies: readonly Cookie[]
}

export async function send(call: ApiCall): Promise<Exchange> {
  const signal = AbortSignal.timeout(call.timeout)
  let [{ method, body }, url, cookies] = [call, new URL(call.url), [] as Cookie[]]
  let first: HttpRequest | undefined
  for (let hops = 0; hops <= mostRedirects; hops++) {
    const headers = headersFor(url, { ...call, body, cookies: withCookies(call.cookies, cookies) })
    const request = { method, url: url.origin + url.pathname + url.search, headers, body: body?.content }
    first ??= request
    const { response, set } = await sendOnce(request, signal).catch((error: unknown) => {
      if (error instanceof StepFailure) throw error
      if (signal.aborted)
        throw new StepFailure(
          `The server did not answer ${titleOf(request)} within ${formatDuration(call.timeout)}.\nIf it needs that long, raise "loadTimeout" in the profile.`,
          { code: 'stalled' },
        )
      throw new EnvironmentError(
        `${titleOf(request)} did not reach ${url.origin}: ${reasonOf(error)}.\nStart the server, or correct "api:" in the profile.`,
      )
    })
    cookies = withCookies(cookies, set)
    const next =
      redirects.includes(response.status) && response.headers.location && URL.parse(response.headers.location, url.href)
    if (!next || !/^https?:$/.test(next.protocol)) return { request: first, response, cookies }
    if (response.status === 303 || (response.status < 303 && method === 'POST')) [method, body] = ['GET', undefined]
    url = next
  }
  throw new StepFailure(`The server redirected ${titleOf(call)} more than ${mostRedirects} times.`)
}

const redirects = [301, 302, 303, 307, 308]
const mostRedirects = 20

function headersFor(url: URL, { own, headers, body, cookies, url: asked }: ApiCall): Headers {
  const base = own && new URL(own.url)
  const isOwn = url.origin === base?.origin && `${url.pathname}/`.startsWith(base.pathname.replace(/\/?$/, '/'))
  const cookie = cookieHeader(cookies, url)
  const given = {
    ...(isOwn && { ...authorizationOf(base), ...own?.headers }),
    ...(url.origin === new URL(asked).origin && { ...authorizationOf(new URL(asked)), ...headers }),
  }
  return {
    ...{ accept: 'application/json, */*;q=0.8', 'user-agent': 'Trellis' },
    ...(body && { 'content-type': body.mediaType }),
    ...(cookie && { cookie }),
    ...Object.fromEntries(Object.entries(given).map(([name, value]) => [name.toLowerCase(), value])),
  }
}

async function sendOnce(request: HttpRequest, signal: AbortSignal): Promise<{ response: HttpResponse; set: Cookie[] }> {
  const undici = await import('undici')
  const { method, url, headers, body } = request
  const answer = await undici.request(url, { method, headers, body, signal, dispatcher: await dispatcherFor(url) })
  const parts: Buffer[] = []
  let size = 0
  for await (const part of answer.body as AsyncIterable<Buffer>) {
    if ((size += part.length) > limits.bodyBytes)
      throw new StepFailure(`The response to ${titleOf(request)} ${tooLarge}.\nAsk the server for less.`, {
        code: 'misuse',
      })
    parts.push(part)
  }
  const set = [answer.headers['set-cookie'] ?? []].flat().flatMap((line) => {
    const parsed = undici.parseCookie(line)
    // The library would decode the value, which must go back as it came.
    return (parsed && cookieFrom({ ...parsed, value: /=([^;]*)/.exec(line)?.[1]?.trim() ?? '' }, new URL(url))) ?? []
  })
  const received = Object.entries(answer.headers).map(
    ([name, value = '']) => [name, [value].flat().join(', ')] as const,
  )
  return {
    response: { status: answer.statusCode, headers: Object.fromEntries(received), body: Buffer.concat(parts) },
    set,
  }
}
