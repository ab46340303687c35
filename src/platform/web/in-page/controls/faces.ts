// What a person takes for one control: a hidden input with what is drawn in its place, or a list's input with its box.
import { isTextField, reader } from '../reading'
import { childrenOf, descendantsOf, lineOf, parentOf, rectOf } from '../tree'
import { whyHidden } from '../visibility'
import {
  anyControl,
  anyItem,
  chooser,
  comboBox,
  controlOf,
  controlsIn,
  fileInput,
  isArrowOf,
  isForFormsOnly,
  structure,
  valueControl,
} from './kinds'

/** What a person sees of an element: itself, or what is drawn in place of a control that a style hides. */
export function faceOf(element: Element): Element | undefined {
  if (!whyHidden(element)) return element
  if (!element.matches(`${styledInput}, ${comboBox}`))
    return isTextField(element) || element.matches(chooser) ? componentOf(element) : undefined
  if (element instanceof HTMLSelectElement) return replacementOf(element) ?? pictureOf(element)
  if (element.matches(comboBox)) return element.localName === 'input' ? pictureOf(element) : undefined
  return element.matches('[type=range]')
    ? (pictureOf(element) ?? trackOf(element))
    : (labelOf(element) ?? pictureOf(element))
}

/** For a step that works a checkbox or a file input, which may have nothing drawn for it and still be there to use. */
export function standInOf(control: Element): Element | undefined {
  const face = faceOf(control)
  const parent = parentOf(control)
  if (face || !parent || whyHidden(parent) || !control.matches(`${tickBox}, ${fileInput}`)) return face
  if (takesClicks(control)) return control
  return control.matches(fileInput) ? parent : undefined
}

/** The box around a combo box's input, which also holds its chosen options and its arrow. */
export function wholeOf(control: Element): Element {
  const box = lineOf(control)
    .slice(1, 4)
    .find((each) => each.role === 'combobox')
  if (box) return wholeOf(box)
  const component = control.localName === 'button' && componentOf(control)
  if (component) return component
  if (hasOwnBox(control) && !whyHidden(control)) return control
  const outers = wrappersOf(control, 5).filter((each) => !each.querySelector('h1, h2, h3, h4, h5, h6'))
  const boxed = outers.find((each) => hasOwnBox(each) && rectOf(each).height <= 200)
  if (control.localName !== 'input')
    return boxed && rectOf(boxed).height < rectOf(control).height + 40 ? boxed : control
  if (boxed) return boxed
  const height = Math.max(rectOf(outers[0] ?? control).height, 20)
  return outers.findLast((each) => rectOf(each).height <= Math.min(height + 24, 200)) ?? control
}

/** A component and the control inside it are one match. A selector written `byHand` may well mean plain wrappers. */
export function oncePerControl(elements: readonly Element[], byHand: boolean): readonly Element[] {
  if (elements.length < 2) return elements
  const all = new Set(elements)
  const wraps = (outer: Element, inner: Element): boolean =>
    (!byHand || outer.localName.includes('-')) &&
    !outer.matches(anyItem) &&
    controlsIn(outer, inner.matches(valueControl) ? valueControl : anyControl).every((each) =>
      lineOf(inner).includes(each),
    )
  const isBesideMatch = ({ previousElementSibling: before, nextElementSibling: after }: Element): boolean =>
    [before, after].some((each) => each && all.has(each) && each.matches(valueControl) && !isForFormsOnly(each))
  return elements.filter((inner) => {
    if (!inner.matches(anyControl)) return true
    if (!byHand && isArrowOf(inner, all)) return false
    if (!byHand && isForFormsOnly(inner) && isBesideMatch(inner)) return false
    const face = faceOf(inner) ?? inner
    if (
      !byHand &&
      face !== inner &&
      [face, ...(inner.localName === 'select' ? descendantsOf(face) : [])].some((each) => all.has(each))
    )
      return false
    return !lineOf(inner).some((outer) => outer !== inner && all.has(outer) && wraps(outer, inner))
  })
}

/** The one control that a wrapper or a component stands for, if it is no control itself. */
export function wrappedBy(element: Element): Element | undefined {
  if (element.matches(structure) || element.matches('input, select, textarea, button')) return undefined
  const holder = controlOf(element, valueControl)
  if (holder && holder !== element) return element.matches(anyControl) ? undefined : holder
  const [only, other] = controlsIn(element, holder ? valueControl : anyControl)
  const read = reader()
  return only && !other && (holder || read(only).trim() === read(element).trim()) ? only : undefined
}

export const styledInput = 'input:is([type=checkbox], [type=radio], [type=range], [type=file]), select'
const tickBox = 'input:is([type=checkbox], [type=radio])'

function labelOf(control: Element): Element | undefined {
  return [...((control as HTMLInputElement).labels ?? [])].find((label) => !whyHidden(label))
}

/** A component may keep transparent the button that opens its list, or its empty field until that has the focus. */
function componentOf(field: Element): Element | undefined {
  const { host } = field.getRootNode() as Partial<ShadowRoot>
  if (!host || !whyHidden(field)?.endsWith('fully transparent') || field.checkVisibility?.() === false) return undefined
  const isSnug =
    rectOf(host).height < rectOf(field).height + 80 && controlOf(host, `${valueControl}, ${chooser}`) === field
  return isSnug && !whyHidden(host) && paints(host) ? host : undefined
}

/** A slider's thumb may have no size of its own, and be drawn by a pseudo-element. */
function trackOf(range: Element): Element | undefined {
  if (range.checkVisibility?.() === false || range.ariaHidden === 'true' || !range.hasAttribute('aria-valuenow'))
    return undefined
  return wrappersOf(range, 2).find((outer) => !whyHidden(outer) && rectOf(outer).height <= 64 && paints(outer))
}

/** A script has put a combo box of its own beside or around the select. */
function replacementOf(select: HTMLSelectElement): Element | undefined {
  const around = lineOf(select)
    .slice(1, 3)
    .find((each) => each.matches(comboBox))
  const beside = [select.nextElementSibling, select.previousElementSibling].flatMap((each) => {
    const box = each && !each.matches('label') ? controlOf(each, comboBox) : undefined
    return box && (select.matches('[aria-hidden=true], [tabindex="-1"]') || !box.ariaLabel) ? box : []
  })
  const shown = [around, ...beside].find((each) => each && each.localName !== 'select' && faceOf(each))
  return shown && faceOf(shown)
}

/** For a control that is transparent or clipped, but laid out. */
function pictureOf(control: Element): Element | undefined {
  if (control.checkVisibility?.() === false || (isForFormsOnly(control) && !control.matches(tickBox))) return undefined
  if (control.matches(comboBox)) {
    const whole = wholeOf(control)
    return whole !== control && !whyHidden(whole) && paints(whole) ? whole : undefined
  }
  const box = rectOf(control)
  const parent = parentOf(control)
  const isUnder = (each: Node): boolean => {
    if (!(each instanceof Element) || each === control || whyHidden(each) || !paints(each)) return false
    const { left, right, top, bottom } = rectOf(each)
    return left < box.x + box.width / 2 && right > box.x + box.width / 2 && top < box.bottom && bottom > box.top
  }
  const picture = wrappersOf(control, 3).find((outer) => {
    const { width, height } = rectOf(outer)
    const isSnug = (width <= 64 && height <= 64) || width * height <= 3 * box.width * box.height
    return isSnug && !whyHidden(outer) && paints(outer)
  })
  const isDrawn = picture !== undefined || (parent && childrenOf(parent).some(isUnder))
  return isDrawn && takesClicks(control) ? control : picture
}

function takesClicks(control: Element): boolean {
  const { width, height } = control.getBoundingClientRect()
  return (
    width > 4 &&
    height > 4 &&
    whyHidden(control) === 'it is fully transparent' &&
    !whyHidden(parentOf(control) ?? control) &&
    getComputedStyle(control).pointerEvents !== 'none'
  )
}

/** Its nearest ancestors, as far as they hold no other control. */
function wrappersOf(control: Element, most: number): Element[] {
  const outers = lineOf(control)
    .slice(1)
    .filter((each) => each.localName !== 'slot')
    .slice(0, most)
  const line = lineOf(control)
  const isMore = (outer: Element): boolean =>
    (outer.matches(structure) && !outer.matches('li, ul')) ||
    controlsIn(outer, valueControl).some((each) => !line.includes(each) && !isForFormsOnly(each))
  const end = outers.findIndex(isMore)
  return end === -1 ? outers : outers.slice(0, end)
}

function hasOwnBox(element: Element, side?: string): boolean {
  const style = getComputedStyle(element, side)
  if (side && style.content === 'none') return false
  const isClear = (colour: string): boolean => /^rgba\(.*, 0\)$|\/ 0\)$/.test(colour)
  return (
    (parseFloat(style.borderBottomWidth) > 0 && !isClear(style.borderBottomColor)) ||
    !isClear(style.backgroundColor) ||
    style.backgroundImage !== 'none' ||
    style.boxShadow !== 'none'
  )
}

/** Whether it, or something in it, puts anything on the screen. */
function paints(element: Element): boolean {
  const drawsItself = (each: Element): boolean =>
    each.matches('svg, img, canvas') || [undefined, '::before', '::after'].some((side) => hasOwnBox(each, side))
  return (
    reader('generated')(element).trim() !== '' ||
    [element, ...descendantsOf(element)].some((each) => drawsItself(each) && !whyHidden(each))
  )
}
