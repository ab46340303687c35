// The way to a browser's page, which is WebDriver alone, or the DevTools socket wherever that can be used.
import type { Driver } from '../../../webdriver/session'
import type { InputEvent } from '../devtools/events'
import type { Link } from '../devtools/link'
import type { Family } from '../launch/family'

export interface PageChannel {
  readonly driver: Driver
  readonly family: Family
  /** Only on the DevTools channel. */
  readonly link?: Link
  /** Chromium's drivers pass DevTools commands on, also through a Grid. */
  readonly hasDevTools: boolean
  devTools<Result>(command: string, parameters?: object): Promise<Result>
  /** Runs the body of a function in the session's frame. Elements can be given back only `throughDriver`. */
  run(body: string, gist: string, throughDriver?: boolean): Promise<unknown>
  /** Gives the browser's name for the failure, such as `net::ERR_CONNECTION_REFUSED`, if the page did not come. */
  navigate(url: string): Promise<string | undefined>
  /** Presses and releases each key in turn. */
  press(keys: readonly string[]): Promise<void>
  /** The same beside the input that is about to be sent, with no time limit. Undefined where it cannot run, or fails. */
  runBesideInput(body: string, gist: string): Promise<unknown>
  /** Waits for a page that input has led to. A driver does so by itself. */
  untilLoaded(): Promise<unknown>
  /** False, with nothing sent, where WebDriver must do it. */
  dispatch(events: readonly InputEvent[]): Promise<boolean>
}
