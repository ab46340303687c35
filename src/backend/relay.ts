// Stands between a phone's app and its server, on loopback, so that a scenario can see and answer the app's requests.
//
// Each device has one for as long as its session lasts. A scenario runs in another process, so it starts a second one
// with its stubs, and has the first send everything there for the time being.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { type Duplex, Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { limits } from '../core/limits'
import { dispatcherFor } from '../system/proxy'
import { tooLarge } from './messages'
import type { Interceptor } from './traffic'

export interface RelayAddress {
  /** The server's URL as the app is to use it. */
  readonly url: string
  readonly server: string
  /** Takes the origin to send to in place of the server's. */
  readonly control: string
}

export interface Relay extends RelayAddress {
  close(): void
}

export async function startRelay(server: string, intercept?: Interceptor): Promise<Relay> {
  const { origin, pathname } = new URL(server)
  const secret = `/${randomUUID()}`
  let target = origin
  const sockets = new Set<Duplex>()

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = 'GET', url: path = '' } = request
    // It is no proxy: nothing but the server can be reached through it.
    if (!path.startsWith('/')) return void response.writeHead(400).end()
    if (path === secret) return void ((target = String(request.headers['x-target'] || origin)), response.end())
    const { start, isWhole, all } = await peek(request)
    const headers = Object.fromEntries(Object.entries(request.headers).map(([name, value]) => [name, String(value)]))
    const seen = { method, url: origin + path, headers, ...(isWhole ? { body: start } : { unread: tooLarge }) }
    const stubbed = await intercept?.(seen)
    if (stubbed === 'no answer') return void response.destroy()
    if (stubbed) return void response.writeHead(stubbed.status, stubbed.headers).end(stubbed.body)
    const signal = new AbortController()
    response.on('close', () => signal.abort())
    const body = isWhole ? (start.length > 0 ? start : undefined) : all
    const sending = { origin: target, path, method, headers: passedOn(request.headers), body, signal: signal.signal }
    const real = await (await dispatcherFor(target)).request(sending)
    const location = real.headers.location?.toString().replace(new RegExp(`^(${origin}|${target})(?=/|$)`), own)
    response.writeHead(real.statusCode, { ...passedOn(real.headers), ...(location && { location }) }).flushHeaders()
    await pipeline(real.body, response)
  }

  /** A WebSocket passes through unseen. */
  async function upgrade({ url: path = '/', headers }: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    const asking = { origin, path, headers: passedOn(headers), protocol: headers.upgrade }
    const real = await (await dispatcherFor(origin)).upgrade(asking)
    const lines = Object.entries(real.headers).flatMap(([name, value]) =>
      [value].flat().map((each) => `${name}: ${each}\r\n`),
    )
    socket.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`)
    real.socket.write(head)
    await pipeline(socket, real.socket, socket)
  }

  const listener = createServer({ requestTimeout: 0, keepAliveTimeout: 0 })
    // A server that is down must look so to the app.
    .on('request', (request, response) => void answer(request, response).catch(() => response.destroy()))
    .on(
      'upgrade',
      (request, socket, head) => void upgrade(request, socket.on('error', ignore), head).catch(() => socket.destroy()),
    )
    .on('connection', (socket) => sockets.add(socket.unref().on('close', () => sockets.delete(socket))))
  await once(listener.listen(0, '127.0.0.1').unref(), 'listening')
  const own = `http://127.0.0.1:${(listener.address() as AddressInfo).port}`
  const close = (): void => {
    listener.close()
    for (const socket of sockets) socket.destroy()
  }
  return { url: own + (/^\w+:\/\/[^/]*$/.test(server) ? '' : pathname), server, control: own + secret, close }
}

/** Has a device's relay ask `intercept` about each request, until the function that this gives is called. */
export async function interceptAt(
  { server, control }: RelayAddress,
  intercept: Interceptor,
): Promise<() => Promise<void>> {
  const relay = await startRelay(server, intercept)
  const sendTo = async (target: string): Promise<void> => {
    const { origin, pathname: path } = new URL(control)
    await (
      await (await dispatcherFor(control)).request({ origin, path, method: 'PUT', headers: { 'x-target': target } })
    ).body.dump()
  }
  await sendTo(new URL(relay.url).origin)
  return () => sendTo('').finally(relay.close)
}

const ignore = (): undefined => undefined

/** Without those that are about one connection. */
function passedOn(headers: IncomingMessage['headers']): IncomingMessage['headers'] {
  const own = /^(host|connection|keep-alive|transfer-encoding|upgrade|expect|te|trailer|proxy-.*|http2-settings)$/
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !own.test(name)))
}

/** Reads a body up to the limit. `all` streams one that is larger. */
async function peek(request: IncomingMessage): Promise<{ start: Buffer; isWhole: boolean; all: Readable }> {
  const parts: Buffer[] = []
  let size = 0
  for await (const part of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    parts.push(part)
    if ((size += part.length) > limits.bodyBytes) break
  }
  const start = Buffer.concat(parts)
  async function* all(): AsyncGenerator<Buffer> {
    yield start
    yield* request as AsyncIterable<Buffer>
  }
  return { start, isWhole: size <= limits.bodyBytes, all: Readable.from(all()) }
}
