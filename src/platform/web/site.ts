// Opens and closes the site under test, and knows whether it is there.
import { EnvironmentError, StepFailure } from '../../core/failure'
import { isOnThisMachine } from '../../core/loopback'
import { withoutCredentials } from '../../devices/readiness'
import { explained } from './abilities/dialogs'
import type { Finder } from './elements/finder'
import type { Emulation } from './abilities/emulation'

export class Site {
  /** Until a step has chosen a page, an empty one stands for the base URL, as a phone starts with its app open. */
  chosen = false
  private closed = false

  constructor(
    private readonly finder: Finder,
    private readonly emulation: Emulation,
  ) {}

  async open(address: string): Promise<void> {
    const { channel, profile, script } = this.finder
    const url = new URL(address, profile.baseUrl).href
    this.chosen = script.pageIsNew = true
    this.closed = false
    const reason = await channel.navigate(url).catch((error: unknown) => explained(channel.driver, error))
    if (!reason) return
    const sentence = `The browser could not open ${withoutCredentials(url)} (${reason}).`
    if (this.emulation.offline) throw new StepFailure(`${sentence}\nThe scenario has taken it offline.`)
    if (!/CONNECTION|NAME_NOT|UNREACHABLE|DISCONNECTED|PROXY|dnsNotFound/i.test(reason)) throw new StepFailure(sentence)
    const { file, line: number } = profile.at.baseUrl ?? profile.at.platform
    throw new EnvironmentError(
      `${sentence}\nStart the app, or list it under "start:", or correct "baseUrl:" in ${file}:${number}.`,
    )
  }

  async openBase(): Promise<void> {
    const { baseUrl } = this.finder.profile
    if (!baseUrl) throw new StepFailure('No page is open. Open one first, or give the profile a "baseUrl:".')
    await this.open(baseUrl)
  }

  async ensureOpen(): Promise<void> {
    if (!this.chosen && (await this.isBlank())) await this.openBase()
    this.chosen = true
  }

  async close(): Promise<void> {
    await this.open('about:blank')
    this.closed = true
  }

  async isBlank(): Promise<boolean> {
    return (await this.finder.script.call('isBlank')) === true
  }

  async trouble(): Promise<string | undefined> {
    const { channel, script } = this.finder
    const arrival = await script.call('arrival').catch((error: unknown) => explained(channel.driver, error))
    const { address = '', status } = arrival ?? {}
    if (this.closed && address === 'about:blank') return 'The app is not running: a step has closed it.'
    if (/^(chrome-error:|about:(net|cert)error)/.test(address)) {
      if (!status && !this.emulation.offline) await this.refuseIfDown()
      return 'The browser shows its own error page, not the app.'
    }
    // Not a 404, which is how some hosts serve every route of a single-page app.
    return Number(status) >= 500 ? `The server answered this page with the status ${status}.` : undefined
  }

  /** The error page does not say why in every browser, so the site is asked for once more. */
  private async refuseIfDown(): Promise<void> {
    const { channel, profile } = this.finder
    const [url, site] = [await channel.driver.getUrl(), profile.baseUrl && new URL(profile.baseUrl).origin]
    // A site on this machine is watched from outside the browser.
    if (!site || isOnThisMachine(site) || !URL.canParse(url) || new URL(url).origin !== site) return
    await this.open(url).catch((error: unknown) => {
      if (error instanceof EnvironmentError) throw error
    })
  }
}
