// Tells what lies behind a modal dialog, and so is out of anybody's reach.
import { anyControl } from '../controls/kinds'
import { descendantsOf, elementAt, lineOf, rectOf } from '../tree'
import { whyHidden } from '../visibility'

/** Those that are not behind a dialog, if there are any. */
export function inFront(elements: Element[]): Element[] {
  if (elements.length < 2) return elements
  const isBehind = behindTest()
  // A dialog that does not say that it is one still has its backdrop.
  const isDimmed = corners().every((hit) => hit && isBackdrop(hit)) && elements.some(isOnTop)
  const front = elements.filter((element) => !isBehind(element) && !(isDimmed && isUnderBackdrop(element)))
  return front.length > 0 ? front : elements
}

/** The test serves one look. A list that a dialog opens lies outside it, but on top, and so is not behind. */
export function behindTest(): (element: Element) => boolean {
  const dialogs = descendantsOf(document).filter((each) => each.matches(modal) && !whyHidden(each) && blocks(each))
  const tops = dialogs.length > 1 ? dialogs.filter((dialog) => isOnTop(dialog)) : dialogs
  const isShutOff = (each: Element): boolean => each.ariaHidden === 'true' && each.querySelector(anyControl) !== null
  return (element) => {
    const line = lineOf(element, (each) => each.matches(':modal'))
    if (line.some((each) => each.hasAttribute('inert'))) return true
    if (line.some((each) => tops.includes(each))) return false
    return (tops.length > 0 || line.some(isShutOff)) && !isOnTop(element)
  }
}

const modal = ':modal, [aria-modal=true]'

/** A banner may call itself modal, and leave the page to be used. */
function blocks(dialog: Element): boolean {
  if (dialog.matches(':modal') || getComputedStyle(document.body).pointerEvents === 'none') return true
  return corners().every((hit) => hit && (isBackdrop(hit) || lineOf(hit).some((each) => each.matches(modal))))
}

function isUnderBackdrop(element: Element): boolean {
  const layer = lineOf(corners()[0] ?? element).findLast((each) => getComputedStyle(each).position === 'fixed')
  return layer !== undefined && !lineOf(element).includes(layer) && !isOnTop(element)
}

function corners(): (Element | undefined)[] {
  return [0.05, 0.95].map((share) => elementAt(innerWidth * share, innerHeight * share))
}

function isBackdrop(hit: Element): boolean {
  const { width, height } = rectOf(hit)
  const floats = lineOf(hit).some((each) => /fixed|absolute/.test(getComputedStyle(each).position))
  return floats && width > innerWidth * 0.9 && height > innerHeight * 0.9
}

function isOnTop(element: Element): boolean {
  const { x, y, width, height } = rectOf(element)
  const hit = elementAt(x + width / 2, y + height / 2)
  // What is scrolled out of a list is hit nowhere, and is as much on top as its list is.
  const popup = lineOf(element).find((each) => each.matches('[role=listbox], [role=menu]'))
  return (
    (hit !== undefined && lineOf(hit).includes(element)) || (popup !== undefined && popup !== element && isOnTop(popup))
  )
}
