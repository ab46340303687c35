// Tells whether the browser has made an HTML5 drag of the pointer's moves, where the element asks for one.
import { now, pause } from './clock'
import { elementAt, lineOf } from './tree'

let isOwed = false

export function expectDrag(element: Element): void {
  isOwed = lineOf(element).some((each) => each.matches('[draggable=true]'))
  addEventListener('dragstart', settle)
  for (const type of ['drop', 'dragend']) addEventListener(type, settle, { capture: true })
}

export function expectDragAt(x: number, y: number): void {
  expectDrag(elementAt(x, y) ?? document.documentElement)
}

export async function dragCameOff(): Promise<boolean> {
  for (const until = now() + 1000; isOwed && now() < until;) await pause(10)
  return !isOwed
}

/** An app that cancels the start follows the pointer itself. */
function settle(event: Event): void {
  if (event.type !== 'dragstart' || event.defaultPrevented) isOwed = false
}
