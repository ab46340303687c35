// Sends clicks and keys, and finds out what became of them.
import { within } from '../../../core/clock'
import { isDriverError } from '../../../webdriver/errors'
import type { Target } from '../../../suite/locators/references'
import { StepFailure } from '../../../core/failure'
import { type Frames, framesOf, Unentered } from '../elements/frames'
import { enterText, runsOf } from './keys'
import type { PageChannel } from '../channel/page-channel'
import type { PageScript } from '../channel/page-script'
import type { Pointer } from './pointer'
import type { Point, Receipt, Seen } from '../protocol'

type Note = (holds: string) => void

/** Each action gives false when the page stopped it before the app saw any of it. */
export class Input {
  constructor(
    private readonly channel: PageChannel,
    private readonly pointer: Pointer,
    private readonly script: PageScript,
    private readonly frames: Frames,
  ) {}

  click(target: Target, { point, restless }: Partial<Seen>): Promise<boolean> {
    // A browser makes the whole click of a finger's tap in one go, so no redrawing can come between its parts.
    return this.press(
      target,
      point,
      (at) => this.pointer.click(at, 1, restless ? 'touch' : undefined),
      restless ? 0 : 1,
    )
  }

  /** `send` puts the pointer down on the element that the last look has guarded. */
  async press(
    target: Target,
    point: Point | undefined,
    send: (at: Point) => Promise<void>,
    releases = 0,
  ): Promise<boolean> {
    if (!point) return false
    const receipt = await this.withReceipt(target, releases, () => send(point))
    if (receipt?.inputFault)
      throw new StepFailure(`${inputFaults[receipt.inputFault]} It is not repeated, as it may have had an effect.`)
    return receipt?.blocked !== true
  }

  async enter(
    target: Target,
    { field, point }: Partial<Seen>,
    text: string,
    replace: boolean,
    note?: Note,
  ): Promise<boolean> {
    if (!field) return false
    // iOS shows its keyboard, which the keys go through, only for a focus that a finger has given.
    if (this.channel.family === 'ios' && point) await this.pointer.click(point)
    const [keys, more] = runsOf(field, text, replace)
    const releases = Array.isArray(keys) && more === undefined ? keys.length : 0
    const receipt = await this.withReceipt(target, releases, () => enterText(this.channel, field, text, replace))
    if (!receipt || receipt.blocked) return !receipt
    // WebDriver turns what is undefined into null.
    const [{ lostKeys, changed }, value] = [receipt, receipt.value ?? undefined]
    if (lostKeys > 0)
      throw new StepFailure(
        `The field lost the focus while it was being typed into, and ${lostKeys} keys went nowhere.`,
      )
    // The browser drops the keys that do not fit a date or a number, and an app may refuse them all.
    const dropped = field.order
      ? !value?.startsWith(text)
      : (field.kind === 'number' || !changed) && value === '' && text !== ''
    if (replace && dropped && value !== undefined) {
      const details = target.secret ? 'the text' : `"${text}": it holds "${value}"`
      throw new StepFailure(`The ${field.kind} field did not take ${details}.`)
    }
    const isReshaped =
      value !== undefined && (replace ? value !== text : !value.endsWith(text) || (!changed && text !== ''))
    if (isReshaped && field.kind !== 'password' && !field.order) note?.(value)
    return true
  }

  /** Over a Grid's socket the receipt is asked for along with the input, if that is known to end with so many `releases`. */
  private async withReceipt(target: Target, releases: number, send: () => Promise<void>): Promise<Receipt | undefined> {
    if (releases === 0 || framesOf(target).length > 0) return send().then(() => this.receipt(target))
    const early = this.script.receiptAfter(releases)
    await send()
    // The page may not have heard it all, and then answers only the usual question.
    const given = await within(20, early)
    if (given) return this.channel.untilLoaded().then(() => given)
    const late = await this.receipt(target)
    return (await within(0, early)) ?? late
  }

  /** Also ends the guard, with or without a press. No receipt means that the page has moved on, so the input arrived. */
  async receipt(target: Target, pressed = true): Promise<Receipt | undefined> {
    const receipts: (Receipt | undefined)[] = []
    for (const each of [target, ...framesOf(target)]) {
      const receipt = await this.afterwards(() => this.frames.around(each, () => this.script.call('receipt', pressed)))
      receipts.push(receipt instanceof Unentered ? undefined : receipt)
    }
    return receipts.find((receipt) => receipt?.blocked) ?? receipts[0]
  }

  /** Asks the page something after input, which may have opened a dialog, or closed the frame or the tab. */
  async afterwards<T>(ask: () => Promise<T>): Promise<T | undefined> {
    try {
      return await ask()
    } catch (error) {
      const movedOn = isDriverError(error, 'unexpected alert open', 'no such window', 'no such frame')
      if (!movedOn && (!(error instanceof StepFailure) || error.failure.code === 'stalled')) throw error
      return undefined
    }
  }
}

const inputFaults = {
  unheard: 'The click did not reach it: a frame came over it, or the page swallowed the click.',
  slipped: 'It moved away between the press and the release, so it got no click.',
  torn: 'It was drawn anew between the press and the release, so the browser made no click of them.',
}
