// What a suite's code imports to reach the running scenario's app, device, browser, back end and data.
import { AssertionError } from 'chai'
import { currentScenario, perform } from './activity'
import { type App, appOf } from './app'
import { textOf } from '../suite/json'
import { type Api, apiOf, type Server, serverOf } from './back-end'
import { type Browser, browserOf } from './browsing'
import { waitForFact } from './waiting/facts'
import { type ScenarioContext, scenarioContexts } from './context'
import { type Device, deviceOf } from './system'

export const app: App = handle('app', appOf)
export const device: Device = handle('device', deviceOf)
export const browser: Browser = handle('browser', browserOf)
export const api: Api = handle('api', apiOf)
export const server: Server = handle('server', serverOf)

/** What steps write as `${name}`. */
export interface Data {
  remember(name: string, text: string): void
  /** Also `unique`, `unique.number`, `env.NAME`, `secret.NAME`, `data.PATH` and `profile.NAME`. */
  recall(name: string): string
}

export const data: Data = {
  remember: (name, text) => runningContext().memory.remember(name, text),
  recall: (name) => textOf(runningContext().memory.recall(name)),
}

/** Runs `check` again and again until its assertions hold, or the profile's `timeout` is up. It must not act. */
export function eventually(check: () => unknown): Promise<void> {
  const read = async (): Promise<Error | undefined> => {
    try {
      return void (await check())
    } catch (error) {
      if (error instanceof AssertionError) return error
      throw error
    }
  }
  return perform('eventually()', async () => {
    const complaint = (error: Error | undefined) => ['The check did not hold', String(error?.message)] as const
    await waitForFact(runningContext(), { read, holds: (error) => !error, complaint })
  })
}

function handle<Handle extends object>(name: string, make: (context: ScenarioContext) => Handle): Handle {
  type Method = (...args: unknown[]) => Promise<unknown>
  // Making one uses nothing of the context.
  const methods = Object.entries(make({} as ScenarioContext) as Record<string, Method>).map(([method, { length }]) => {
    const call: Method = (...args) =>
      perform(`${name}.${method}()`, async () => {
        refuseExtraValues(`${name}.${method}`, length, args)
        return (make(runningContext())[method as keyof Handle] as Method)(...args)
      })
    return [method, call] as const
  })
  return Object.freeze(Object.fromEntries(methods)) as Handle
}

/** In WebdriverIO some methods of the same name act when they are given a value, and this one would only read. */
function refuseExtraValues(method: string, length: number, args: readonly unknown[]): void {
  if (args.slice(length).every((arg) => arg === undefined)) return
  const remedy = method === 'browser.url' ? ' To go to an address, write: await app.open(address)' : ''
  const count = ['no value', 'one value'][length] ?? `${length} values`
  throw new TypeError(`${method}() takes ${count}, and would ignore the rest.${remedy}`)
}

function runningContext(): ScenarioContext {
  const context = scenarioContexts.get(currentScenario() ?? {})
  if (context) return context
  throw new TypeError('No scenario has a session here. Call this from a step, or from a Before or After hook.')
}
