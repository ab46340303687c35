// Reaches a page over the DevTools socket, which saves the driver's part of each request.
import { within } from '../../../core/clock'
import type { Driver } from '../../../webdriver/session'
import { isThroughGrid } from '../devtools/access'
import { type InputEvent, keyEvents } from '../devtools/events'
import type { Link } from '../devtools/link'
import { DevToolsError } from '../devtools/socket'
import { Interrupted, type Tab } from '../devtools/tab'
import type { Family } from '../launch/family'
import type { PageChannel } from './page-channel'
import { loadLimitOf, stalled } from './stalls'

/** WebDriver takes over inside frames, while a dialog is open, and once the tab or the browser is gone. */
export class DevToolsChannel implements PageChannel {
  readonly hasDevTools = true
  readonly driver: Driver
  readonly family: Family

  constructor(
    readonly link: Link,
    private readonly fallback: PageChannel,
  ) {
    this.driver = fallback.driver
    this.family = fallback.family
  }

  async devTools<Result>(command: string, parameters: object = {}): Promise<Result> {
    const tab = await this.usableTab()
    return tab ? tab.send(command, parameters) : this.fallback.devTools(command, parameters)
  }

  async run(body: string, gist: string, throughDriver = false): Promise<unknown> {
    const tab = throughDriver || this.link.depth ? undefined : await this.untilLoaded()
    if (!tab) return this.fallback.run(body, gist)
    const { result, exceptionDetails } = await this.inTime(tab, evaluate(tab, body, gist))
    if (exceptionDetails) throw new Error(`javascript error: ${result.description ?? exceptionDetails.text}`)
    return result.value
  }

  async navigate(url: string): Promise<string | undefined> {
    const tab = this.link.depth ? undefined : await this.untilLoaded()
    if (!tab) return this.fallback.navigate(url)
    try {
      const gist = url.replace(/\/\/[^/]*@/, '//').replace(/([?#]).*/s, '$1…')
      tab.destination = url
      const navigation = tab.send<{ errorText?: string }>('Page.navigate', { url }, gist.slice(0, 160))
      const { errorText } = await this.inTime(tab, navigation)
      await this.untilLoaded()
      // A download, an answer with no content, and an error status with no page are the server's own answers.
      return /ABORTED|HTTP_RESPONSE_CODE|INVALID_AUTH/.test(errorText ?? '') ? undefined : errorText || undefined
    } catch (error) {
      if (error instanceof Interrupted) return undefined
      if (error instanceof DevToolsError) return error.message
      throw error
    }
  }

  async press(keys: readonly string[]): Promise<void> {
    if (keys.length > 0 && !(await this.dispatch(keyEvents(keys)))) await this.fallback.press(keys)
  }

  async dispatch(events: readonly InputEvent[]): Promise<boolean> {
    const tab = this.link.holdsInput ? undefined : await this.usableTab()
    if (!tab) return false
    // The browser keeps their order, so none has to wait for the answer to the one before.
    let answered = 0
    const answers = Promise.all(events.map(({ method, params }) => tab.send(method, params).then(() => answered++)))
    await this.inTime(tab, answers, () => answered).catch((error: unknown) => {
      if (!(error instanceof Interrupted)) throw error
    })
    return true
  }

  async runBesideInput(body: string, gist: string): Promise<unknown> {
    // The page answers only after the frame that follows an input. On this machine it is quicker to ask afterwards.
    if (!isThroughGrid(this.driver)) return undefined
    const tab = this.link.depth ? undefined : await this.usableTab().catch(() => undefined)
    return (await (tab && evaluate(tab, body, gist))?.catch(() => undefined))?.result.value
  }

  async untilLoaded(): Promise<Tab | undefined> {
    const { pageLoadStrategy = 'normal' } = this.driver.capabilities
    const tab = await this.usableTab()
    if (tab && !(await tab.untilLoaded(pageLoadStrategy, loadLimitOf(this.driver)))) throw await this.release(tab)
    return tab && this.usableTab()
  }

  private async usableTab(): Promise<Tab | undefined> {
    const tab = await this.link.tab()
    this.driver.beforeRequest()
    return tab?.isUsable ? tab : undefined
  }

  /** A page holds answers back while it waits for its server, and while its script runs. */
  private async inTime<Answer extends object>(tab: Tab, answer: Promise<Answer>, progress = () => 0): Promise<Answer> {
    for (let before; before !== progress();) {
      before = progress()
      const given = await within(loadLimitOf(this.driver), answer)
      if (given) return given
    }
    throw await this.release(tab)
  }

  /** Frees the tab for the evidence, and gives the failure. If the browser itself hangs, its session is lost here. */
  private async release(tab: Tab): Promise<Error> {
    const { destination, address } = tab
    this.link.untouched = undefined
    await this.link.listTabs()
    const stopping = tab.send('Page.stopLoading').then(() => tab.send('Runtime.evaluate', { expression: '0' }))
    const limit = loadLimitOf(this.driver)
    if (await within(2000, stopping))
      return stalled(destination ? 'unanswered' : 'incomplete', destination ?? address, limit)
    void tab.send('Emulation.setScriptExecutionDisabled', { value: true }).catch(() => undefined)
    await tab.send('Runtime.terminateExecution')
    return stalled('frozen', address, limit)
  }
}

function evaluate(tab: Tab, body: string, gist: string): Promise<Evaluation> {
  return tab.send(
    'Runtime.evaluate',
    { expression: `(() => { ${body} })()`, awaitPromise: true, returnByValue: true },
    gist,
  )
}

interface Evaluation {
  readonly result: { readonly value?: unknown; readonly description?: string }
  readonly exceptionDetails?: { readonly text: string }
}
