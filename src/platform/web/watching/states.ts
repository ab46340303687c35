// Copies a browser's cookies and the storage of each origin that it has shown, and puts them back.
import { type Cookie, keepSecretCookies } from '../../../backend/cookies'
import type { Interceptor } from '../../../backend/traffic'
import type { BackEndAbilities } from '../../abilities'
import type { PageChannel } from '../channel/page-channel'
import type { Site } from '../site'
import { pageScript } from './page-scripts'
import type { CookieJar } from './watcher'

interface State {
  readonly url: string
  readonly cookies: readonly Cookie[]
  /** By origin, as the script in the page gives it. */
  readonly storage: Readonly<Record<string, string>>
}

export class KeptStates {
  /** Those that may have stored something in this scenario. */
  private readonly origins = new Set<string>()

  constructor(
    private readonly channel: PageChannel,
    private readonly site: Site,
    private readonly jar: () => Promise<CookieJar>,
    private readonly during: <Result>(interceptor: Interceptor, work: () => Promise<Result>) => Promise<Result>,
  ) {}

  async keep(work: () => Promise<void>): ReturnType<BackEndAbilities['keepState']> {
    await this.here()
    await this.during(async ({ isDocument, url }) => void (isDocument && this.origins.add(new URL(url).origin)), work)
    const [url, cookies] = [await this.here(), await (await this.jar()).all()]
    const origin = new URL(url).origin
    const readings = this.origins.has(origin) ? [[origin, await this.read()] as const] : []
    const others = [...this.origins].filter((each) => each !== origin)
    await this.atEach(others, async (each) => void readings.push([each, await this.read()]))
    if (others.length > 0) await this.site.open(url)
    const refusal = readings.find(([, { refusal }]) => refusal)?.[1].refusal
    const storage = Object.fromEntries(readings.flatMap(([each, { stored }]) => (stored ? [[each, stored]] : [])))
    return refusal ? { refusal } : { state: this.written({ url, cookies, storage }) }
  }

  async restore(state: string): Promise<void> {
    const [{ url, cookies, storage }, jar] = [JSON.parse(state) as State, await this.jar()]
    await this.here()
    for (const origin of Object.keys(storage)) this.origins.add(origin)
    await this.atEach([...this.origins], (origin) => this.inPage(`write(${JSON.stringify(storage[origin])})`))
    await jar.clear()
    await jar.add(cookies)
    await this.site.open(url)
    this.site.chosen = url !== blank
  }

  private written(state: State): string {
    keepSecretCookies(state.cookies)
    return JSON.stringify(state)
  }

  private async here(): Promise<string> {
    const url = String(await this.channel.run('return location.href', 'the address'))
    if (!/^https?:/.test(url)) return blank
    this.origins.add(new URL(url).origin)
    return url
  }

  /** An origin's storage is reached only from a page of its own. An empty one asks nothing of the server or the app. */
  private async atEach(origins: readonly string[], work: (origin: string) => Promise<unknown>): Promise<void> {
    const page = {
      status: 200,
      headers: { 'content-type': 'text/html' },
      body: Buffer.from('<link rel=icon href=data:,>'),
    }
    if (origins.length === 0) return
    await this.during(
      async ({ url }) => (url.endsWith(emptyPage) ? page : undefined),
      async () => {
        for (const origin of origins) await this.site.open(origin + emptyPage).then(() => work(origin))
      },
    )
  }

  private read(): Promise<{ stored?: string; refusal?: string }> {
    return this.inPage('read()') as Promise<{ stored?: string; refusal?: string }>
  }

  private inPage(call: string): Promise<unknown> {
    return this.channel.run(`${pageScript('storage')}; return trellis.${call}`, 'the storage')
  }
}

const blank = 'about:blank'
const emptyPage = '/.trellis-storage'
