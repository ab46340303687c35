// A scenario's own connection to a browser, which reaches every tab, frame and worker.
import type { Cookie } from '../../../backend/cookies'
import type { Interceptor } from '../../../backend/traffic'

export interface BrowserWatcher {
  /** With none, requests pass unseen again. */
  intercept(interceptor: Interceptor | undefined): Promise<void>
  /** Gives the function that waits until what has happened so far has been heard. */
  listenForErrors(listener: (error: string) => void): Promise<() => Promise<unknown>>
  /** In each document that is open, and at the start of each later one. */
  runEverywhere(script: string): Promise<void>
  downloadTo(folder: string): Promise<void>
  /** Only BiDi has these. Chromium's drivers reach the cookies themselves. */
  readonly cookies?: CookieJar
  /** Ends all of that. */
  close(): Promise<void>
}

export interface CookieJar {
  all(): Promise<Cookie[]>
  add(cookies: readonly Cookie[]): Promise<unknown>
  clear(): Promise<unknown>
}

export const unreadBody = 'is a file or a stream, which the browser does not give out'
