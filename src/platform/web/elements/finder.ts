// Asks the page about elements, in whatever frame they lie.
import { isDriverError } from '../../../webdriver/errors'
import type { Profile } from '../../../suite/model'
import type { Target } from '../../../suite/locators/references'
import type { Rect } from '../../surface'
import { Frames, framesOf, Unentered } from './frames'
import { Input } from '../input/input'
import type { PageChannel } from '../channel/page-channel'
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
  /** What each match was found by. One that was found in pixels is not here. */
  readonly targets = new WeakMap<object, Target>()

  constructor(
    readonly channel: PageChannel,
    readonly profile: Profile,
  ) {
    this.script = new PageScript(channel)
    this.pointer = new Pointer(channel)
    this.frames = new Frames(channel.driver, this.script)
    this.input = new Input(channel, this.pointer, this.script, this.frames)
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

  async inTopWindow(target: Target, rect: Rect): Promise<Rect> {
    const [frame] = framesOf(target)
    const seen = frame && (await this.only(frame, 'see'))
    const outer = seen && (await this.inTopWindow(frame, seen.rect))
    return outer ? { ...rect, x: outer.x + rect.x, y: outer.y + rect.y } : rect
  }

  /** Follows its point out of the frames that it lies in. */
  async surfaced<Some extends Partial<Seen>>(target: Target, inFrame: Some): Promise<Some> {
    const point = inFrame.point && (await this.frames.surface(target, inFrame.point))
    return typeof point === 'string' ? { ...inFrame, obstacle: point } : { ...inFrame, point }
  }
}
