// Gets the one match of a look ready for the action that is to follow.
import type { Point, Question, Seen } from '../protocol'
import { faceOf, standInOf } from './controls/faces'
import { checkable, chooser, comboBox, controlOf, fileInput } from './controls/kinds'
import { Chooser } from './controls/lists'
import { isEnabled } from './controls/state'
import { pause } from './clock'
import { expectDrag } from './dragging'
import { fieldOf, focus, showsMask } from './field'
import { behindTest } from './find/modals'
import { guardClick, guardKeys, guardTouch, isRestless, noteRedraw } from './guard'
import { catchPicker, hold } from './held'
import { centreOf, freeSpot, reach } from './reach'
import { isAtRest } from './rest'
import { forgetToasts } from './toasts'
import { visibleBox, windowBox } from './tree'

/** `find` searches again. */
export async function prepare(
  found: Element,
  question: Question,
  find: () => readonly Element[],
): Promise<Partial<Seen>> {
  const { chain, purpose } = question
  const findOne = (): Element | undefined => (find().length === 1 ? find()[0] : undefined)
  const picker = purpose === 'upload' ? controlOf(found, fileInput) : undefined
  if (picker) {
    if (!isEnabled(picker)) return { enabled: false }
    if (behindTest()(standInOf(picker) ?? found)) return { obstacle: 'is behind a dialog' }
    hold(found, undefined, findOne)
    forgetToasts()
    return { ready: true }
  }
  const aimAt = (element: Element): Element => {
    if (/toggle|flip/.test(purpose)) return standInOf(controlOf(element, checkable) ?? element) ?? element
    return faceOf((purpose === 'open' && chooserIn(element)) || element) ?? element
  }
  const first = aimAt(found)
  const place = centreOf(first)
  if (!(await isAtRest(first, purpose === 'fill' || purpose === 'type'))) return { obstacle: 'is still moving' }
  // A frame has passed. If the app has drawn the element anew in the same place, the new node is as good.
  const visible = find()
  const [named] = visible
  const element = named && aimAt(named)
  if (!element || visible.length > 1) return { obstacle: 'keeps changing' }
  if (!(isEnabled(element) && isEnabled(named)) && purpose !== 'drop') return { enabled: false }
  const { x, y } = centreOf(element)
  if (Math.hypot(x - place.x, y - place.y) >= 1) return { obstacle: 'is still moving' }

  if (element !== first) noteRedraw(chain)
  if (element !== first && purpose === 'tap' && !isRestless(chain)) return { obstacle: 'keeps changing' }

  const isChooser = /touch|open/.test(purpose) && controlOf(named, `${comboBox}, [aria-expanded]`) !== undefined
  const avoided = /toggle|flip/.test(purpose) ? 'a[href], button' : isChooser ? chips : undefined
  const isOpen = (isChooser && new Chooser(named).isOpen) || undefined
  // Scrolling cannot help under the control's own list, and may close that.
  const spot = isOpen ? freeSpot(element, avoided) : reach(element, () => freeSpot(element, avoided))
  if (typeof spot === 'string' && isOpen) {
    hold(named, undefined, findOne)
    return { obstacle: spot, isOpen, ready: true }
  }
  if (typeof spot === 'string') return { obstacle: spot }
  // Input is measured from what shows of the page, which a pinch may have enlarged.
  const point = { x: spot.x - Math.round(windowBox().x), y: spot.y - Math.round(windowBox().y) }
  if (purpose === 'drop') return { spot: point, ready: true }
  if (purpose === 'toggle') return { ready: true }
  if (!question.isAside) forgetToasts()
  hold(named, spot, findOne)
  if (purpose === 'fill' || purpose === 'type') return readyForKeys(named, question, point)
  if (/touch|open/.test(purpose)) {
    guardTouch(element)
    expectDrag(element)
    const box = visibleBox(element)
    const wrapsChooser = (chooserIn(named) ?? named) !== named
    return { ready: true, point, wrapsChooser, area: { ...box, x: box.x - spot.x, y: box.y - spot.y } }
  }
  if (purpose === 'upload') catchPicker()
  guardClick(element, chain, question.byTouch)
  return { ready: true, point, restless: isRestless(chain) }
}

function chooserIn(element: Element): Element | undefined {
  return controlOf(element, comboBox) ?? controlOf(element, chooser)
}

/** What a click in a combo box would remove or clear. */
const chips =
  'button, [role=button], [class*=clear i], [class*=remove i], [class*=close i], [class*=delete i], [class*=chip i]:not(:has(input)), svg, i'

async function readyForKeys(element: Element, { chain, purpose }: Question, point: Point): Promise<Partial<Seen>> {
  const input = fieldOf(element)
  if (!input) return { obstacle: 'is not a text field' }
  const field = focus(input)
  if (typeof field === 'string') return { obstacle: field }
  // A mask puts the caret at its next free place a moment after the focus arrives.
  if (purpose === 'type' && showsMask(input)) await pause(60)
  guardKeys(input, chain, purpose === 'fill')
  return { ready: true, field, point }
}
