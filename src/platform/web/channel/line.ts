// Sends what steps need most over the DevTools socket where that can be done, and all else through WebDriver.
import { driverMessage } from '../../../webdriver/errors'
import type { Capabilities } from '../../../suite/model'
import { type Driver, StepFailure } from '../../device'
import { type InputEvent, keyEvents } from '../devtools/events'
import type { Link } from '../devtools/link'
import { Refusal } from '../devtools/socket'
import { Interrupted, type Tab } from '../devtools/tab'
import { type Family, familyOf, isPhone } from '../launch/family'

/** WebDriver takes over inside frames, while a dialog is open, and once the tab or the browser is gone. */
export class Line {
  readonly family: Family
  private hasScriptTimeout = false

  constructor(
    readonly driver: Driver,
    readonly link?: Link,
  ) {
    this.family = familyOf(driver.capabilities as Capabilities)
  }

  /** Chromium's drivers pass DevTools commands on, also through a Grid. */
  get hasDevTools(): boolean {
    const { capabilities } = this.driver
    const isChromium = 'goog:chromeOptions' in capabilities || 'ms:edgeOptions' in capabilities
    return isChromium && !isPhone(this.family)
  }

  async devTools<Result>(command: string, parameters: object = {}): Promise<Result> {
    const tab = await this.usableTab()
    return tab ? tab.send(command, parameters) : this.driver.sendCommandAndGetResult(command, parameters)
  }

  /** Runs the body of a function in the session's frame. Elements can be given back only `throughDriver`. */
  async run(body: string, gist: string, throughDriver = false): Promise<unknown> {
    const tab = throughDriver || this.link?.depth ? undefined : await this.loadedTab()
    if (!tab) return this.family === 'ios' ? this.runInWebKit(body) : this.driver.executeScript(body, [])
    const parameters = { expression: `(() => { ${body} })()`, awaitPromise: true, returnByValue: true }
    const { result, exceptionDetails } = await tab.send<Evaluation>('Runtime.evaluate', parameters, gist)
    if (exceptionDetails) throw new Error(`javascript error: ${result.description ?? exceptionDetails.text}`)
    return result.value
  }

  /** Gives the browser's name for the failure, such as `net::ERR_CONNECTION_REFUSED`, if the page did not come. */
  async navigate(url: string): Promise<string | undefined> {
    const tab = this.link?.depth ? undefined : await this.loadedTab()
    try {
      if (!tab) return void (await this.driver.navigateTo(url))
      const gist = url.replace(/\/\/[^/]*@/, '//').replace(/([?#]).*/s, '$1…')
      const { errorText } = await tab.send<{ errorText?: string }>('Page.navigate', { url }, gist.slice(0, 160))
      await this.loadedTab()
      // A download, an answer with no content, and an error status with no page are the server's own answers.
      return /ABORTED|HTTP_RESPONSE_CODE|INVALID_AUTH/.test(errorText ?? '') ? undefined : errorText || undefined
    } catch (error) {
      if (error instanceof Interrupted) return undefined
      const [reason] = error instanceof Refusal ? [error.message] : (networkError.exec(driverMessage(error)) ?? [])
      if (!reason) throw error
      return reason
    }
  }

  /** Presses and releases each key in turn. */
  async press(keys: readonly string[]): Promise<void> {
    if (keys.length === 0 || (await this.dispatch(keyEvents(keys)))) return
    const actions = keys.flatMap((value) => [
      { type: 'keyDown', value },
      { type: 'keyUp', value },
    ])
    await this.driver.performActions([{ type: 'key', id: 'trellis keyboard', actions }])
  }

  /** False, with nothing sent, where WebDriver must do it. */
  async dispatch(events: readonly InputEvent[]): Promise<boolean> {
    const tab = this.link?.holdsInput ? undefined : await this.usableTab()
    if (!tab) return false
    // The browser keeps their order, so none has to wait for the answer to the one before.
    await Promise.all(events.map(({ method, params }) => tab.send(method, params))).catch((error: unknown) => {
      if (!(error instanceof Interrupted)) throw error
    })
    return true
  }

  /** XCUITest does not wait for a promise, and by default gives a script with a callback no time at all. */
  private async runInWebKit(body: string): Promise<unknown> {
    if (!this.hasScriptTimeout) await this.driver.setTimeouts(undefined, undefined, 30_000)
    this.hasScriptTimeout = true
    const script = `const done = arguments[0];
      (async () => { ${body} })().then((value) => done({ value }), (error) => done({ failure: String(error) }))`
    const { value, failure } = (await this.driver.executeAsyncScript(script, [])) as {
      value?: unknown
      failure?: string
    }
    if (failure) throw new Error(`javascript error: ${failure}`)
    return value
  }

  private async loadedTab(): Promise<Tab | undefined> {
    const { pageLoadStrategy = 'normal', timeouts } = this.driver.capabilities
    const limit = Math.min(timeouts?.pageLoad ?? Infinity, longestLoad)
    const tab = await this.usableTab()
    if (tab && !(await tab.untilLoaded(pageLoadStrategy, limit))) {
      await tab.send('Page.stopLoading')
      throw new StepFailure(`The page did not finish loading within ${limit / 1000}s.`)
    }
    return tab && this.usableTab()
  }

  private async usableTab(): Promise<Tab | undefined> {
    const tab = await this.link?.tab()
    this.driver.beforeRequest()
    return tab?.isUsable ? tab : undefined
  }
}

interface Evaluation {
  readonly result: { readonly value?: unknown; readonly description?: string }
  readonly exceptionDetails?: { readonly text: string }
}

const longestLoad = 100_000
/** As chromedriver and geckodriver word it. */
const networkError = /net::ERR_\w+|(?<=about:(?:net|cert)error\?e=)\w+/
