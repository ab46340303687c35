// Studio's server: the page over HTTP, and calls and events over a WebSocket, on loopback and behind the guard.
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http'
import type { AddressInfo } from 'node:net'
import { unescape } from 'node:querystring'
import type { Duplex } from 'node:stream'
import { WebSocketServer } from 'ws'
import { EnvironmentError } from '../../core/failure'
import type { Calls, Emit, ToPage } from '../protocol'
import { answerCalls } from './answering'
import { type Denial, denialOfSender, denialOfToken, newToken } from './guard'
import { ownPage, reportPage, type Served, tracePage } from './pages'

/** Gives the report that a key stands for, or one of the traces beside it. */
export type ReportSource = (key: string, trace?: string) => Promise<Buffer | undefined>

export class StudioServer {
  private readonly token = newToken()
  private readonly http = createServer()
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: 64 * 2 ** 20 })

  /** Gives the address to open. With no port, the usual one is tried first, under which the browser keeps the layout. */
  async listen(port: number | undefined, calls: Calls, reports: ReportSource): Promise<string> {
    this.http.on('request', (request: IncomingMessage, response: ServerResponse) => {
      this.find(request, reports).then(
        (found) => send(response, found),
        (error: Error) => send(response, { status: 500, text: error.message }),
      )
    })
    this.http.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
      socket.on('error', () => undefined)
      const denial = denialOfSender(request, true) ?? denialOfToken(urlOf(request), this.token)
      if (denial) socket.end(`HTTP/1.1 ${denial.status} ${STATUS_CODES[denial.status]}\r\nConnection: close\r\n\r\n`)
      else this.sockets.handleUpgrade(request, socket, head, (page) => answerCalls(page, calls))
    })
    const bind = (number: number): Promise<unknown> => once(this.http.listen(number, '127.0.0.1'), 'listening')
    await bind(port ?? usualPort).catch((error: NodeJS.ErrnoException) => {
      if (port === undefined) return bind(0)
      const why = error.code === 'EADDRINUSE' ? 'another program has it' : error.code
      throw new EnvironmentError(`Studio cannot listen on port ${port}: ${why}.\nName another, or leave --port out.`)
    })
    return `http://127.0.0.1:${(this.http.address() as AddressInfo).port}/?token=${this.token}`
  }

  readonly emit: Emit = (event, detail) => {
    const message = JSON.stringify({ event, detail } satisfies ToPage)
    for (const page of this.sockets.clients) page.send(message)
  }

  close(): void {
    for (const page of this.sockets.clients) page.terminate()
    this.http.close().closeAllConnections()
  }

  private async find(request: IncomingMessage, reports: ReportSource): Promise<Served | Denial> {
    const url = urlOf(request)
    const [, key, trace] = /^\/report\/([\w-]+)(?:\/([^/]+))?$/.exec(url.pathname) ?? []
    const denial = denialOfSender(request) ?? (key ? undefined : denialOfToken(url, this.token))
    if (denial) return denial
    if (request.method !== 'GET' && request.method !== 'HEAD') return { status: 405, text: 'Studio takes only GET.' }
    if (!key) return (await ownPage(url.pathname, request.headers.host ?? '', this.token)) ?? notFound
    const report = await reports(key, trace && unescape(trace))
    return report ? (trace ? tracePage : reportPage)(report) : notFound
  }
}

const usualPort = 4870
const notFound = { status: 404, text: 'Studio has nothing at this address.' }

function urlOf({ url = '' }: IncomingMessage): URL {
  return new URL(`http://127.0.0.1${url.startsWith('/') ? url : '/'}`)
}

function send(response: ServerResponse, found: Served | Denial): void {
  const { type, body, policy }: Served = 'status' in found ? { type: 'text/plain', body: found.text } : found
  const always = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
  response
    .writeHead('status' in found ? found.status : 200, {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': policy ? `${always}; ${policy}` : always,
      'cache-control': 'no-store',
      'referrer-policy': 'no-referrer',
      'x-content-type-options': 'nosniff',
      'cross-origin-resource-policy': 'same-origin',
    })
    .end(body)
}
