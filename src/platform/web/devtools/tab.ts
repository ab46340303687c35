// One tab on the DevTools socket, and what its events have told us.
import { clearTimeout, now, setTimeout } from '../../../core/clock'
import { installer } from '../channel/installer'
import { lost, DevToolsError, type Socket } from './socket'

/** The tab was closed, or a dialog stopped its page, before the answer came. */
export class Interrupted extends DevToolsError {}

export class Tab {
  /** Of every document that it has held since this was last cleared, in frames too. */
  readonly origins = new Set<string>()
  /** How many documents have begun in it. */
  documents = 0
  /** Of its document, and of one that has been asked for and has not begun to come. */
  address?: string
  destination?: string
  /** It has been told to send its console's messages. */
  isLogging = false
  closed = false
  hasDialog = false
  private crashed = false
  private loading = false
  private parsing = false
  /** Until then, a navigation that the page has asked for may still begin. */
  private expectedUntil = 0
  private readonly wakers = new Set<() => void>()
  private readonly unsubscribers: (() => void)[] = []

  /** `id` is the tab's WebDriver handle, which is also the id of its target and of its top frame. */
  static async attach(socket: Socket, id: string): Promise<Tab> {
    const params = { targetId: id, flatten: true }
    const { sessionId } = await socket.send<{ sessionId: string }>({ method: 'Target.attachToTarget', params })
    const tab = new Tab(socket, id, sessionId)
    await Promise.all([
      tab.send('Page.enable'),
      // The empty page of each reset has no use for it. Any page that lacks it gets it with the first question.
      tab.send('Page.addScriptToEvaluateOnNewDocument', {
        source: `if (window === top && location.href !== 'about:blank') { ${installer()} }`,
      }),
    ])
    return tab
  }

  private constructor(
    private readonly socket: Socket,
    readonly id: string,
    private readonly sessionId: string,
  ) {
    this.followLoading()
    this.followInterruptions()
  }

  send<Result>(method: string, params?: object, gist?: string): Promise<Result> {
    return this.socket.send({ method, params, sessionId: this.sessionId, gist })
  }

  /** Gives the function that stops the listening, which also ends when the tab closes. */
  on<Params>(event: string, listener: (params: Params) => void): () => void {
    return this.listen<Params>(event, (params, sessionId) => sessionId === this.sessionId && listener(params))
  }

  get isUsable(): boolean {
    return this.socket.isOpen && !this.closed && !this.crashed && !this.hasDialog
  }

  /** Waits as a driver does before each command, by the session's `pageLoadStrategy`. False if the time ran out. */
  async untilLoaded(strategy: string, milliseconds: number): Promise<boolean> {
    if (strategy === 'none') return true
    while (this.isUsable && this.expectedUntil > now())
      await this.until(() => this.expectedUntil === 0, this.expectedUntil - now())
    return this.until(() => !(strategy === 'eager' ? this.parsing : this.loading), milliseconds)
  }

  /** Waits until `holds` or the tab is no longer usable. False if the time ran out. */
  until(holds: () => boolean, milliseconds: number): Promise<boolean> {
    if (holds() || !this.isUsable) return Promise.resolve(true)
    return new Promise((resolve) => {
      const end = (inTime: boolean): void => {
        clearTimeout(timer)
        this.wakers.delete(wake)
        resolve(inTime)
      }
      const wake = (): unknown => (holds() || !this.isUsable) && end(true)
      const timer = setTimeout(end, milliseconds, false)
      this.wakers.add(wake)
    })
  }

  private followLoading(): void {
    const onTop = (event: string, note: (params: FrameEvent) => unknown): unknown =>
      this.on<FrameEvent>(event, (params) => params.frameId === this.id && note(params))
    const setLoading = (loading: boolean): void => {
      this.loading = this.parsing = loading
      this.expectedUntil = 0
      if (!loading) this.destination = undefined
    }
    onTop('Page.frameRequestedNavigation', ({ disposition, url }) => {
      if (disposition === 'currentTab') [this.expectedUntil, this.destination] = [now() + 500, url]
    })
    onTop('Page.frameStartedLoading', () => setLoading(true))
    onTop('Page.frameStoppedLoading', () => setLoading(false))
    this.on('Page.domContentEventFired', () => (this.parsing = false))
    this.on<FrameEvent>('Page.frameNavigated', ({ frame }) => {
      if (frame?.id !== this.id) return
      this.documents++
      ;[this.address, this.destination] = [frame.url, undefined]
    })
    for (const event of ['Page.frameNavigated', 'Page.frameDetached'])
      this.on<FrameEvent>(event, (params) => {
        const origin = originShownBy(event, params)
        if (origin) this.origins.add(origin)
      })
  }

  private followInterruptions(): void {
    this.on('Page.javascriptDialogOpening', () => {
      this.hasDialog = true
      this.socket.abandon(new Interrupted('A dialog opened.'), this.sessionId)
    })
    this.on('Page.javascriptDialogClosed', () => (this.hasDialog = false))
    this.on('Inspector.targetCrashed', () => {
      this.crashed = true
      this.socket.abandon(lost('tab crashed'), this.sessionId)
    })
    this.listen<{ sessionId: string }>('Target.detachedFromTarget', ({ sessionId }) => {
      if (sessionId !== this.sessionId) return
      this.closed = true
      this.socket.abandon(new Interrupted('The tab was closed.'), this.sessionId)
      for (const unsubscribe of this.unsubscribers) unsubscribe()
    })
    this.listen('close', () => undefined)
  }

  private listen<Params>(event: string, listener: (params: Params, sessionId?: string) => unknown): () => void {
    const heard = (params: Params, sessionId?: string): void => {
      listener(params, sessionId)
      for (const wake of this.wakers) wake()
    }
    const unsubscribe = (): void => void this.socket.off(event, heard)
    this.socket.on(event, heard)
    this.unsubscribers.push(unsubscribe)
    return unsubscribe
  }
}

/** Undefined unless the event tells of a document that can store something. */
export function originShownBy(
  event: string,
  { frame, reason, disposition = 'currentTab' }: FrameEvent,
): string | undefined {
  // A frame of another site moves to a process of its own, whose events do not come here.
  if (event === 'Page.frameDetached') return reason === 'swap' ? 'another site' : undefined
  if (event === 'Page.windowOpen' || disposition !== 'currentTab') return 'another window'
  return event === 'Page.frameNavigated' && !/^(about|data):/.test(frame?.url ?? '') ? frame?.securityOrigin : undefined
}

export interface FrameEvent {
  readonly frame?: Frame
  readonly frameId: string
  readonly disposition?: string
  readonly url?: string
  readonly reason?: string
}

interface Frame {
  readonly id: string
  readonly url: string
  readonly securityOrigin: string
}
