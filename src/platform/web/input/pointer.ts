// Works the mouse, or on a phone a finger, in the viewport of the top window.
import { sleep } from '../../../core/clock'
import { StepFailure } from '../../../core/failure'
import type { Capabilities } from '../../../suite/model'
import { isDriverError } from '../../../webdriver/errors'
import type { Stroke } from '../../abilities'
import { touchActions } from '../../strokes'
import type { Point, Rect } from '../../surface'
import { clickEvents } from '../devtools/events'
import { Interrupted } from '../devtools/tab'
import { isPhone, isWebKitGtk } from '../launch/family'
import { orStall } from '../channel/stalls'
import type { PageChannel } from '../channel/page-channel'

export class Pointer {
  readonly type: 'mouse' | 'touch'
  /** Where the mouse is, while its button is held through DevTools. */
  private heldAt?: Point

  constructor(private readonly channel: PageChannel) {
    this.type = isPhone(channel.family) ? 'touch' : 'mouse'
  }

  async click(point: Point, count = 1, type = this.type): Promise<void> {
    if (type === 'mouse' && (await this.channel.dispatch(clickEvents(point, count)))) return
    const tap = this.type === 'touch' ? [down, pause(40), up, pause(40)] : [down, up]
    // chromedriver counts the quick clicks of one source, and would make a double click of two steps.
    const id = type === 'mouse' && this.channel.hasDevTools ? `trellis mouse ${process.pid} ${++clicks}` : undefined
    await this.use([moveTo(point), ...Array.from({ length: count }, () => tap).flat()], type, id)
  }

  async rightClick(point: Point): Promise<void> {
    if (this.type === 'touch') return this.hold(point, 1000)
    if (await this.channel.dispatch(clickEvents(point, 1, 'right'))) return
    await this.use([moveTo(point), { ...down, button: 2 }, { ...up, button: 2 }])
  }

  /** `modifier` is WebDriver's character for a key that is held meanwhile. */
  clickWith(point: Point, modifier: string | undefined): Promise<void> {
    if (!modifier) return this.click(point)
    const keys = [{ type: 'keyDown', value: modifier }, pause(0), pause(0), { type: 'keyUp', value: modifier }]
    return this.perform([
      { type: 'key', id: 'trellis keyboard', actions: keys },
      {
        type: 'pointer',
        id: 'trellis mouse',
        parameters: { pointerType: 'mouse' },
        actions: [moveTo(point), down, up],
      },
    ])
  }

  hover(point: Point): Promise<void> {
    return this.use([moveTo(point)])
  }

  hold(point: Point, milliseconds: number): Promise<void> {
    return this.use([moveTo(point), down, pause(milliseconds), up])
  }

  /** Presses, and moves far enough for a drag to begin. A finger must rest first, or it would scroll. */
  pickUp(point: Point): Promise<void> {
    const aside = { x: point.x + (point.x > 20 ? -12 : 12), y: point.y }
    return this.drag([moveTo(point), down, pause(this.type === 'touch' ? 700 : 50), ...glide(point, aside, 3)])
  }

  /** A place accepts a drop only in answer to a move that was made over it, and libraries look on a timer. */
  putDown(from: Point, to: Point): Promise<void> {
    const beside = { x: Math.max(0, to.x - 1), y: to.y }
    return this.drag([...glide(from, beside, 6), pause(60), moveTo(to), pause(60), up])
  }

  /** Ends a drag that was broken off. */
  async letGo(): Promise<void> {
    if (this.heldAt) await this.drag([up]).catch(() => undefined)
  }

  /** In one request, for a driver that lifts its finger at the end of each. */
  carry(from: Point, to: Point): Promise<void> {
    return this.use([moveTo(from), down, pause(700), ...glide(from, to, 6), pause(100), up])
  }

  /** Fingers, also where there is a mouse. A browser's driver jumps from point to point, so more are put between. */
  touch(fingers: readonly Stroke[], area: Rect, milliseconds: number): Promise<void> {
    if (fingers.length > 1 && isWebKitGtk(this.channel.driver.capabilities as Capabilities))
      throw new StepFailure("WebKit's driver for Linux has no second finger.", { code: 'misuse' })
    const finer = (stroke: Stroke): Stroke =>
      stroke.flatMap((point, index) => (index === 0 ? [point] : between(stroke[index - 1] ?? point, point, 6)))
    return this.perform(touchActions(fingers.map(finer), area, milliseconds) as Source[])
  }

  /** chromedriver forgets between two requests which button is down, and some libraries then end the drag. */
  private async drag(actions: readonly Action[]): Promise<void> {
    if (!this.channel.hasDevTools) return this.use(actions)
    let at = this.heldAt
    for (const { type, x, y, duration } of actions) {
      if (x !== undefined && y !== undefined) at = { x, y }
      const isDown = type === 'pointerDown' || (this.heldAt !== undefined && type !== 'pointerUp')
      const event = { pointerMove: 'mouseMoved', pointerDown: 'mousePressed', pointerUp: 'mouseReleased' }[String(type)]
      const button = isDown || type === 'pointerUp' ? 'left' : 'none'
      const state = {
        button,
        buttons: Number(isDown),
        force: isDown ? 0.5 : 0,
        clickCount: Number(type !== 'pointerMove'),
      }
      this.heldAt = isDown ? at : undefined
      if (event)
        await this.channel.devTools('Input.dispatchMouseEvent', { type: event, ...at, ...state }).catch(unlessDialog)
      if (duration) await sleep(Number(duration))
    }
  }

  private use(actions: readonly Action[], pointerType = this.type, id = `trellis ${pointerType}`): Promise<void> {
    return this.perform([{ type: 'pointer', id, parameters: { pointerType }, actions }])
  }

  private async perform(sources: readonly Source[]): Promise<void> {
    const { driver, family } = this.channel
    if (family !== 'ios') return orStall(driver, driver.performActions([...sources]))
    // XCUITest takes a bare point as one on the screen, and converts only those that are measured from an element.
    const [origin, centre] = (await driver.executeScript(anchor, [])) as [unknown, Point]
    const anchored = (action: Action): Action =>
      action.x === undefined || action.y === undefined
        ? action
        : { ...action, origin, x: Math.round(action.x - centre.x), y: Math.round(action.y - centre.y) }
    await driver.performActions(sources.map((source) => ({ ...source, actions: source.actions.map(anchored) })))
  }
}

type Action = Partial<Point> & Readonly<Record<string, unknown>>
type Source = { readonly actions: readonly Action[] } & Readonly<Record<string, unknown>>

/** A drop may open one, which is for the next step to answer. */
function unlessDialog(error: unknown): void {
  if (!(error instanceof Interrupted) && !isDriverError(error, 'unexpected alert open')) throw error
}

let clicks = 0
const down = { type: 'pointerDown', button: 0 }
const up = { type: 'pointerUp', button: 0 }
const pause = (duration: number): Action => ({ type: 'pause', duration })
const moveTo = ({ x, y }: Point, duration = 0): Action => ({
  type: 'pointerMove',
  duration,
  x: Math.round(x),
  y: Math.round(y),
})

/** An element that is in view, and the centre of what shows of it. */
const anchor = `
  const root = document.documentElement
  const inView = root.getBoundingClientRect().bottom > 1 && root.offsetHeight > 1
  const element = inView ? root : document.elementFromPoint(innerWidth / 2, innerHeight / 2)
  const { left, right, top, bottom } = element.getBoundingClientRect()
  const middle = (from, to, most) => (Math.max(from, 0) + Math.min(to, most)) / 2
  return [element, { x: middle(left, right, innerWidth), y: middle(top, bottom, innerHeight) }]`

function glide(from: Point, to: Point, steps: number): Action[] {
  return between(from, to, steps).map((point) => moveTo(point, 16))
}

function between(from: Point, to: Point, steps: number): Point[] {
  return Array.from({ length: steps }, (_, step) => ({
    x: from.x + ((to.x - from.x) * (step + 1)) / steps,
    y: from.y + ((to.y - from.y) * (step + 1)) / steps,
  }))
}
