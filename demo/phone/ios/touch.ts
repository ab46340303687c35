/** What XCTest does with a finger and with the keyboard. */
import type { Phone } from '../model/phone'
import { applyStrokes, type Touch } from '../model/stroke'
import { centre, type Point } from '../model/view'
import type { Agent } from './agent'
import { keyAt } from './keyboard'
import { ancestors, type Snapshot } from './snapshot'
import { uncovered } from './tree'

/** The paths of one request. A tap that lands on a key of the keyboard types it. */
export function stroke(phone: Phone, ...paths: Touch[][]): void {
  if (paths.length === 1 && fromAnEdge(phone, paths[0] ?? [])) return
  const { keyboard } = phone.screen()
  const earlierTaps = phone.taps.length
  applyStrokes(phone, paths)
  for (const tap of phone.taps.slice(earlierTaps)) {
    if (keyboard && tap.target === 'keyboard') typeText(phone, keyAt(keyboard, tap))
  }
}

export function press(phone: Phone, point: Point, ms = 0): void {
  stroke(phone, [
    { ...point, at: 0 },
    { ...point, at: ms },
  ])
}

/**
 * Scrolls to an element that is not hittable. If it still is not, the tap goes to whatever covers it, or nowhere when it
 * is out of sight. Neither is an error, because WebDriverAgent only logs the failures of XCTest.
 */
export function tapElement(agent: Agent, element: Snapshot, ms = 0): void {
  const point = pointOn(agent, element)
  if (point) press(agent.phone, point, ms)
}

export function pointOn(agent: Agent, element: Snapshot): Point | undefined {
  const target = element.hitPoint() ? element : scrollIntoView(agent, element)
  return target.hitPoint() ?? (target.view?.visible && centre(target.view.visible))
}

/** Moves each enclosing list as little as it takes, and returns the element as it then is. */
export function scrollIntoView(agent: Agent, element: Snapshot): Snapshot {
  const { phone } = agent
  let current = element
  for (const { view: list } of ancestors(element)) {
    const frame = current.view?.frame
    if (!list?.scroll || !frame) continue
    const area = uncovered(list, phone.screen()) ?? list.frame
    const [start, length] =
      list.scroll.direction === 'vertical' ? (['y', 'height'] as const) : (['x', 'width'] as const)
    const fromStart = frame[start] - area[start]
    phone.scrollBy(list, Math.min(fromStart, Math.max(0, fromStart + frame[length] - area[length])))
    current = agent.refresh(current)
  }
  return current
}

/** Keys go to the field that has the keyboard, and are lost without one. The caret is always at the end. */
export function typeText(phone: Phone, text: string): void {
  for (const key of text.replaceAll('\r', '\n').replaceAll('\x7f', '')) {
    const { keyboard, popup, showing } = phone.screen()
    if (keyboard || popup || showing === 'file') phone.type(key)
  }
}

const [edge, longSwipe] = [10, 150]

/** The system's own swipes: back from the left, and the Notification Center from the top and away from the bottom. */
function fromAnEdge(phone: Phone, path: Touch[]): boolean {
  const [from, to, { size, cover, popup }] = [path[0], path.at(-1), phone.screen()]
  if (!from || !to || popup || cover === 'lock') return false
  if (from.y < edge && to.y - from.y > longSwipe && from.x < size.width / 2) phone.system.shadeOpen = true
  else if (cover && from.y > size.height - edge && from.y - to.y > longSwipe) phone.system.shadeOpen = false
  else return from.x < edge && to.x - from.x > longSwipe && phone.back()
  return true
}
