// The app's window on its desktop: reading it, and sending the mouse and the keyboard to it.
import { type UiNode } from '../../screen/tree'
import { driverMessage, isDriverError } from '../../webdriver/errors'
import type { Stroke } from '../abilities'
import type { Driver } from '../device'
import { StepFailure } from '../../core/failure'
import { touchActions } from '../strokes'
import type { Point, Rect } from '../surface'
import type { KeyAction } from './keys'
import { hasFocus, windowsTree } from './tree'

export const noWindow = 'The app has no window: it has crashed or was closed.'

/** Between two looks, in milliseconds. Each look makes the server walk the window's whole tree. */
export const pause = 50

export class Desktop {
  constructor(readonly driver: Driver) {}

  command(name: string, parameters: object = {}): Promise<unknown> {
    return this.driver.executeScript(`windows: ${name}`, [parameters])
  }

  /** Undefined when the app has no window left. */
  async read(): Promise<UiNode | undefined> {
    const source = await this.inWindow(() => this.driver.getPageSource())
    return source === undefined ? undefined : windowsTree(source).root
  }

  async window(): Promise<UiNode> {
    const window = await this.read()
    if (!window) throw new StepFailure(noWindow)
    return window
  }

  /** A session stays with a splash screen or a log-in window that has closed, until it is moved to the app's next one. */
  async inWindow<T>(request: () => Promise<T>): Promise<T | undefined> {
    const answer = await unlessClosed(request())
    if (answer !== undefined) return answer
    const [next] = await this.driver.getWindowHandles()
    return next === undefined ? undefined : unlessClosed(this.driver.switchToWindow(next).then(request))
  }

  /** The driver's own input goes to whatever is in front. A dialog of the app's that has the focus keeps it. */
  async toFront(window: UiNode): Promise<void> {
    if (!hasFocus(window)) await this.driver.switchToWindow(await this.driver.getWindowHandle())
  }

  /**
   * The `windows:` commands take places on the screen, and the server gives places in the window. Given an element,
   * they mistake one for the other.
   */
  async aim(window: UiNode): Promise<(point: Point) => Point> {
    await this.toFront(window)
    const corner = await this.driver.getWindowRect()
    return ({ x, y }) => ({ x: corner.x + x, y: corner.y + y })
  }

  async click(
    window: UiNode,
    point: Point,
    manner: { times?: number; durationMs?: number; button?: 'right' } = {},
  ): Promise<void> {
    await this.command('click', { ...(await this.aim(window))(point), ...manner })
  }

  async touch(window: UiNode, fingers: readonly Stroke[], milliseconds: number, area?: Rect): Promise<void> {
    await this.toFront(window)
    // The server is known to take moves and not pauses, so a finger that rests moves to where it is.
    const length = Math.max(2, ...fingers.map((stroke) => stroke.length))
    const moving = fingers.map((stroke) => Array.from({ length }, (_, at) => stroke.slice(0, at + 1).slice(-1)).flat())
    await this.driver.performActions(touchActions(moving, area ?? window.rect, milliseconds))
  }

  async press(actions: readonly KeyAction[]): Promise<void> {
    if (actions.length > 0) await this.command('keys', { actions })
  }
}

/** The server says so before it has done anything. */
export function isOutOfReach(error: unknown): boolean {
  return (
    isDriverError(error, 'stale element reference', 'no such element') ||
    /not pointer- or keyboard interactable/.test(driverMessage(error))
  )
}

export function unlessClosed<T>(request: Promise<T>): Promise<T | undefined> {
  return request.catch((error: unknown) => {
    if (isDriverError(error, 'no such window')) return undefined
    throw error
  })
}
