// The state of an option. One that has no role tells it only by its looks, or by the words of its classes.
import { reader } from '../reading'
import { lineOf, rectOf } from '../tree'
import { anyItem } from './kinds'
import { checkedOf, isEnabled } from './state'

export function isUsable(option: Element): boolean {
  const looksDisabled = (each: Element): boolean =>
    hasClass(each, 'disabled') ||
    each.matches('[disabled]:not([disabled=false]), [data-disabled]:not([data-disabled=false])') ||
    getComputedStyle(each).cursor === 'not-allowed'
  return isEnabled(option) && !rowOf(option).some(looksDisabled)
}

/** As selected, which some lists also say of the option that is merely highlighted. */
export function isMarked(option: Element): boolean {
  return (
    checkedOf(option) === true ||
    rowOf(option).some((each) => each.ariaSelected === 'true' || hasClass(each, 'selected'))
  )
}

export function isHighlighted(option: Element): boolean {
  return rowOf(option).some((each) => each.matches(':hover') || hasClass(each, 'highlighted|focus|focused|active'))
}

/** From the text of an option out to its row. */
function rowOf(option: Element): Element[] {
  if (option.matches(anyItem)) return [option]
  const read = reader()
  const isSameRow = (each: Element): boolean =>
    rectOf(each).height < 2 * rectOf(option).height + 16 && read(each).includes(read(option).trim())
  return lineOf(option).slice(0, 4).filter(isSameRow)
}

function hasClass(element: Element, states: string): boolean {
  const pattern = new RegExp(`^([\\w-]*(?<!not|un|non)[-_])?(${states})$`, 'i')
  return [...element.classList].some((name) => pattern.test(name))
}
