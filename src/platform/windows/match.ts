// A visible control as a match: what can be read from it and done to it.
import type { UiNode } from '../../screen/tree'
import { readingsOf, subjectOf } from '../native/matches'
import { readTable } from '../native/scrolling'
import { wheel } from './scrolling'
import type { Outcome, Stroke } from '../abilities'
import type { Match, Purpose } from '../device'
import { pinchStrokes, pullStroke, swipeStroke } from '../strokes'
import { centreOf, type Point } from '../surface'
import type { Desktop } from './desktop'
import { ControlHandle, unlessGone } from './handle'
import { strokeActions } from './keys'
import { choose, slide } from './setting'
import { dialogOver, hasFocus, windowsSummary } from './tree'

export const gestureTime = 300

/** False when the control went while it was being read. */
export async function matchOf(desktop: Desktop, node: UiNode, purpose: Purpose): Promise<Match | false> {
  const [window, control] = [node.tree.root, subjectOf(node, purpose)]
  const handle = new ControlHandle(desktop, window, control)
  const { type, rect } = control
  const holdsValue = control.editable || /^(ComboBox|Slider|Spinner|ProgressBar)$/.test(type)
  const value = holdsValue && purpose === 'read' ? await unlessGone(() => handle.value()) : undefined
  const [readings, dialog] = [readingsOf(node, control, windowsSummary(node)), dialogOver(node)]
  if (value === false) return false
  const middle = centreOf(rect)
  const once = (action: () => Promise<unknown>): Promise<boolean> => unlessGone(() => action().then(() => true))
  const touch = (fingers: readonly Stroke[]): Promise<Outcome> =>
    once(() => desktop.touch(window, fingers, gestureTime, rect))
  return {
    ...readings,
    obstacle: dialog && `is behind the dialog "${dialog.description}"`,
    // Only a modal dialog is known to be in the way.
    mayBeCovered: true,
    text: async () => value ?? readings.text(),
    table: (isEnough) => readTable(wheel(desktop, window), node, isEnough),
    rightClick: () => once(() => desktop.click(window, middle, { button: 'right' })),
    value: async () => (holdsValue ? (value ?? handle.value()) : undefined),
    tap: () => once(() => handle.click()),
    fill: (text) => once(() => handle.enter(text, true)),
    type: (text) => once(() => handle.enter(text, false)),
    doubleTap: () => once(() => desktop.click(window, middle, { times: 2 })),
    longPress: (milliseconds) => once(() => desktop.click(window, middle, { durationMs: Math.round(milliseconds) })),
    hover: () =>
      once(async () => {
        const { x, y } = (await desktop.aim(window))(middle)
        // A pointer that is only put down somewhere has not moved there.
        await desktop.command('hover', { startX: x - 1, startY: y, endX: x, endY: y, durationMs: 50 })
      }),
    drag: (other) => once(async () => carry(desktop, window, middle, centreOf(await other.rect()))),
    pressKeyIn: (keystroke) => once(() => handle.press(strokeActions(keystroke))),
    choose: (option) => unlessGone(() => choose(handle, option)),
    slide: (position) => unlessGone(() => slide(handle, position)),
    swipeOn: (direction) => touch([swipeStroke(direction)]),
    pullOn: () => touch([pullStroke]),
    pinchOn: (scale) => touch(pinchStrokes(scale)),
    focused: () => Promise.resolve(hasFocus(control)),
    // The server knows some properties only by their names in the page source, and others only by those in Inspect.
    attribute: async (wanted) => control.element.get(wanted) ?? handle.attribute(wanted),
  }
}

export async function carry(desktop: Desktop, window: UiNode, start: Point, end: Point): Promise<void> {
  const onScreen = await desktop.aim(window)
  const [from, to] = [onScreen(start), onScreen(end)]
  const path = { startX: from.x, startY: from.y, endX: to.x, endY: to.y }
  await desktop.command('clickAndDrag', { ...path, durationMs: gestureTime })
}
