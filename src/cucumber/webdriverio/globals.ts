// WebdriverIO's `browser`, `driver`, `$`, `$$` and `expect`, as globals and behind `@wdio/globals`.
import type { Browser } from 'webdriverio'
import { StepFailure } from '../../core/failure'
import { hooksOf, type WdioConfig } from './config'
import { importTheirs } from './packages'

export class Globals {
  /** Stands for the session of the running scenario, so code may keep it. */
  readonly browser: Browser
  private world?: { readonly driver: Browser }
  /** Commands that were added while the files loaded, when WebdriverIO's runner would have had a session. */
  private readonly earlyCommands: [Definer, unknown[]][] = []
  /** For each session, the commands that have been overwritten. */
  private readonly overwritten = new WeakMap<Browser, Set<string>>()

  constructor(private readonly config: WdioConfig) {
    this.browser = new Proxy({} as Browser, {
      get: (_, name) => this.member(name),
      set: (_, name, value) => Reflect.set(this.session(name), name, value),
      has: (_, name) => this.world !== undefined && name in this.session(name),
    })
  }

  async install(root: string): Promise<void> {
    const { browser, config } = this
    const values = {
      ...{ browser, driver: browser, expect: await expectFor(root, this.waits()) },
      $: (...given: Parameters<Browser['$']>) => browser.$(...given),
      $$: (...given: Parameters<Browser['$$']>) => browser.$$(...given),
    }
    // Each copy of @wdio/globals reads this map.
    const shared = ((globalThis as { _wdioGlobals?: Map<string, unknown> })._wdioGlobals ??= new Map())
    for (const [name, value] of Object.entries(values)) shared.set(name, value)
    if (config.injectGlobals !== false) Object.assign(globalThis, values)
  }

  /** With no world, the scenario is over, and its session may be another worker's. */
  follow(world?: { readonly driver: Browser }): void {
    this.world = world
  }

  private member(name: string | symbol): unknown {
    if (name === 'addCommand' || name === 'overwriteCommand' || name === 'addLocatorStrategy')
      return (...given: unknown[]) =>
        void (this.world ? this.define(this.session(name), name, given) : this.earlyCommands.push([name, given]))
    // `await` and `console.log` ask for these.
    if (!this.world && (name === 'then' || typeof name === 'symbol')) return undefined
    const session = this.session(name)
    const value: unknown = Reflect.get(session, name)
    return typeof value === 'function' && name !== 'constructor' ? value.bind(session) : value
  }

  private session(wanted: string | symbol): Browser {
    const session = this.world?.driver
    if (!session)
      throw new StepFailure(
        `browser.${String(wanted)} is used outside a scenario, where Trellis has no session.\nMove it into a step, a getter or a Before hook.`,
        { code: 'misuse' },
      )
    if (this.overwritten.has(session)) return session
    this.overwritten.set(session, new Set())
    const [beforeCommand, afterCommand] = ['beforeCommand', 'afterCommand'].map((name) => hooksOf(this.config, name))
    Object.assign(session.options, this.waits(), { beforeCommand, afterCommand })
    for (const [definer, given] of this.earlyCommands) this.define(session, definer, given)
    return session
  }

  /** A session serves many features, and the `before` hook of each would wrap the command once more. */
  private define(session: Browser, definer: Definer, given: unknown[]): void {
    const [known, key] = [this.overwritten.get(session), given.map(String).join()]
    if (definer !== 'addCommand' && known?.has(key)) return
    known?.add(key)
    Reflect.apply(Reflect.get(session, definer) as () => void, session, given)
  }

  private waits(): Waits {
    const { waitforTimeout = 5000, waitforInterval = 100 } = this.config
    return { waitforTimeout: Number(waitforTimeout), waitforInterval: Number(waitforInterval) }
  }
}

type Definer = 'addCommand' | 'overwriteCommand' | 'addLocatorStrategy'
type Waits = Record<'waitforTimeout' | 'waitforInterval', number>

interface ExpectPackage {
  readonly expect: unknown
  readonly setOptions?: (options: object) => void
  readonly setDefaultOptions?: (options: object) => void
}

async function expectFor(root: string, { waitforTimeout: wait, waitforInterval: interval }: Waits): Promise<unknown> {
  const theirs = await importTheirs<ExpectPackage>('expect-webdriverio', root)
  const setOptions = theirs?.setDefaultOptions ?? theirs?.setOptions
  setOptions?.({ wait, interval })
  const missing = (): never => {
    throw new StepFailure(
      "WebdriverIO's expect is not installed. Install it with\n  npm install --save-dev expect-webdriverio",
      { code: 'misuse' },
    )
  }
  return theirs?.expect ?? missing
}
