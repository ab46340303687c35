// Calls the script inside the page, and puts it there when the page is new.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { driverMessage, isDriverError } from '../../session/errors'
import { type Driver, StepFailure } from '../device'
import type * as inPage from './in-page'
import type { Answer, Question } from './protocol'

type Api = typeof inPage

export class PageScript {
  /** Saves a request after a navigation that we know of. */
  pageIsNew = true

  constructor(private readonly driver: Driver) {}

  /** Looks for elements. Whatever keeps the page from answering is a failure, and never an absence. */
  async ask(question: Question): Promise<Answer | undefined> {
    const answer = await this.call('look', question).catch(async (error: unknown) => {
      if (isDriverError(error, 'no such frame')) return undefined
      if (!isDriverError(error, 'unexpected alert open')) throw error
      throw new StepFailure(`A dialog covers the page: "${await this.driver.getAlertText()}".`)
    })
    if (answer?.invalid) throw new StepFailure(`The browser refused the selector: ${answer.invalid}`)
    if (answer?.page === 'error') throw new StepFailure("Its frame shows the browser's own error page, not the app.")
    return answer
  }

  /** Undefined when the page went away during the call. */
  async call<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>> | undefined> {
    try {
      let reply = this.pageIsNew ? null : await this.run('', name, args)
      reply ??= await this.run(
        `if (!${home}) { ${natives}; ${bundle()}; Object.defineProperty(window, ${key}, { value: trellis }) }`,
        name,
        args,
      )
      this.pageIsNew = false
      return reply?.[0] as Awaited<ReturnType<Api[Name]>>
    } catch (error) {
      if (isDriverError(error, 'script timeout', 'stale element reference') || pageLeft.test(driverMessage(error)))
        return undefined
      throw error
    }
  }

  private run(preamble: string, name: string, args: unknown[]): Promise<unknown[] | null> {
    // JSON text is also a literal, in which `undefined` stays absent rather than turning into `null`.
    const script = `${preamble}
      const api = ${home}
      return api ? (async () => [await api.${name}(...${JSON.stringify(args)})])() : null`
    return this.driver.executeScript(script, []) as Promise<unknown[] | null>
  }
}

const key = "'trellis in page'"
const home = `window[${key}]`

/** Apps have globals of their own by these names. An empty frame still has the browser's. */
const natives = `
  const borrow = (name) => {
    if (/native code/.test(window[name])) return window[name]
    const frame = document.documentElement.appendChild(document.createElement('iframe'))
    const original = frame.contentWindow[name]
    frame.remove()
    return original
  }
  const Map = borrow('Map'), Set = borrow('Set'), Promise = (async () => {})().constructor
  const Text = document.createTextNode('').constructor, Element = Object.getPrototypeOf(HTMLElement)`

const pageLeft =
  /document unloaded|aborted by navigation|context was destroyed|Cannot find context|no such execution context|target navigated|Promise was collected|frame detached/i

let source: string | undefined

function bundle(): string {
  return (source ??= readFileSync(join(__dirname, 'in-page.bundle.js'), 'utf8'))
}
