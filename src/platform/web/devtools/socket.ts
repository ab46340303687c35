// A connection to a browser's DevTools protocol, or to WebDriver BiDi, whose messages have the same form.
import { EventEmitter, once } from 'node:events'
import { get, type IncomingMessage } from 'node:http'
import { json } from 'node:stream/consumers'
import type { WebSocket } from 'ws'
import { clearTimeout, setTimeout } from '../../../core/clock'
import { logged } from '../../../webdriver/request-log'

/** The browser answered a command with an error. */
export class DevToolsError extends Error {}

export interface Command {
  readonly method: string
  readonly params?: object
  /** The attached tab that it is for, or else it is for the browser. */
  readonly sessionId?: string
  /** What `--verbose` may show beside the method. */
  readonly gist?: string
}

/** Emits each event of the protocol by its name, with its parameters and its tab's session, and at last `close`. */
export class Socket extends EventEmitter {
  private readonly waiting = new Map<number, Waiting>()
  private lastId = 0
  private connection?: IncomingMessage['socket']

  /** `address` is the host and port that the browser's driver gave. `deadline` is for each answer, in milliseconds. */
  static async open(address: string, deadline: number): Promise<Socket> {
    const host = address.replace(/^localhost/, '127.0.0.1')
    const asking = get(`http://${host}/json/version`, { agent: false, signal: AbortSignal.timeout(deadline) })
    const [response] = (await once(asking, 'response')) as [IncomingMessage]
    const { webSocketDebuggerUrl } = (await json(response)) as { webSocketDebuggerUrl: string }
    return Socket.connect(webSocketDebuggerUrl, deadline)
  }

  static async connect(url: string, deadline: number, headers = {}): Promise<Socket> {
    const { WebSocket } = await import('ws')
    const wire = new WebSocket(url, { perMessageDeflate: false, handshakeTimeout: deadline, headers })
    const socket = new Socket(wire, deadline)
    wire.once('upgrade', (upgrade) => (socket.connection = upgrade.socket))
    await once(wire, 'open')
    // Only a command that waits for its answer keeps the process alive, by its timer.
    socket.connection?.unref()
    return socket
  }

  private constructor(
    private readonly wire: WebSocket,
    private readonly deadline: number,
  ) {
    super()
    this.setMaxListeners(0)
    wire.on('message', (data: Buffer) => this.receive(JSON.parse(data.toString()) as Message))
    wire.on('error', () => undefined)
    wire.on('close', () => {
      this.abandon(lost('the browser has gone'))
      this.emit('close')
    })
  }

  get isOpen(): boolean {
    return this.wire.readyState === this.wire.OPEN
  }

  close(): void {
    this.wire.terminate()
  }

  send<Result>({ method, params, sessionId, gist }: Command): Promise<Result> {
    if (!this.isOpen) return Promise.reject(lost('the browser has gone'))
    const id = ++this.lastId
    const { deadline, connection } = this
    const log = logged(() => `DevTools ${method}${gist ? ` ${gist}` : ''}`)
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => end(lost(`the browser did not answer within ${deadline / 1000}s`)), deadline)
      const end = (error?: Error, result?: unknown): void => {
        clearTimeout(timer)
        this.waiting.delete(id)
        log(error ? 'error' : 'ok')
        if (error) reject(error)
        else resolve(result as Result)
      }
      this.waiting.set(id, { sessionId, end })
      // Commands that are sent together, as the keys of a text are, wake the browser once.
      if (connection?.writableCorked === 0) {
        connection.cork()
        process.nextTick(() => connection.uncork())
      }
      this.wire.send(JSON.stringify({ id, method, params, sessionId }))
    })
  }

  /** Stops waiting for the answers of one tab, or of all. */
  abandon(error: Error, sessionId?: string): void {
    for (const each of this.waiting.values()) if (!sessionId || each.sessionId === sessionId) each.end(error)
  }

  private receive({ id, method, params, sessionId, result, error, message }: Message): void {
    if (method) this.emit(method, params, sessionId)
    else if (id)
      this.waiting
        .get(id)
        ?.end(
          error ? new DevToolsError(typeof error === 'string' ? `${error}: ${message}` : error.message) : undefined,
          result,
        )
  }
}

/** In the form that WebdriverIO gives to the same news, so that both are classified in one place. */
export function lost(cause: string): Error {
  return Object.assign(new Error(`WebDriverError: ${cause}`), { name: 'invalid session id' })
}

interface Waiting {
  readonly sessionId?: string
  end(error?: Error, result?: unknown): void
}

interface Message {
  readonly id?: number
  readonly method?: string
  readonly params?: unknown
  readonly sessionId?: string
  readonly result?: unknown
  readonly error?: string | { readonly message: string }
  readonly message?: string
}
