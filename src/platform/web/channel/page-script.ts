// Calls the script inside the page, and puts it there when the page is new.
import { driverMessage, isDriverError } from '../../../webdriver/errors'
import { StepFailure } from '../../../core/failure'
import { Interrupted } from '../devtools/tab'
import type * as inPage from '../in-page'
import { explained } from '../abilities/dialogs'
import { home, installer } from './installer'
import type { PageChannel } from './page-channel'
import { stallOf } from './stalls'
import type { Answer, Question, Receipt } from '../protocol'

export type Api = typeof inPage

export class PageScript {
  /** Saves a request after a navigation that we know of. */
  pageIsNew = true

  constructor(private readonly channel: PageChannel) {}

  /** Looks for elements. Whatever keeps the page from answering is a failure, and never an absence. */
  async ask(question: Question): Promise<Answer | undefined> {
    const answer = await this.call('look', question).catch((error: unknown) => {
      return isDriverError(error, 'no such frame') ? undefined : explained(this.channel.driver, error)
    })
    if (answer?.invalid)
      throw new StepFailure(`The browser refused the selector: ${answer.invalid}`, { code: 'bad-selector' })
    if (answer?.page === 'error') throw new StepFailure("Its frame shows the browser's own error page, not the app.")
    return answer
  }

  /** Undefined when the page went away during the call. */
  async call<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>> | undefined> {
    try {
      // The socket has the browser put it into each new document.
      let reply = this.pageIsNew && !this.channel.link ? null : await this.run('', name, args)
      reply ??= await this.run(installer(), name, args)
      this.pageIsNew = false
      return (reply?.[0] ?? undefined) as Awaited<ReturnType<Api[Name]>>
    } catch (error) {
      if (error instanceof Interrupted) return undefined
      if (isDriverError(error, 'timeout')) throw await stallOf(this.channel.driver)
      if (isDriverError(error, 'script timeout', 'stale element reference') || pageLeft.test(driverMessage(error)))
        return undefined
      throw error
    }
  }

  /** For the input that is about to be sent, which ends with so many releases of keys or of a button. */
  receiptAfter(releases: number): Promise<Receipt | undefined> {
    const asking = this.channel.runBesideInput(`return ${home}.receiptAfter(${releases})`, 'receiptAfter(…)')
    return asking as Promise<Receipt | undefined>
  }

  private run(preamble: string, name: string, args: unknown[]): Promise<unknown[] | null> {
    // JSON text is also a literal, in which `undefined` stays absent rather than turning into `null`.
    const script = `${preamble};
      const api = ${home}
      return api ? (async () => [await api.${name}(...${JSON.stringify(args)})])() : null`
    const wantsElement = name === 'elementPutBy' || (args[0] as Partial<Question> | undefined)?.purpose === 'enter'
    return this.channel.run(script, `${name}(…)`, wantsElement) as Promise<unknown[] | null>
  }
}

const pageLeft =
  /document unloaded|aborted by navigation|context was destroyed|Cannot find (default execution )?context|no such execution context|target navigated|Promise was collected|frame detached/i
