// Reaches a page through WebDriver alone, as on a Grid, in a cloud, in Firefox and in a phone's web view.
import type { Capabilities } from '../../../suite/model'
import { driverMessage, isDriverError } from '../../../webdriver/errors'
import type { Driver } from '../../../webdriver/session'
import { type Family, familyOf, isPhone } from '../launch/family'
import type { PageChannel } from './page-channel'
import { inTime, orStall, stallOf } from './stalls'

export class WebDriverChannel implements PageChannel {
  readonly family: Family
  readonly hasDevTools: boolean
  private hasScriptTimeout = false

  constructor(readonly driver: Driver) {
    const { capabilities } = driver
    this.family = familyOf(capabilities as Capabilities)
    this.hasDevTools =
      ('goog:chromeOptions' in capabilities || 'ms:edgeOptions' in capabilities) && !isPhone(this.family)
  }

  devTools<Result>(command: string, parameters: object = {}): Promise<Result> {
    return this.driver.sendCommandAndGetResult(command, parameters)
  }

  run(body: string): Promise<unknown> {
    return this.family === 'ios' ? this.runInWebKit(body) : inTime(this.driver, this.driver.executeScript(body, []))
  }

  async navigate(url: string): Promise<string | undefined> {
    try {
      return void (await this.driver.navigateTo(url))
    } catch (error) {
      if (isDriverError(error, 'timeout')) throw await stallOf(this.driver, url)
      const [reason] = networkError.exec(driverMessage(error)) ?? []
      if (!reason) throw error
      return reason
    }
  }

  async press(keys: readonly string[]): Promise<void> {
    const actions = keys.flatMap((value) => [
      { type: 'keyDown', value },
      { type: 'keyUp', value },
    ])
    if (keys.length > 0)
      await orStall(this.driver, this.driver.performActions([{ type: 'key', id: 'trellis keyboard', actions }]))
  }

  runBesideInput(): Promise<undefined> {
    return Promise.resolve(undefined)
  }

  untilLoaded(): Promise<void> {
    return Promise.resolve()
  }

  dispatch(): Promise<boolean> {
    return Promise.resolve(false)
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
}

/** As chromedriver and geckodriver word it. */
const networkError = /net::ERR_\w+|(?<=about:(?:net|cert)error\?e=)\w+/
