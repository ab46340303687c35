// Gets the one match of a look ready for the action that is to follow.
import type { Point, Question, Seen } from '../protocol'
import { checkable, controlOf, standInOf, fileInput } from './controls'
import { expectDrag } from './dragging'
import { fieldOf, focus } from './field'
import { guardClick, guardKeys, guardTouch, isRestless, noteRedraw } from './guard'
import { catchPicker, hold } from './held'
import { centreOf, freeSpot, isEnabled, reach } from './reach'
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
    hold(found, undefined, findOne)
    forgetToasts()
    return { ready: true }
  }
  const aimAt = (element: Element): Element =>
    (/toggle|flip/.test(purpose) && standInOf(controlOf(element, checkable) ?? element)) || element
  const first = aimAt(found)
  const place = centreOf(first)
  if (!(await isAtRest(first, purpose === 'fill' || purpose === 'type'))) return { obstacle: 'is still moving' }
  // A frame has passed. If the app has drawn the element anew in the same place, the new node is as good.
  const visible = find()
  const element = visible[0] && aimAt(visible[0])
  if (!element || visible.length > 1) return { obstacle: 'keeps changing' }
  if (!isEnabled(element) && purpose !== 'drop') return { enabled: false }
  const { x, y } = centreOf(element)
  if (Math.hypot(x - place.x, y - place.y) >= 1) return { obstacle: 'is still moving' }

  if (element !== first) noteRedraw(chain)
  if (element !== first && purpose === 'tap' && !isRestless(chain)) return { obstacle: 'keeps changing' }

  const spot = reach(element, () => freeSpot(element, /toggle|flip/.test(purpose)))
  if (typeof spot === 'string') return { obstacle: spot }
  // Input is measured from what shows of the page, which a pinch may have enlarged.
  const point = { x: spot.x - Math.round(windowBox().x), y: spot.y - Math.round(windowBox().y) }
  if (purpose === 'drop') return { spot: point, ready: true }
  if (purpose === 'toggle') return { ready: true }
  forgetToasts()
  hold(element, spot, findOne)
  if (purpose === 'fill' || purpose === 'type') return readyForKeys(element, question, point)
  if (purpose === 'touch') {
    guardTouch(element)
    expectDrag(element)
    const box = visibleBox(element)
    return { ready: true, point, area: { ...box, x: box.x - spot.x, y: box.y - spot.y } }
  }
  if (purpose === 'upload') catchPicker()
  guardClick(element, chain, question.byTouch)
  return { ready: true, point, restless: isRestless(chain) }
}

function readyForKeys(element: Element, { chain, purpose }: Question, point: Point): Partial<Seen> {
  const input = fieldOf(element)
  if (!input) return { obstacle: 'is not a text field' }
  const field = focus(input)
  if (typeof field === 'string') return { obstacle: field }
  guardKeys(input, chain, purpose === 'fill')
  return { ready: true, field, point }
}
