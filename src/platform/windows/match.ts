// A visible control as a match: what can be read from it and done to it.
import type { Outcome, Stroke } from '../abilities'
import type { Match, Purpose } from '../device'
import { pinchStrokes, pullStroke, swipeStroke } from '../strokes'
import { centreOf, type Point } from '../surface'
import { type Handle, unlessGone } from './handle'
import { strokeActions } from './keys'
import { choose, slide } from './setting'
import { type Control, hasFocus, is, isField, summaryOf, property, reading, withInside } from './tree'

export const gestureTime = 300

/** False when the control went while it was being read. */
export async function matchOf(handle: Handle, purpose: Purpose): Promise<Match | false> {
  const { desktop, window, control } = handle
  const { type, name, rect } = control
  const holdsValue = isField(control) || /^(ComboBox|Slider|Spinner|ProgressBar)$/.test(type)
  const value = holdsValue && purpose === 'read' ? await unlessGone(() => handle.value()) : undefined
  if (value === false) return false
  const middle = centreOf(rect)
  const once = (action: () => Promise<unknown>): Promise<boolean> => unlessGone(() => action().then(() => true))
  const touch = (fingers: readonly Stroke[]): Promise<Outcome> =>
    once(() => desktop.touch(window, fingers, gestureTime, rect))
  return {
    description: `the ${type}${name ? ` "${name}"` : ''} at ${rect.x},${rect.y}`,
    summary: summaryOf(control),
    rect: () => Promise.resolve(rect),
    enabled: property(control, 'IsEnabled') !== 'False',
    obstacle: coverOf(control, window),
    control: isChecked(control) === undefined ? settable[type] : 'checkbox',
    text: () => Promise.resolve(value ?? reading(control)),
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
    checked: () => Promise.resolve(isChecked(control)),
    focused: () => Promise.resolve(hasFocus(control)),
    // The server knows some properties only by their names in the page source, and others only by those in Inspect.
    attribute: async (wanted) =>
      control.element.hasAttribute(wanted) ? property(control, wanted) : handle.attribute(wanted),
  }
}

export async function carry(desktop: Handle['desktop'], window: Control, start: Point, end: Point): Promise<void> {
  const onScreen = await desktop.aim(window)
  const [from, to] = [onScreen(start), onScreen(end)]
  const path = { startX: from.x, startY: from.y, endX: to.x, endY: to.y }
  await desktop.command('clickAndDrag', { ...path, durationMs: gestureTime })
}

const settable: Readonly<Partial<Record<string, Match['control']>>> = { ComboBox: 'chooser', Slider: 'slider' }

function isChecked(control: Control): boolean | undefined {
  if (control.type === 'RadioButton') return is(control, 'IsSelected')
  const state = property(control, 'ToggleState')
  return state === '' ? undefined : /^(On|1)$/.test(state)
}

/** A dialog has words and a button. The pop-up of a list may be called modal too, and has its items elsewhere. */
function coverOf(control: Control, window: Control): string | undefined {
  const holds = ({ inside }: Control, wanted: string): boolean => inside.some(({ type }) => type === wanted)
  const dialog = window.inside.findLast(
    (each) => each.visible && is(each, 'IsModal') && holds(each, 'Text') && holds(each, 'Button'),
  )
  return dialog && !withInside(dialog).includes(control) ? `is behind the dialog "${dialog.name}"` : undefined
}
