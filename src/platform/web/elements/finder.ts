// Asks the page about elements, in whatever frame they lie, and makes matches of its answers.
import { isDriverError } from '../../../webdriver/errors'
import type { Profile } from '../../../suite/model'
import type { Target } from '../../../suite/locators/references'
import type { Match } from '../../device'
import type { Rect } from '../../surface'
import { Frames, framesOf, Unentered } from './frames'
import { handlingOf } from '../input/handling'
import { Input } from '../input/input'
import type { Line } from '../channel/line'
import { type Api, PageScript } from '../channel/page-script'
import { Pointer } from '../input/pointer'
import type { Answer, Question, Seen } from '../protocol'
import { chainOf } from './selectors'

export class Finder {
  readonly script: PageScript
  readonly pointer: Pointer
  readonly input: Input
  /** The chooser whose list may still be open after a choice, as one of several choices stays. */
  lastChooser?: Target
  private readonly frames: Frames
  private readonly targets = new WeakMap<Match, Target>()

  constructor(
    readonly line: Line,
    readonly profile: Profile,
  ) {
    this.script = new PageScript(line)
    this.pointer = new Pointer(line)
    this.frames = new Frames(line.driver, this.script)
    this.input = new Input(line, this.pointer, this.script, this.frames)
  }

  /** With a `frame`, the answer is about that frame, which could not be entered. */
  async ask(target: Target, question: Omit<Question, 'chain'>): Promise<{ frame?: Target; answer?: Answer }> {
    const whole = { ...question, chain: chainOf(target), ...(this.pointer.type === 'touch' && { byTouch: true }) }
    const outcome = await this.frames.around(target, () => this.script.ask(whole))
    return outcome instanceof Unentered ? outcome : { answer: outcome }
  }

  /** Undefined unless there is one match. */
  async only(target: Target, purpose: Question['purpose'], isAside?: true): Promise<Seen | undefined> {
    const { frame, answer } = await this.ask(target, { purpose, isAside })
    const [seen, other] = answer?.matches ?? []
    return seen && !other && !frame ? this.surfaced(target, seen) : undefined
  }

  /** Calls the script in the document that holds the target. Undefined when that has gone. */
  async call<Name extends keyof Api>(
    target: Target,
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>> | undefined> {
    const outcome = await this.frames.around(target, () => this.script.call(name, ...args))
    return outcome instanceof Unentered ? undefined : outcome
  }

  /** Gives `work` the driver's id of an element that the script has put by. False if that has gone. */
  async withElement(
    target: Target,
    which: 'option' | 'picker',
    work: (id: string) => Promise<unknown>,
  ): Promise<boolean> {
    const outcome = await this.frames.around(target, async () => {
      const [id] = Object.values((await this.script.call('elementPutBy', which)) ?? {}) as string[]
      try {
        if (id) await work(id)
        return id !== undefined
      } catch (error) {
        if (isDriverError(error, 'stale element reference')) return false
        throw error
      }
    })
    return outcome === true
  }

  async matchOf(target: Target, inFrame: Seen, purpose: Question['purpose']): Promise<Match> {
    const seen = await this.surfaced(target, inFrame)
    const match: Match = {
      ...handlingOf(this, target, seen),
      description: seen.description,
      summary: seen.summary,
      control: seen.state?.control ?? undefined,
      takesText: seen.state?.takesText,
      rect: () => this.inTopWindow(target, seen.rect),
      outOfView: seen.outOfView,
      enabled: seen.enabled,
      obstacle: seen.obstacle ?? undefined,
      isOpen: seen.isOpen ?? undefined,
      screenOrder: seen.screenOrder ?? undefined,
      text: () => Promise.resolve(seen.text ?? ''),
      writtenText: seen.writtenText ?? undefined,
      value: () => Promise.resolve(seen.value ?? undefined),
      tap: () => (purpose === 'toggle' ? this.flip(target, seen) : this.input.click(target, seen)),
      fill: (text, reshaped) => this.input.enter(target, seen, text, true, reshaped),
      type: (text, reshaped) => this.input.enter(target, seen, text, false, reshaped),
    }
    this.targets.set(match, target)
    return match
  }

  /** Undefined for a match that was found in pixels. */
  targetOf(match: Match): Target | undefined {
    return this.targets.get(match)
  }

  async inTopWindow(target: Target, rect: Rect): Promise<Rect> {
    const [frame] = framesOf(target)
    const seen = frame && (await this.only(frame, 'see'))
    const outer = seen && (await this.inTopWindow(frame, seen.rect))
    return outer ? { ...rect, x: outer.x + rect.x, y: outer.y + rect.y } : rect
  }

  /** A look to toggle sets no guard, since no tap may follow and the guard would then stop somebody else's. */
  private async flip(target: Target, before: Seen): Promise<boolean> {
    const seen = await this.only(target, 'flip')
    if (!seen?.point) return false
    if (!seen.obstacle && seen.state?.checked === before.state?.checked) return this.input.click(target, seen)
    await this.input.receipt(target, false)
    return false
  }

  /** Follows its point out of the frames that it lies in. */
  async surfaced<Some extends Partial<Seen>>(target: Target, inFrame: Some): Promise<Some> {
    const point = inFrame.point && (await this.frames.surface(target, inFrame.point))
    return typeof point === 'string' ? { ...inFrame, obstacle: point } : { ...inFrame, point }
  }
}
