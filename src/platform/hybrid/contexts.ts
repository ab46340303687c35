// Keeps a session in the context that each command needs, and sends nothing while it is there already.
import { isDriverError } from '../../webdriver/errors'
import type { Driver } from '../device'
import type { Rect } from '../surface'
import { explainRefusal } from './refusals'

/** The page of one web view. */
export interface WebPage {
  readonly context: string
  /** On Android all the web views of a process are the windows of one context. */
  readonly window?: string
  /** Where it is on the screen, if the driver says. */
  readonly frame?: Rect
}

/** The web view went away between being listed and being entered. */
export class WebViewGone extends Error {
  override readonly message = 'The web view has gone.'
}

/** Runs work in one context. */
export type ContextRunner = <T>(work: () => Promise<T>) => Promise<T>

/** A copy of a plain object whose functions, all of them async, run in a context. */
export function inContext<T extends object>(members: T, run: ContextRunner): T {
  const entries = Object.entries(members).map(([name, member]: [string, unknown]) => [
    name,
    typeof member === 'function' ? (...args: unknown[]) => run(() => member.apply(members, args)) : member,
  ])
  return Object.fromEntries(entries) as T
}

/** One for each session. */
export class Contexts {
  /** Undefined when it is some web context, or may be. */
  private context: string | undefined = nativeContext
  private window?: string
  private pending = 0
  private queue: Promise<unknown> = Promise.resolve()

  constructor(private readonly driver: Driver) {
    // A suite's own code may switch too.
    driver.on('command', ({ command }) => {
      if (command === 'switchAppiumContext') this.context = undefined
      if (command === 'switchAppiumContext' || command === 'switchToWindow') this.window = undefined
    })
  }

  within(page: WebPage): ContextRunner {
    return (work) => this.inside(page, work)
  }

  enter(page: WebPage): Promise<void> {
    return this.inside(page, () => Promise.resolve())
  }

  leave(): Promise<void> {
    return this.enter({ context: nativeContext })
  }

  /** For a driver that moves from one web context to another by itself. */
  doubtWebContext(): void {
    if (this.context !== nativeContext) this.context = undefined
  }

  /** Outside the native context pieces of work take turns, so that none is sent into another's context. */
  private inside<T>(page: WebPage, command: () => Promise<T>): Promise<T> {
    if (this.pending === 0 && page.context === nativeContext && this.context === nativeContext) return command()
    this.pending++
    const done = this.queue
      .then(() => this.switchTo(page))
      .then(command)
      .finally(() => this.pending--)
    this.queue = done.catch(() => undefined)
    return done
  }

  private async switchTo({ context, window }: WebPage): Promise<void> {
    const { driver } = this
    if (this.context !== context) {
      await driver.switchAppiumContext(context).catch((error: unknown) => {
        if (isDriverError(error, 'no such context') || /No such context/i.test(String(error))) throw new WebViewGone()
        throw context === nativeContext ? error : explainRefusal(error)
      })
      this.context = context
    }
    if (window === undefined || this.window === window) return
    // Older chromedrivers put a word in front of the page's id.
    const handle = (await driver.getWindowHandles()).find((each) => each.endsWith(window))
    if (!handle) throw new WebViewGone()
    await driver.switchToWindow(handle)
    this.window = window
  }
}

const nativeContext = 'NATIVE_APP'
