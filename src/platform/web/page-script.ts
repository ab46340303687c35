// Calls the script inside the page, and puts it there when the page is new.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { driverMessage, isDriverError } from '../../session/errors'
import type { Driver } from '../device'
import type * as inPage from './in-page'

type Api = typeof inPage

export class PageScript {
  /** Saves a request after a navigation that we know of. */
  pageIsNew = true

  constructor(private readonly driver: Driver) {}

  /** Undefined when the page went away during the call. */
  async call<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>> | undefined> {
    try {
      let reply = this.pageIsNew ? null : await this.run('', name, args)
      reply ??= await this.run(
        `if (!${home}) { ${bundle()}; Object.defineProperty(window, ${key}, { value: trellis }) }`,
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
    const script = `${preamble}
      const api = ${home}
      return api ? Promise.resolve(api.${name}(...JSON.parse(arguments[0]))).then((result) => [result]) : null`
    // As JSON text, so that `undefined` stays absent rather than turning into `null`.
    return this.driver.executeScript(script, [JSON.stringify(args)]) as Promise<unknown[] | null>
  }
}

const key = "Symbol.for('trellis')"
const home = `window[${key}]`
const pageLeft =
  /document unloaded|aborted by navigation|context was destroyed|Cannot find context|no such execution context|target navigated|Promise was collected|frame detached/i

let source: string | undefined

function bundle(): string {
  return (source ??= readFileSync(join(__dirname, 'in-page.bundle.js'), 'utf8'))
}
