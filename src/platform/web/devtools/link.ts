// Keeps a DevTools socket in the tab that a WebDriver session is in, whoever moves that session.
import { isDriverError } from '../../../webdriver/errors'
import type { CommandResult } from '../../../webdriver/session'
import type { Capabilities, Profile } from '../../../suite/model'
import type { Driver } from '../../device'
import { accessTo } from './access'
import { isHarmless, leavesPressed } from './harmless'
import { DevToolsError, type Socket } from './socket'
import { Tab } from './tab'

/** In the session of a second person, who has a context in the browser of the first. */
export const contextCapability = 'trellis:browserContext'

export function linkOf(driver: Driver, profile: Profile, requested: Capabilities): Link | undefined {
  const open = accessTo(driver, profile, requested)
  return open && driver.part(Link, () => new Link(driver, open))
}

/** The session's windows. The driver would also list those of other people in the same browser. */
export async function windowsOf(driver: Driver): Promise<string[]> {
  const handles = await driver.getWindowHandles()
  const link = existingLink(driver)
  return link && (handles.length > 1 || link.contextId) ? link.ownAmong(handles) : handles
}

/** The link that a device has made for this driver, if any. */
export function existingLink(driver: Driver): Link | undefined {
  return driver.part(Link)
}

export class Link {
  /** How many frames deep the session is. */
  depth = 0
  /** WebDriver holds a key or a button down, which only its own input takes into account. */
  holdsInput = false
  /** The tab that was last left clean, for as long as nothing has happened that only a new tab would undo. */
  untouched?: Tab
  private handle?: string
  private asking?: Promise<string>
  private socket?: Promise<Socket | undefined>
  private readonly tabs = new Map<string, Promise<Tab | undefined>>()
  private readonly watchers = new Set<(tab: Tab) => void>()

  constructor(
    private readonly driver: Driver,
    readonly openSocket: () => Promise<Socket>,
  ) {
    driver.on('result', (event) => this.follow(event))
  }

  /** The session's tab. Undefined when it is closed or the browser cannot be reached, which WebDriver then reports. */
  async tab(): Promise<Tab | undefined> {
    const socket = await (this.socket ??= this.connect())
    if (!socket?.isOpen) return undefined
    try {
      // Commands that are sent together share one question.
      this.handle ??= await (this.asking ??= this.driver.getWindowHandle().finally(() => (this.asking = undefined)))
    } catch (error) {
      if (isDriverError(error, 'no such window')) return undefined
      throw error
    }
    if (!this.tabs.has(this.handle)) this.tabs.set(this.handle, this.attach(socket, this.handle))
    return this.tabs.get(this.handle)
  }

  /** What the browser says of its tabs, without waiting for any of them. Empty if it cannot be reached. */
  async listTabs(): Promise<readonly TabInfo[]> {
    const socket = await (this.socket ??= this.connect())
    if (!socket?.isOpen) return []
    const command = { method: 'Target.getTargets', params: { filter: [{ type: 'page' }] } }
    return (await socket.send<{ targetInfos: TabInfo[] }>(command)).targetInfos
  }

  /** Undefined for the browser's first context. */
  get contextId(): string | undefined {
    return (this.driver.capabilities as Capabilities)[contextCapability] as string | undefined
  }

  /** Tells the session's context from those that other people have now. */
  async ownContextTest(): Promise<(context?: string) => boolean> {
    const [{ contextId }, socket] = [this, await (this.socket ??= this.connect())]
    if (contextId) return (context) => context === contextId
    const others = await socket?.send<{ browserContextIds: string[] }>({ method: 'Target.getBrowserContexts' })
    return (context = '') => !others?.browserContextIds.includes(context)
  }

  async ownAmong(handles: readonly string[]): Promise<string[]> {
    const [isOwn, tabs] = await Promise.all([this.ownContextTest(), this.listTabs()])
    return handles.filter((handle) =>
      tabs.every(({ targetId, browserContextId }) => targetId !== handle || isOwn(browserContextId)),
    )
  }

  /** No step of this process has been in a tab yet. */
  get isNew(): boolean {
    return this.socket === undefined
  }

  /** Calls `watcher` with each tab that steps have worked in or will, until the function that this gives is called. */
  watchTabs(watcher: (tab: Tab) => void): () => void {
    this.watchers.add(watcher)
    for (const attaching of this.tabs.values())
      void attaching.then((tab) => tab && !tab.closed && this.watchers.has(watcher) && watcher(tab), ignore)
    return () => void this.watchers.delete(watcher)
  }

  /** Another process may have had the session, and have left it in another tab. */
  forgetTab(): void {
    this.handle = undefined
  }

  private async connect(): Promise<Socket | undefined> {
    const socket = await this.openSocket().catch(ignore)
    socket?.on('Target.targetCreated', () => (this.untouched = undefined))
    socket?.on('Target.targetDestroyed', ({ targetId }: { targetId: string }) => this.tabs.delete(targetId))
    await socket?.send({ method: 'Target.setDiscoverTargets', params: { discover: true, filter: [{ type: 'page' }] } })
    return socket
  }

  private async attach(socket: Socket, handle: string): Promise<Tab | undefined> {
    try {
      const tab = await Tab.attach(socket, handle)
      for (const watcher of this.watchers) watcher(tab)
      return tab
    } catch (error) {
      this.tabs.delete(handle)
      if (error instanceof DevToolsError) return undefined
      throw error
    }
  }

  private follow(sent: CommandResult): void {
    const { command, body, result } = sent
    if (command === 'performActions') this.holdsInput ||= leavesPressed(sent)
    if (!isHarmless(sent)) this.untouched = undefined
    if (result.error) return
    if (command === 'releaseActions') this.holdsInput = false
    if (command === 'switchToFrame') this.depth = body.id === null ? 0 : this.depth + 1
    if (command === 'switchToParentFrame') this.depth = Math.max(0, this.depth - 1)
    if (/^(switchToWindow|navigateTo|refresh|back|forward)$/.test(command)) this.depth = 0
    // A window may also be asked for by its name.
    if (command === 'switchToWindow') this.handle = this.tabs.has(String(body.handle)) ? String(body.handle) : undefined
  }
}

interface TabInfo {
  readonly targetId: string
  readonly title: string
  readonly url: string
  readonly browserContextId?: string
}

const ignore = (): undefined => undefined
