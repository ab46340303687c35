// `--verbose`: prints each WebDriver request with its status and time, and nothing that could be a secret.
import { subscribe } from 'node:diagnostics_channel'
import { now } from '../core/clock'
import { printable } from '../core/mistake'
import { conceal } from '../secrets/secrets'

/** A variable, so that worker processes inherit it. */
export const verboseVariable = 'TRELLIS_VERBOSE'

/**
 * WebdriverIO shows a request's body but not its URL or status, and its HTTP client publishes those but not the body.
 * A numbered header joins the two.
 */
export function logged(request: RequestInit): RequestInit {
  if (process.env[verboseVariable] !== '1') return request
  if (lastNumber === 0) listen()
  const number = String(++lastNumber)
  waiting.set(number, { body: request.body, start: now() })
  const headers = new Headers(request.headers)
  headers.set(header, number)
  return { ...request, headers }
}

interface Exchange {
  readonly body: unknown
  readonly start: number
  status?: number
}

/** As undici publishes it. */
interface Message {
  readonly request: { readonly method: string; readonly path: string; readonly headers: string | readonly string[] }
  readonly response?: { readonly statusCode: number }
}

const header = 'x-trellis-request'
const waiting = new Map<string, Exchange>()
let lastNumber = 0

function listen(): void {
  const on = (event: string, handle: (exchange: Exchange, message: Message, number: string) => void): void =>
    subscribe(`undici:request:${event}`, (published) => {
      const message = published as Message
      const [, number = ''] = new RegExp(`${header}\\W+(\\d+)`).exec(String(message.request.headers)) ?? []
      const exchange = waiting.get(number)
      if (exchange) handle(exchange, message, number)
    })
  on('headers', (exchange, { response }) => (exchange.status = response?.statusCode))
  for (const ending of ['trailers', 'error']) {
    on(ending, ({ body, start, status }, { request: { method, path } }, number) => {
      waiting.delete(number)
      const outcome = `${ending === 'error' ? 'no answer' : status} ${now() - start}ms`
      const line = `  ${outcome.padEnd(10)} ${method} ${shortPath(path)} ${gist(path, body)}`
      process.stderr.write(`${printable(line.trimEnd()).replaceAll('\n', ' ')}\n`)
    })
  }
}

/** Some clouds have the key in the path before /session, or in the query. */
function shortPath(path: string): string {
  const [own = '/…'] = /\/session(?:\/[^?]*|(?=\?|$))|\/status(?=\?|$)/.exec(path) ?? []
  return own.replace(/(\/(?:session|element|shadow)\/)([^/]{9,})/g, (_, kind: string, id: string) =>
    kind === '/session/' ? `${kind}${id.slice(0, 8)}` : `${kind}…${id.slice(-8)}`,
  )
}

/** Only what is known to be harmless is shown: keys, actions, cookies, capabilities and arguments never are. */
function gist(path: string, body: unknown): string {
  const { using, value, script, url } = (typeof body === 'string' ? JSON.parse(body) : {}) as Record<string, unknown>
  if (/\/elements?$/.test(path)) return shortened(`${String(using)} ${String(value)}`, 160)
  if (typeof script === 'string') return scriptGist(script)
  if (typeof url === 'string') return shortened(url.replace(/\/\/[^/]*@/, '//').replace(/([?#]).*/s, '$1…'), 160)
  return ''
}

/** A script may have typed text written into it, so it is cut at its first literal or comment. */
function scriptGist(script: string): string {
  const [, inPage] = /\bawait api\.(\w+)\(/.exec(script) ?? []
  return inPage ? `${inPage}(…)` : shortened(script.replace(/(["'`/]|\b\d).*/s, '…'), 60)
}

function shortened(text: string, most: number): string {
  const line = conceal(text).replace(/\s+/g, ' ').trim()
  return line.length > most ? `${line.slice(0, most)}…` : line
}
