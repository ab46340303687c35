/** What XCTest does with a finger and with the keyboard. */
import type { Phone } from '../model/phone'
import { applyStroke, type Touch } from '../model/stroke'
import { centre, type Point } from '../model/view'
import type { Agent } from './agent'
import { keyAt } from './keyboard'
import { ancestors, type Snapshot } from './snapshot'
import { uncovered } from './tree'

/** A tap that lands on a key of the keyboard types it. */
export function stroke(phone: Phone, path: Touch[]): void {
  const { keyboard } = phone.screen()
  const earlierTaps = phone.taps.length
  applyStroke(phone, path)
  const tap = phone.taps[earlierTaps]
  if (keyboard && tap?.target === 'keyboard') typeText(phone, keyAt(keyboard, tap))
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
  const target = element.hitPoint() ? element : scrollIntoView(agent, element)
  const point = target.hitPoint() ?? (target.view?.visible && centre(target.view.visible))
  if (point) press(agent.phone, point, ms)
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
    if (phone.screen().keyboard) phone.type(key)
  }
}
