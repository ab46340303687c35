// Whether input can reach an element: it has a spot that nothing covers.
import type { Point } from '../protocol'
import { styledInput, wholeOf } from './controls/faces'
import { anyControl, comboBox } from './controls/kinds'
import { describe, reader } from './reading'
import { boxesOf, elementAt, lineOf, parentOf, rectOf, scrollTo, visibleBox } from './tree'

/** A spot where a click reaches the element, scrolling if that helps; or else what is in the way. */
export function reach(element: Element, find = (): Point | string => freeSpot(element)): Point | string {
  let spot = find()
  // A sticky header or footer covers one edge of the window, so the other places are tried in turn.
  for (const block of ['center', 'end', 'start'] as const) {
    if (typeof spot !== 'string') break
    scrollTo(element, block)
    spot = find()
  }
  return spot
}

/** The same for one point inside a frame, which may be scaled, and taller than the window. */
export function reachInto(frame: HTMLElement, inner: Point): Point | string {
  const outer = (): Point => {
    const { left, top, width } = frame.getBoundingClientRect()
    const { paddingLeft, paddingTop } = getComputedStyle(frame)
    const scale = width / frame.offsetWidth
    return {
      x: Math.round(left + (frame.clientLeft + parseFloat(paddingLeft) + inner.x) * scale),
      y: Math.round(top + (frame.clientTop + parseFloat(paddingTop) + inner.y) * scale),
    }
  }
  return reach(frame, () => {
    if (outer().y < 0 || outer().y >= innerHeight) scrollBy({ top: outer().y - innerHeight / 2, behavior: 'instant' })
    const point = outer()
    const hit = elementAt(point.x, point.y)
    return hit === frame ? point : inTheWay(hit)
  })
}

/** Whether input that lands on `hit` counts as input to `element`. */
export function receives(element: Element, hit: Element): boolean {
  const line = lineOf(hit)
  if (line.includes(element) || line.some((each) => each instanceof HTMLLabelElement && each.control === element))
    return true
  if (isStretchedOver(hit, element) || isDrawnFor(hit, element)) return true
  // Icons and captions inside a control often let the pointer through to it.
  return (
    getComputedStyle(element).pointerEvents === 'none' &&
    hit.matches('a, button, label, summary, [role], [onclick]') &&
    lineOf(element).includes(hit)
  )
}

export function centreOf(element: Element): Point {
  const { left, top, width, height } = boxesOf(element)[0] ?? element.getBoundingClientRect()
  return { x: left + width / 2, y: top + height / 2 }
}

/** A link in a label does not tick its box, and a chip in a combo box does not open it. So some parts are to be `avoided`. */
export function freeSpot(element: Element, avoided?: string): Point | string {
  let cover: Element | undefined
  let lastResort: Point | undefined
  for (const box of boxesOf(element)) {
    const { x, y, width, height } = visibleBox(box)
    if (width <= 0 || height <= 0) continue
    for (const down of [0.5, 0.2, 0.8]) {
      for (const across of [0.5, 0.2, 0.8, ...(avoided ? [0.97] : [])]) {
        const point = { x: Math.floor(x + width * across), y: Math.floor(y + height * down) }
        const hit = elementAt(point.x, point.y)
        const link = avoided && hit ? lineOf(hit).find((each) => each.matches(avoided)) : undefined
        const isReached = hit && receives(element, hit)
        if (isReached && (!link || lineOf(element).includes(link))) return point
        if (isReached) lastResort ??= point
        else cover ??= hit
      }
    }
  }
  if (lastResort && !element.matches('label')) return lastResort
  for (const point of strokePoints(element)) {
    const hit = elementAt(point.x, point.y)
    if (hit && receives(element, hit)) return point
  }
  if (getComputedStyle(element).pointerEvents === 'none') return 'takes no clicks (pointer-events: none)'
  return inTheWay(cover)
}

/** A library lays the chosen option over a combo box's input, and the tick over a checkbox's. */
function isDrawnFor(hit: Element, element: Element): boolean {
  if (element.localName !== 'input' || !element.matches(`${styledInput}, ${comboBox}`)) return false
  const whole = element.matches(comboBox) ? wholeOf(element) : parentOf(element)
  const line = lineOf(hit, (each) => each === whole)
  if (!whole || line.at(-1) !== whole || rectOf(whole).height > 3 * rectOf(element).height + 40) return false
  const isSnug = element.matches(comboBox) || rectOf(whole).width <= rectOf(element).width + 48
  return isSnug && !line.some((each) => each !== whole && each.matches(anyControl) && !lineOf(element).includes(each))
}

/** Points along the lines of a drawing, whose box is mostly empty. */
function strokePoints(element: Element): Point[] {
  if (!(element instanceof SVGElement)) return []
  const shapes = [element, ...element.querySelectorAll('*')].filter((each) => each instanceof SVGGeometryElement)
  return shapes.slice(0, 20).flatMap((shape) => {
    const matrix = shape.getScreenCTM()
    const length = matrix && shape.getClientRects().length > 0 ? shape.getTotalLength() : 0
    return (length > 0 ? [0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9] : []).map((share) => {
      const { x, y } = shape.getPointAtLength(length * share).matrixTransform(matrix ?? undefined)
      return { x: Math.round(x), y: Math.round(y) }
    })
  })
}

/** A card's link, whose unseen ::after fills the card, is what a click on the card's title or picture is meant for. */
function isStretchedOver(hit: Element, element: Element): boolean {
  if (!(hit instanceof HTMLElement) || !hit.matches('a[href], button')) return false
  const card = hit.offsetParent
  if (!card || card === document.body || !card.contains(element)) return false
  const control = element.closest('a[href], button, input, select, textarea, label, summary, [onclick], [role=button]')
  if (control && card.contains(control)) return false
  return ['::before', '::after'].some((side) => {
    const { content, position, backgroundColor, backgroundImage, inset } = getComputedStyle(hit, side)
    const isClear = /^rgba\(.*, 0\)$/.test(backgroundColor) && backgroundImage === 'none'
    return content === '""' && position === 'absolute' && inset === '0px' && isClear
  })
}

function inTheWay(cover: Element | undefined): string {
  return cover ? `is covered by ${describe(cover, reader())}` : 'cannot be scrolled into view'
}
