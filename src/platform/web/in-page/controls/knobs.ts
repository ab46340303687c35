// Measures a slider that a page has drawn itself, for one that takes no keys and must be dragged.
import type { Point } from '../../protocol'
import { elementAt, lineOf, rectOf } from '../tree'

/** Where its knob can be gripped, and how far that travels from the least value to the greatest. `share` is its value. */
export function knobOf(control: Element, share: number): { readonly at: Point; readonly travel: Point } | undefined {
  const isUpright = control.ariaOrientation === 'vertical'
  const own = rectOf(control)
  const [along, across] = isUpright ? (['height', 'width'] as const) : (['width', 'height'] as const)
  // The role is on the knob, or on the whole track.
  const track = lineOf(control)
    .slice(0, 4)
    .find((each) => rectOf(each)[along] > 3 * own[across])
  if (!track) return undefined
  const length = rectOf(track)[along] * (isUpright || getComputedStyle(track).direction === 'rtl' ? -1 : 1)
  const travel = isUpright ? { x: 0, y: length } : { x: length, y: 0 }
  const offCentre = track === control ? share - 0.5 : 0
  const at = { x: own.x + own.width / 2 + travel.x * offCentre, y: own.y + own.height / 2 + travel.y * offCentre }
  const hit = elementAt(at.x, at.y)
  return hit && lineOf(hit).includes(control) ? { at, travel } : undefined
}
