// Watches Firefox through WebDriver BiDi, on this machine, on a Grid or in a cloud.
import type { Cookie } from '../../../backend/cookies'
import { tooLarge } from '../../../backend/messages'
import type { AppRequest, Interceptor } from '../../../backend/traffic'
import { within } from '../../../core/clock'
import { StepFailure } from '../../../core/failure'
import { limits } from '../../../core/limits'
import type { Driver } from '../../device'
import { offeredSocket } from '../devtools/access'
import { DevToolsError, type Socket } from '../devtools/socket'
import { type BrowserWatcher, type CookieJar, unreadBody } from './watcher'

export class BidiWatcher implements BrowserWatcher {
  /** What is set up belongs to the session, and would outlast the connection. */
  private readonly undoings: Undoing[] = []
  private intercepting?: { interceptor: Interceptor; readonly undoings: Undoing[] }

  readonly cookies: CookieJar = {
    all: async () => (await this.send<{ cookies: BidiCookie[] }>('storage.getCookies')).cookies.map(fromBidi),
    add: (cookies) => Promise.all(cookies.map((cookie) => this.send('storage.setCookie', { cookie: toBidi(cookie) }))),
    clear: () => this.send('storage.deleteCookies'),
  }

  static async open(driver: Driver): Promise<BidiWatcher> {
    const url: unknown = driver.capabilities.webSocketUrl
    if (typeof url !== 'string')
      throw new StepFailure(
        'This takes WebDriver BiDi, and the session has none.\nAdd "webSocketUrl: true" to the capabilities of the profile. If it is there, the server does not offer BiDi.',
        { code: 'misuse' },
      )
    return new BidiWatcher(await offeredSocket(url, driver))
  }

  private constructor(private readonly socket: Socket) {
    socket.on(
      'network.beforeRequestSent',
      (event: Sending) => void (event.isBlocked && this.answer(event).catch(ignore)),
    )
  }

  async intercept(interceptor: Interceptor | undefined): Promise<void> {
    const { intercepting } = this
    if (intercepting && interceptor) return void (intercepting.interceptor = interceptor)
    this.intercepting = interceptor && { interceptor, undoings: [] }
    if (!this.intercepting) return this.undo(intercepting?.undoings ?? [])
    const { undoings } = this.intercepting
    undoings.push(await this.subscribe('network.beforeRequestSent'))
    const collecting = this.send<object>('network.addDataCollector', {
      dataTypes: ['request'],
      maxEncodedDataSize: limits.bodyBytes,
    })
    // An older browser gives out no bodies.
    await collecting.then((collector) => undoings.push(['network.removeDataCollector', collector]), ignore)
    undoings.push([
      'network.removeIntercept',
      await this.send('network.addIntercept', { phases: ['beforeRequestSent'] }),
    ])
  }

  async listenForErrors(listener: (error: string) => void): Promise<() => Promise<unknown>> {
    // The browser first tells of earlier errors, by a clock that may not be ours.
    this.undoings.push(await this.subscribe('log.entryAdded'))
    const catchUp = (): Promise<unknown> => within(1000, this.evaluate('0'))
    await catchUp()
    this.socket.on(
      'log.entryAdded',
      ({ type, text }: { type: string; text: string }) => type === 'javascript' && listener(text),
    )
    return catchUp
  }

  async runEverywhere(script: string): Promise<void> {
    const added = await this.send<object>('script.addPreloadScript', { functionDeclaration: `() => { ${script} }` })
    this.undoings.push(['script.removePreloadScript', added])
    await this.evaluate(`{ ${script} }`)
  }

  async downloadTo(destinationFolder: string): Promise<void> {
    await this.send('browser.setDownloadBehavior', { downloadBehavior: { type: 'allowed', destinationFolder } })
    this.undoings.push(['browser.setDownloadBehavior', { downloadBehavior: null }])
  }

  async close(): Promise<void> {
    await this.undo([...this.undoings, ...(this.intercepting?.undoings ?? [])]).finally(() => this.socket.close())
  }

  private async undo(undoings: readonly Undoing[]): Promise<void> {
    for (const undoing of undoings.toReversed()) await this.send(...undoing)
  }

  private async send<Result>(method: string, params: object = {}): Promise<Result> {
    try {
      return await this.socket.send<Result>({ method, params })
    } catch (error) {
      if (!(error instanceof DevToolsError && /^(unknown command|unsupported operation)/.test(error.message)))
        throw error
      throw new StepFailure(`This browser lacks the BiDi command ${method}.\nUse a newer version of it.`, {
        code: 'misuse',
      })
    }
  }

  private async subscribe(event: string): Promise<Undoing> {
    const { subscription } = await this.send<{ subscription?: string }>('session.subscribe', { events: [event] })
    return ['session.unsubscribe', subscription ? { subscriptions: [subscription] } : { events: [event] }]
  }

  private async evaluate(expression: string): Promise<unknown> {
    const ids = ({ context, children }: Context): string[] => [context, ...(children ?? []).flatMap(ids)]
    const { contexts } = await this.send<{ contexts: Context[] }>('browsingContext.getTree')
    const evaluations = contexts
      .flatMap(ids)
      .map((context) => this.send('script.evaluate', { expression, target: { context }, awaitPromise: false }))
    return within(10_000, Promise.allSettled(evaluations))
  }

  private async answer({ request: sent, navigation }: Sending): Promise<unknown> {
    const { request, method, url } = sent
    const headers = Object.fromEntries(
      sent.headers.map(({ name, value }) => [name.toLowerCase(), bytesOf(value).toString()]),
    )
    const body = /^(GET|HEAD|OPTIONS)$/.test(method) ? {} : await this.bodyOf(sent, headers)
    const answer = await this.intercepting?.interceptor({
      method,
      url,
      headers,
      isDocument: Boolean(navigation),
      ...body,
    })
    if (!answer) return this.send('network.continueRequest', { request })
    if (answer === 'no answer') return this.send('network.failRequest', { request })
    return this.send('network.provideResponse', {
      ...{ request, statusCode: answer.status, reasonPhrase: 'Stubbed' },
      headers: Object.entries(answer.headers).map(([name, value]) => ({ name, value: { type: 'string', value } })),
      body: { type: 'base64', value: answer.body.toString('base64') },
    })
  }

  private async bodyOf(
    { request, bodySize }: Sending['request'],
    headers: AppRequest['headers'],
  ): Promise<Pick<AppRequest, 'body' | 'unread'>> {
    if (Number(bodySize) > limits.bodyBytes) return { unread: tooLarge }
    if (!bodySize && !headers['content-type']) return {}
    const asking = this.send<{ bytes: Bytes }>('network.getData', { request, dataType: 'request' })
    const data = await within(2000, asking.catch(ignore))
    return data ? { body: bytesOf(data.bytes) } : { unread: unreadBody }
  }
}

type Undoing = readonly [method: string, params: object]

const ignore = (): undefined => undefined

function bytesOf({ type, value }: Bytes): Buffer {
  return Buffer.from(value, type === 'base64' ? 'base64' : 'utf8')
}

function fromBidi({ name, value, domain, path, secure, httpOnly, sameSite, expiry }: BidiCookie): Cookie {
  const own = (['Strict', 'Lax', 'None'] as const).find((each) => each.toLowerCase() === sameSite)
  // Firefox calls a cookie without the attribute "none", which it would refuse to take back.
  return {
    name,
    value: bytesOf(value).toString(),
    domain,
    path,
    secure,
    httpOnly,
    sameSite: own === 'None' && !secure ? undefined : own,
    expires: expiry,
  }
}

function toBidi({ value, sameSite, expires, ...rest }: Cookie): BidiCookie {
  return {
    ...rest,
    value: { type: 'string', value },
    sameSite: sameSite?.toLowerCase(),
    expiry: expires && Math.ceil(expires),
  }
}

interface Bytes {
  readonly type: 'string' | 'base64'
  readonly value: string
}

interface BidiCookie extends Omit<Cookie, 'value' | 'sameSite' | 'expires'> {
  readonly value: Bytes
  readonly sameSite?: string
  readonly expiry?: number
}

interface Context {
  readonly context: string
  readonly children: readonly Context[] | null
}

interface Sending {
  readonly isBlocked: boolean
  readonly navigation: string | null
  readonly request: Pick<AppRequest, 'method' | 'url'> & {
    readonly request: string
    readonly bodySize: number | null
    readonly headers: readonly { readonly name: string; readonly value: Bytes }[]
  }
}
