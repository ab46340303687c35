// Finds the pop-up of a control by where it floats, for lists that do not say whose they are.
import { reader } from '../reading'
import { elementAt, lineOf, rectOf } from '../tree'
import { wholeOf } from './faces'

/** The outermost box around `inner` that floats above the page, and neither holds the control nor fills the window. */
export function layerOf(inner: Element, control?: Element): Element | undefined {
  const own = control ? lineOf(control) : []
  return lineOf(inner).findLast((each) => {
    if (own.includes(each) || !/absolute|fixed/.test(getComputedStyle(each).position)) return false
    const { width, height } = rectOf(each)
    return height > 0 && (width < innerWidth * 0.95 || height < innerHeight * 0.95)
  })
}

/** Whether it floats right below or above the control, or over it, as a list does and a panel of the page does not. */
export function floatsBeside(inner: Element, control: Element): boolean {
  const layer = layerOf(inner, control)
  if (!layer) return false
  const [box, own] = [rectOf(layer), rectOf(wholeOf(control))]
  const isWithin = box.top > own.top - 16 && box.bottom < own.bottom + 16
  const touches = box.left < own.right && box.right > own.left && box.top < own.bottom + 32 && box.bottom > own.top - 32
  return touches && !isWithin && box.width < Math.max(2 * own.width, 480)
}

/** What floats beside the control with several lines of text, and has no role to be known by. */
export function unmarkedPopupOf(control: Element): Element | undefined {
  const { x, width, top, bottom } = rectOf(wholeOf(control))
  const hits = [bottom + 24, top - 24].flatMap((y) => elementAt(x + Math.min(width / 2, 40), y) ?? [])
  const layers = hits.filter((hit) => floatsBeside(hit, control)).flatMap((hit) => layerOf(hit, control) ?? [])
  return layers.find((layer) => reader()(layer).trim().includes('\n'))
}
