// Watches Chrome or Edge through the DevTools protocol. A new tab, frame or worker waits until it is set up.
//
// BiDi will not do: chromedriver takes one command at a time, so the answer to a page's request would wait behind the
// command that is waiting for that page.
import { tooLarge } from '../../../backend/messages'
import type { AppRequest, Interceptor } from '../../../backend/traffic'
import { wallTime, within } from '../../../core/clock'
import { limits } from '../../../core/limits'
import { isOnThisMachine } from '../../../core/loopback'
import { StepFailure } from '../../../core/failure'
import type { Capabilities } from '../../../suite/model'
import { asRecord } from '../../../webdriver/capabilities'
import type { Driver } from '../../device'
import { offeredSocket } from '../devtools/access'
import type { Link } from '../devtools/link'
import { Socket } from '../devtools/socket'
import { type BrowserWatcher, unreadBody } from './watcher'

export class DevToolsWatcher implements BrowserWatcher {
  /** The type of each, by its session. */
  private readonly targets = new Map<string, string>()
  private readonly setUps = new Set<SetUp>()
  private interceptor?: Interceptor
  private hasDownloads = false

  /** Without Trellis's own link, the browser is reached where its driver or its Grid says. */
  static async open(link: Link | undefined, driver: Driver): Promise<DevToolsWatcher> {
    const [socket, isOwn = () => true] = await Promise.all([
      link?.openSocket() ?? socketOf(driver),
      link?.ownContextTest(),
    ])
    const watcher = new DevToolsWatcher(socket, link?.contextId)
    socket.on('Target.attachedToTarget', ({ sessionId, targetInfo }: Attached) =>
      watcher.welcome(sessionId, targetInfo.type, isOwn(targetInfo.browserContextId)),
    )
    socket.on('Target.detachedFromTarget', ({ sessionId }: Attached) => {
      watcher.targets.delete(sessionId)
      socket.abandon(new Error('It has gone.'), sessionId)
    })
    socket.on('Fetch.requestPaused', (paused: Paused, sessionId: string) => void watcher.answer(paused, sessionId))
    await socket.send({ method: 'Target.setAutoAttach', params: autoAttach })
    return watcher
  }

  private constructor(
    private readonly socket: Socket,
    private readonly browserContextId: string | undefined,
  ) {}

  async intercept(interceptor: Interceptor | undefined): Promise<void> {
    const wasOn = this.interceptor !== undefined
    this.interceptor = interceptor
    if (interceptor) return wasOn ? undefined : this.everywhere(pauseRequests)
    this.setUps.delete(pauseRequests)
    await this.toAll(() => [['Fetch.disable']])
  }

  async listenForErrors(listener: (error: string) => void): Promise<() => Promise<unknown>> {
    // A document repeats its earlier errors to each new listener.
    const start = wallTime()
    this.socket.on('Runtime.exceptionThrown', ({ timestamp, exceptionDetails: { text, exception } }: Thrown) => {
      if (timestamp >= start) listener(exception?.description ?? `${text} ${exception?.value ?? ''}`.trim())
    })
    await this.everywhere(() => [['Runtime.enable']])
    return () =>
      within(
        1000,
        this.toAll(() => [['Runtime.getIsolateId']]),
      )
  }

  runEverywhere(source: string): Promise<void> {
    return this.everywhere((type) =>
      /^(page|iframe)$/.test(type)
        ? [['Page.enable'], ['Page.addScriptToEvaluateOnNewDocument', { source, runImmediately: true }]]
        : [],
    )
  }

  async downloadTo(downloadPath: string): Promise<void> {
    this.hasDownloads = true
    await this.setDownloads({ behavior: 'allow', downloadPath })
  }

  async close(): Promise<void> {
    if (this.hasDownloads) await this.setDownloads({ behavior: 'default' }).catch(ignore)
    this.socket.close()
  }

  private setDownloads(params: object): Promise<unknown> {
    return this.socket.send({
      method: 'Browser.setDownloadBehavior',
      params: { ...params, browserContextId: this.browserContextId },
    })
  }

  private welcome(sessionId: string, type: string, isOwn: boolean): void {
    const isWatched = isOwn && /^(page|iframe|(shared_|service_)?worker)$/.test(type)
    if (isWatched) this.targets.set(sessionId, type)
    const commands: Commands = isWatched
      ? [['Target.setAutoAttach', autoAttach], ...[...this.setUps].flatMap((setUp) => setUp(type))]
      : []
    // One that waits answers nothing, but it keeps the order.
    void this.send(sessionId, [...commands, ['Runtime.runIfWaitingForDebugger']])
  }

  private async everywhere(setUp: SetUp): Promise<void> {
    this.setUps.add(setUp)
    await this.toAll(setUp)
  }

  /** A page with an open dialog answers only once that has closed. */
  private toAll(setUp: SetUp): Promise<unknown> {
    return within(10_000, Promise.all([...this.targets].map(([sessionId, type]) => this.send(sessionId, setUp(type)))))
  }

  /** A target or a request may be gone at any moment. */
  private send(sessionId: string, commands: Commands): Promise<unknown> {
    return Promise.all(
      commands.map(([method, params]) => this.socket.send({ method, params, sessionId }).catch(ignore)),
    )
  }

  private async answer(paused: Paused, sessionId: string): Promise<void> {
    const [{ requestId }, answer] = [paused, await this.interceptor?.(requestOf(paused))]
    if (!answer) return void this.send(sessionId, [['Fetch.continueRequest', { requestId }]])
    if (answer === 'no answer')
      return void this.send(sessionId, [['Fetch.failRequest', { requestId, errorReason: 'Failed' }]])
    const responseHeaders = Object.entries(answer.headers).map(([name, value]) => ({ name, value }))
    const response = {
      responseCode: answer.status,
      responsePhrase: 'Stubbed',
      responseHeaders,
      body: answer.body.toString('base64'),
    }
    await this.send(sessionId, [['Fetch.fulfillRequest', { requestId, ...response }]])
  }
}

function socketOf(driver: Driver): Promise<Socket> {
  const { 'se:cdp': url, 'goog:chromeOptions': chrome, 'ms:edgeOptions': edge } = driver.capabilities as Capabilities
  const { debuggerAddress } = asRecord(chrome ?? edge)
  if (typeof url === 'string') return offeredSocket(url, driver)
  if (
    typeof debuggerAddress === 'string' &&
    isOnThisMachine(driver.address.server) &&
    isOnThisMachine(`http://${debuggerAddress}`)
  )
    return Socket.open(debuggerAddress, driver.deadline)
  const remedy = "A Selenium Grid does. At a cloud, turn on the provider's option for the Chrome DevTools Protocol."
  throw new StepFailure(`The server does not offer the browser's DevTools socket as "se:cdp".\n${remedy}`, {
    code: 'misuse',
  })
}

type Commands = readonly (readonly [method: string, params?: object])[]
type SetUp = (type: string) => Commands

const autoAttach = { autoAttach: true, waitForDebuggerOnStart: true, flatten: true }
const ignore = (): undefined => undefined
/** A page's own workers send through the page. */
const pauseRequests: SetUp = (type) => (type === 'worker' ? [] : [['Fetch.enable']])

function requestOf({
  request: { method, url, headers, hasPostData, postDataEntries = [] },
  resourceType,
}: Paused): AppRequest {
  const parts = postDataEntries.flatMap(({ bytes }) => (bytes === undefined ? [] : Buffer.from(bytes, 'base64')))
  const body = Buffer.concat(parts)
  const unread = hasPostData && parts.length === 0 ? unreadBody : body.length > limits.bodyBytes ? tooLarge : undefined
  const named = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]))
  return { method, url, headers: named, isDocument: resourceType === 'Document', ...(unread ? { unread } : { body }) }
}

interface Attached {
  readonly sessionId: string
  readonly targetInfo: { readonly type: string; readonly browserContextId?: string }
}

interface Paused {
  readonly requestId: string
  readonly resourceType: string
  readonly request: Pick<AppRequest, 'method' | 'url' | 'headers'> & {
    readonly hasPostData?: boolean
    readonly postDataEntries?: readonly { readonly bytes?: string }[]
  }
}

interface Thrown {
  readonly timestamp: number
  readonly exceptionDetails: { readonly text: string; readonly exception?: { description?: string; value?: string } }
}
