// Goes into the frames that an element lies in, and comes out again.
import { isDriverError } from '../../../webdriver/errors'
import type { Target } from '../../../suite/locators/references'
import type { Driver } from '../../device'
import { StepFailure } from '../../../core/failure'
import type { PageScript } from '../channel/page-script'
import type { Answer, Point } from '../protocol'
import { chainOf, containersOf } from './selectors'

/** A frame that could not be entered, and what the page around it said. No answer means that the page changed. */
export class Unentered {
  constructor(
    readonly frame: Target,
    readonly answer?: Answer,
  ) {}
}

/** The frames around a target, innermost first. */
export function framesOf(target: Target): Target[] {
  const frame = containersOf(target).find((link) => link.frame)?.frame
  return frame ? [frame, ...framesOf(frame)] : []
}

export class Frames {
  constructor(
    private readonly driver: Driver,
    private readonly script: PageScript,
  ) {}

  /** Runs `work` in the document that holds the target. */
  async around<T>(target: Target, work: () => Promise<T>): Promise<T | Unentered> {
    const [frame] = framesOf(target)
    if (!frame) return work()
    return this.around(frame, async () => {
      const answer = await this.script.ask({ chain: chainOf(frame), purpose: 'enter' })
      const [match, ...others] = answer?.matches ?? []
      if (others.length > 0) throw new StepFailure(`The frame ${frame.name} has ${others.length + 1} visible matches.`)
      if (!match) return new Unentered(frame, answer)
      if (!match.element) throw new StepFailure(`${frame.name} is not a frame.`)
      try {
        await enter(this.driver, match.element)
      } catch (error) {
        if (isDriverError(error, 'stale element reference', 'no such frame')) return new Unentered(frame)
        throw error
      }
      try {
        return await work()
      } finally {
        await this.driver.switchToParentFrame().catch(() => undefined)
      }
    })
  }

  /** Follows a point in the target's frame out to the top window, or says what is in the way on some level. */
  async surface(target: Target, inner: Point): Promise<Point | string> {
    let point = inner
    for (const frame of framesOf(target)) {
      const outer = await this.around(frame, () => this.script.call('passThrough', chainOf(frame), point))
      if (!outer || outer instanceof Unentered) return 'keeps changing'
      if (typeof outer === 'string') return outer
      point = outer
    }
    return point
  }
}

/** WebdriverIO prints a notice for this standard command, which is ours to heed and not the user's. */
export async function enter(driver: Driver, element: object): Promise<void> {
  const variable = 'DISABLE_WEBDRIVERIO_DEPRECATION_WARNINGS'
  const before = process.env[variable]
  process.env[variable] = 'true'
  try {
    await driver.switchToFrame(element)
  } finally {
    if (before === undefined) Reflect.deleteProperty(process.env, variable)
  }
}
