// The requests that one person's app makes in one scenario: which of them stubs answer, and which it has sent.
import { sleep } from '../core/clock'
import { limits } from '../core/limits'
import { literally } from '../core/text'
import type { Body, HttpRequest, HttpResponse } from './messages'

export interface AppRequest extends HttpRequest {
  /** It has a body that could not be had, and this says why. It follows "its body". */
  readonly unread?: string
  /** A browser is loading it as a page or a frame. */
  readonly isDocument?: boolean
}

/** Undefined lets the request go on to the real server. */
export type Interceptor = (request: AppRequest) => Promise<HttpResponse | 'no answer' | undefined>

export interface Route {
  readonly method: string
  readonly pattern: string
}

/** With no status and no body, the real server answers, after the delay. */
export interface StubAnswer {
  readonly status?: number
  readonly body?: Body
  /** In milliseconds. */
  readonly delay?: number
  readonly fails?: boolean
}

export class Traffic {
  readonly sent: AppRequest[] = []
  /** So many came when `sent` was full. */
  dropped = 0
  private readonly stubs: (Route & StubAnswer & { fits: ReturnType<typeof matcher>; isUsed?: true })[] = []
  private readonly ended = new AbortController()
  private keptBytes = 0

  stub(route: Route, answer: StubAnswer): void {
    this.stubs.unshift({ ...route, ...answer, fits: matcher(route) })
  }

  get unusedStubs(): Route[] {
    return this.stubs.filter(({ isUsed }) => !isUsed).reverse()
  }

  /** The newest stub that fits answers, after the newest delay that fits. */
  readonly intercept: Interceptor = async (request) => {
    const asked = request.method === 'OPTIONS' && request.headers['access-control-request-method']
    if (!asked) this.note(request)
    const fitting = this.stubs.filter(({ fits }) => fits({ ...request, method: asked || request.method }))
    const [slow, stub] = [
      fitting.find(({ delay }) => delay),
      fitting.find((each) => each.status ?? each.body ?? each.fails),
    ]
    // A browser asks before it sends to another origin, where there may be no server at all.
    if (asked) return stub && { status: 204, headers: allowing(request), body: Buffer.alloc(0) }
    for (const used of [slow, stub]) if (used) used.isUsed = true
    if (slow) await sleep(slow.delay, undefined, { signal: this.ended.signal }).catch(() => undefined)
    if (stub?.fails || (slow && this.ended.signal.aborted)) return 'no answer'
    if (!stub) return undefined
    const { status = 200, body } = stub
    const headers = {
      'cache-control': 'no-store',
      'content-type': body?.mediaType ?? 'text/plain',
      ...allowing(request),
    }
    return { status, headers, body: body?.content ?? Buffer.alloc(0) }
  }

  /** A request that is being held back must not reach the server during the next scenario. */
  end(): void {
    this.ended.abort()
  }

  private note(request: AppRequest): void {
    const size = request.body?.length ?? 0
    if (this.sent.length >= limits.sentRequests) return void this.dropped++
    const isKept = this.keptBytes + size <= limits.sentBytes
    if (isKept) this.keptBytes += size
    const unread = `came after ${limits.sentBytes / 2 ** 20} MB of others, which is the limit`
    this.sent.push(isKept ? request : { ...request, body: undefined, unread })
  }
}

/** A path with no host fits any host, `*` is any run of characters, and the query counts only if the pattern has one. */
export function matcher({ method, pattern }: Route): (request: Pick<HttpRequest, 'method' | 'url'>) => boolean {
  const [place = '', query] = pattern.split(/\?(.*)/s)
  const isWhole = /^(\*|https?):\/\//i.test(place)
  const fitsPlace = glob(decoded(isWhole ? place.replace(/^[^/]*\/\/[^/*]*$/, '$&/') : place.replace(/^(?![/*])/, '/')))
  const wanted = [...new URLSearchParams(query)].map(
    ([name, value]) => [glob(name), query?.includes('=') ? glob(value) : glob('*')] as const,
  )
  return (request) => {
    const url = URL.parse(request.url)
    if (request.method !== method || !url || !fitsPlace(decoded((isWhole ? url.origin : '') + url.pathname)))
      return false
    const given = [...url.searchParams]
    return wanted.every(([name, value]) => given.some(([key, text]) => name(key) && value(text)))
  }
}

export function glob(pattern: string): (text: string) => boolean {
  // Each part is found at its first place, so that no text makes the search go back and forth.
  const [first = '', ...rest] = pattern.split('*').map(literally)
  const last = rest.pop()
  const middle = rest.map((part, index) => `(?=(.*?${part}))\\${index + 1}`).join('')
  const expression = new RegExp(`^${first}${middle}${last === undefined ? '' : `.*${last}`}$`, 's')
  return (text) => expression.test(text)
}

function decoded(text: string): string {
  try {
    return decodeURI(text)
  } catch {
    return text
  }
}

function allowing({ headers }: HttpRequest): Record<string, string> {
  if (!headers.origin) return {}
  return {
    'access-control-allow-origin': headers.origin,
    'access-control-allow-credentials': 'true',
    'access-control-allow-methods': headers['access-control-request-method'] ?? '*',
    'access-control-allow-headers': headers['access-control-request-headers'] ?? '*',
    'access-control-max-age': '0',
  }
}
