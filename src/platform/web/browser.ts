// A browser as a device.
import { driverMessage, EnvironmentError, isDriverError } from '../../session/errors'
import { withoutCredentials } from '../../session/readiness'
import type { Profile } from '../../suite/model'
import type { Target } from '../../suite/references'
import { type Device, type Driver, type Match, type Purpose, type Sighting, StepFailure, unsettled } from '../device'
import type { ScreenNode } from '../screen-node'
import { enterText } from './keys'
import { PageScript } from './page-script'
import type { Answer, Question, Receipt, Seen } from './protocol'
import { resetBrowser } from './reset'
import { chainOf, containersOf } from './selectors'

export class Browser implements Device {
  private readonly script: PageScript
  private readonly fingerprints = new WeakMap<Sighting, string | undefined>()
  private opened = false

  constructor(
    private readonly driver: Driver,
    private readonly profile: Profile,
  ) {
    this.script = new PageScript(driver)
  }

  async reset(sessionIsNew: boolean): Promise<boolean> {
    return sessionIsNew || resetBrowser(this.driver)
  }

  async open(address: string): Promise<void> {
    const url = new URL(address, this.profile.baseUrl).href
    this.opened = this.script.pageIsNew = true
    try {
      await this.driver.navigateTo(url)
    } catch (error) {
      const [reason] = /net::ERR_\w+/.exec(driverMessage(error)) ?? []
      if (!reason) throw error
      const sentence = `The browser could not open ${withoutCredentials(url)} (${reason}).`
      if (!/CONNECTION|NAME_NOT|UNREACHABLE|DISCONNECTED|PROXY/.test(reason)) throw new StepFailure(sentence)
      const { file, line } = this.profile.at.baseUrl ?? this.profile.at.platform
      throw new EnvironmentError(
        `${sentence}\nStart the app, or list it under "start:", or correct "baseUrl:" in ${file}:${line}.`,
      )
    }
  }

  async look(target: Target, purpose: Purpose, last?: Sighting): Promise<Sighting> {
    const question = { chain: chainOf(target), purpose, unlike: last && this.fingerprints.get(last) }
    return this.inFrames(target, async () => {
      const answer = await this.ask(question)
      const seen = this.sightingOf(target, answer)
      this.fingerprints.set(seen, answer?.fingerprint)
      return seen
    })
  }

  scroller(target: Target): () => Promise<boolean> {
    const directions: (1 | -1)[] = [1, -1]
    return async () => {
      for (let [direction] = directions; direction; [direction] = directions) {
        const move = { chain: chainOf(target), direction }
        if ((await this.inFrames(target, () => this.script.call('scrollOn', move))) === true) return true
        directions.shift()
      }
      return false
    }
  }

  async reveal(target: Target): Promise<void> {
    await this.inFrames(target, () => this.script.call('reveal', chainOf(target)))
  }

  async trouble(): Promise<string | undefined> {
    const address = (await this.driver.executeScript('return document.documentURI', [])) as string
    return /^(chrome-error:|about:(net|cert)error)/.test(address)
      ? 'The browser shows its own error page, not the app.'
      : undefined
  }

  async screenshot(): Promise<Buffer> {
    return Buffer.from(await this.driver.takeScreenshot(), 'base64')
  }

  async source(): Promise<{ text: string; mediaType: string }> {
    // Not text/html: a report would run the app's scripts.
    return { text: await this.driver.getPageSource(), mediaType: 'text/plain' }
  }

  async screen(): Promise<ScreenNode> {
    const outline = await this.script.call('outline')
    return outline
      ? (JSON.parse(outline) as ScreenNode)
      : { type: 'body', visible: false, clickable: false, children: [] }
  }

  private async ask(question: Question): Promise<Answer | undefined> {
    let answer: Answer | undefined
    try {
      answer = await this.script.call('look', question)
    } catch (error) {
      if (!isDriverError(error, 'unexpected alert open')) throw error
      throw new StepFailure(`A dialog covers the page: "${await this.driver.getAlertText()}".`)
    }
    if (answer?.invalid) throw new StepFailure(`The browser refused the selector: ${answer.invalid}`)
    if (answer?.page !== 'blank' || this.opened) return answer
    // As a phone starts with its app open, a browser starts at the base URL: but only if no step has opened something else.
    if (!this.profile.baseUrl)
      throw new StepFailure('No page is open. Open one first, or give the profile a "baseUrl:".')
    await this.open(this.profile.baseUrl)
    return this.ask(question)
  }

  private sightingOf(target: Target, answer: Answer | undefined): Sighting {
    if (!answer || answer.page === 'loading') return { ...unsettled }
    const missing = typeof answer.missing === 'number' ? containersOf(target)[answer.missing] : undefined
    return {
      matches: answer.matches.map((seen) => this.matchOf(target, seen)),
      hidden: answer.hidden,
      among: answer.among ?? undefined,
      missing,
    }
  }

  private matchOf(target: Target, seen: Seen): Match {
    const enter = (replace: boolean) => async (text: string) => {
      const { field } = seen
      if (!field) return false
      const receipt = await this.send(target, () => enterText(this.driver, field, text, replace))
      if (receipt?.lostKeys)
        throw new StepFailure(
          `The field lost the focus while it was being typed into, and ${receipt.lostKeys} keys went nowhere.`,
        )
      if (receipt?.blocked === false && replace && field.order && !receipt.value?.startsWith(text)) {
        throw new StepFailure(`The ${field.kind} field did not take "${text}": it holds "${receipt.value}".`)
      }
      return receipt?.blocked !== true
    }
    return {
      description: seen.description,
      enabled: seen.enabled,
      obstacle: seen.obstacle ?? undefined,
      text: () => Promise.resolve(seen.text ?? ''),
      value: () => Promise.resolve(seen.value ?? undefined),
      tap: async () => (await this.send(target, () => this.click(seen)))?.blocked !== true,
      fill: enter(true),
      type: enter(false),
    }
  }

  private async click({ point, element }: Seen): Promise<void> {
    if (!point) return this.driver.elementClick(Object.values(element as object)[0] as string)
    const actions = [
      { type: 'pointerMove', duration: 0, ...point },
      { type: 'pointerDown', button: 0 },
      { type: 'pointerUp', button: 0 },
    ]
    await this.driver.performActions([
      { type: 'pointer', id: 'trellis mouse', parameters: { pointerType: 'mouse' }, actions },
    ])
  }

  /** Sends input and asks the page what became of it. No receipt means that the page has moved on, so it arrived. */
  private async send(target: Target, input: () => Promise<void>): Promise<Receipt | undefined> {
    const blocked = { blocked: true, lostKeys: 0 }
    const outcome = await this.inFrames(target, async () => {
      try {
        await input()
      } catch (error) {
        if (isDriverError(error, 'stale element reference', 'element click intercepted', 'element not interactable'))
          return blocked
        throw error
      }
      return this.script.call('receipt').catch((error: unknown) => {
        if (isDriverError(error, 'unexpected alert open', 'no such window', 'no such frame')) return undefined
        throw error
      })
    })
    return outcome && 'matches' in outcome ? blocked : outcome
  }

  /** Runs `work` inside the target's frame. If that cannot be entered, gives the sighting that says why. */
  private async inFrames<T>(target: Target, work: () => Promise<T>): Promise<T | Sighting> {
    const frame = containersOf(target).find((link) => link.frame)?.frame
    if (!frame) return work()
    return this.inFrames(frame, async () => {
      const answer = await this.ask({ chain: chainOf(frame), purpose: 'enter' })
      const outer = this.sightingOf(frame, answer)
      if (outer.matches.length > 1)
        throw new StepFailure(`The frame ${frame.name} has ${outer.matches.length} visible matches.`)
      const element = answer?.matches[0]?.element
      if (!element) return { ...outer, missing: outer.missing ?? frame }
      try {
        await this.driver.switchToFrame(element as object)
      } catch (error) {
        if (isDriverError(error, 'stale element reference')) return unsettled
        throw isDriverError(error, 'no such frame') ? new StepFailure(`${frame.name} is not a frame.`) : error
      }
      try {
        return await work()
      } finally {
        await this.driver.switchToParentFrame().catch(() => undefined)
      }
    })
  }
}
