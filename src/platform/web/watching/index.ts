// What a browser does for one scenario's back end: requests, errors, downloads, cookies, the clock and kept states.
import type { Cookie } from '../../../backend/cookies'
import type { Interceptor } from '../../../backend/traffic'
import type { BackEndAbilities, Download } from '../../abilities'
import type { PageChannel } from '../channel/page-channel'
import type { Site } from '../site'
import { BidiWatcher } from './bidi'
import { DevToolsWatcher } from './devtools'
import { type Downloads, watchDownloads } from './downloads'
import { pageScript } from './page-scripts'
import { KeptStates } from './states'
import type { BrowserWatcher, CookieJar } from './watcher'

export class BackEnd implements BackEndAbilities {
  private opening?: Promise<BrowserWatcher>
  private interceptors: readonly Interceptor[] = []
  private readonly errors: string[] = []
  private hearing?: Promise<() => Promise<unknown>>
  private downloading?: Promise<Downloads>
  private hasClock = false
  private readonly states: KeptStates

  constructor(
    private readonly channel: PageChannel,
    site: Site,
  ) {
    this.states = new KeptStates(
      channel,
      site,
      () => this.jar(),
      (interceptor, work) => this.during(interceptor, work),
    )
  }

  intercept(interceptor: Interceptor): Promise<void> {
    return this.useInterceptors([...this.interceptors, interceptor])
  }

  async pageErrors(): Promise<readonly string[]> {
    const hear = (error: string): unknown => this.errors.length < mostErrors && this.errors.push(error.slice(0, 2000))
    const catchUp = await (this.hearing ??= this.watcher().then((watcher) => watcher.listenForErrors(hear)))
    await catchUp()
    return [...this.errors]
  }

  async downloads(): Promise<readonly Download[]> {
    return (await (this.downloading ??= watchDownloads(this.channel.driver, () => this.watcher()))).list()
  }

  async cookies(): Promise<Cookie[]> {
    return (await this.jar()).all()
  }

  async addCookies(cookies: readonly Cookie[]): Promise<void> {
    await (await this.jar()).add(cookies)
  }

  async setTime(time?: string): Promise<void> {
    // Only the browser knows its time zone, and its own clock.
    const script = `return Date.parse(${JSON.stringify(time)}) - (performance.timeOrigin + performance.now())`
    await this.onClock(time === undefined ? '' : `setLead(${Number(await this.channel.run(script, 'the time'))})`)
  }

  moveClock(milliseconds: number): Promise<void> {
    return this.onClock(`moveOn(${milliseconds})`)
  }

  async keepState(work: () => Promise<void>): ReturnType<BackEndAbilities['keepState']> {
    if (await this.watcher().catch(() => undefined)) return this.states.keep(work)
    return work().then(() => ({ refusal: 'the server offers no socket to the browser' }))
  }

  restoreState(state: string): Promise<void> {
    return this.states.restore(state)
  }

  async close(): Promise<void> {
    try {
      // A page that stays open keeps its timers.
      if (this.hasClock) await this.onClock('setLead(0)')
      await (await this.opening?.catch(() => undefined))?.close()
    } finally {
      await (await this.downloading?.catch(() => undefined))?.remove()
    }
  }

  private watcher(): Promise<BrowserWatcher> {
    const { link, driver, hasDevTools } = this.channel
    return (this.opening ??= hasDevTools ? DevToolsWatcher.open(link, driver) : BidiWatcher.open(driver))
  }

  private async onClock(call: string): Promise<void> {
    const [watcher, clock] = [await this.watcher(), "window['trellis clock']"]
    if (!this.hasClock) await watcher.runEverywhere(`if (!${clock}) { ${pageScript('clock')}; ${clock} = trellis }`)
    this.hasClock = true
    if (call) await watcher.runEverywhere(`${clock}.${call}`)
  }

  private async during<Result>(interceptor: Interceptor, work: () => Promise<Result>): Promise<Result> {
    await this.useInterceptors([interceptor, ...this.interceptors])
    return work().finally(() => this.useInterceptors(this.interceptors.filter((each) => each !== interceptor)))
  }

  /** The first that has an answer gives it. */
  private async useInterceptors(interceptors: readonly Interceptor[]): Promise<void> {
    this.interceptors = interceptors
    const inTurn: Interceptor = async (request) => {
      for (const interceptor of request.url.startsWith('http') ? interceptors : []) {
        const answer = await interceptor(request)
        if (answer) return answer
      }
      return undefined
    }
    await (await this.watcher()).intercept(interceptors.length > 0 ? inTurn : undefined)
  }

  private async jar(): Promise<CookieJar> {
    const { channel } = this
    if (!channel.hasDevTools) return (await this.watcher()).cookies as CookieJar
    const plain = ({ name, value, domain, path, secure, httpOnly, sameSite, expires = -1 }: Cookie): Cookie => ({
      ...{ name, value, domain, path, secure, httpOnly, sameSite },
      expires: expires < 0 ? undefined : expires,
    })
    return {
      all: async () => (await channel.devTools<{ cookies: Cookie[] }>('Network.getAllCookies')).cookies.map(plain),
      add: (cookies) => channel.devTools('Network.setCookies', { cookies }),
      clear: () => channel.devTools('Network.clearBrowserCookies'),
    }
  }
}

const mostErrors = 100
