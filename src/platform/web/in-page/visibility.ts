// Whether a person could see an element, if need be by scrolling.
import { childrenOf, drawnBox, lineOf, parentOf, rectOf } from './tree'

interface Box {
  readonly left: number
  readonly top: number
  readonly right: number
  readonly bottom: number
}

/** Why the element cannot be seen; undefined when it can. */
export function whyHidden(element: Element): string | undefined {
  const painters = lineOf(element, isOnTopLayer)
  for (const each of lineOf(element)) {
    const style = getComputedStyle(each)
    const whose = each === element ? 'it' : `its ancestor ${tagOf(each)}`
    if (style.display === 'none') return `${whose} has display: none`
    if (isTransparent(each, style) && painters.includes(each)) return `${whose} is fully transparent`
    if (isTurnedAway(each, style)) return `${whose} is turned away`
    if (each.parentElement?.shadowRoot && !each.assignedSlot) return `${whose} is given no slot by its component`
  }
  const style = getComputedStyle(element)
  if (style.visibility !== 'visible') return `it has visibility: ${style.visibility}`
  if (style.display !== 'contents' && !element.checkVisibility?.() && 'checkVisibility' in element) {
    return 'it is inside something that is folded up'
  }
  const box = drawnBox(element)
  if (box.width <= 1 && box.height <= 1 && /hidden|clip/.test(style.overflow) && style.display !== 'contents')
    return 'it has no size'
  if (box.width > 0 && box.height > 0) return whyOutOfSight(box, element)
  // A box with no size can still show what floats or spills out of it.
  const shows = (child: Node): boolean =>
    child instanceof Text ? isTextVisible(child) : child instanceof Element && !whyHidden(child)
  return childrenOf(element).some(shows) ? undefined : 'it has no size'
}

/** For text whose ancestors are known to be displayed and not transparent. */
export function isTextVisible(text: Text): boolean {
  const parent = parentOf(text)
  if (!parent) return false
  const style = getComputedStyle(parent)
  if (style.visibility !== 'visible' || style.contentVisibility === 'hidden' || hasInvisibleInk(parent, style))
    return false
  if (parent instanceof HTMLDetailsElement && !parent.open) return false
  if (style.display !== 'contents' && parent.checkVisibility?.() === false) return false
  const range = document.createRange()
  range.selectNode(text)
  const box = range.getBoundingClientRect()
  return box.width > 0 && box.height > 0 && !whyOutOfSight(box, parent, true)
}

/** What the ancestors that scroll it or cut it off leave of its box just now. */
export function partInSight(element: Element): DOMRect | undefined {
  let { left, top, right, bottom } = rectOf(element)
  let { position } = getComputedStyle(element)
  for (const each of lineOf(element, isOnTopLayer).slice(1)) {
    const style = getComputedStyle(each)
    if (!contains(style, position)) continue
    position = style.position
    if (style.overflow === 'visible' || /^(inline|contents)$/.test(style.display) || scrollsTheWindow(each)) continue
    const frame = each.getBoundingClientRect()
    if (style.overflowX !== 'visible') [left, right] = [Math.max(left, frame.left), Math.min(right, frame.right)]
    if (style.overflowY !== 'visible') [top, bottom] = [Math.max(top, frame.top), Math.min(bottom, frame.bottom)]
  }
  return right > left && bottom > top ? new DOMRect(left, top, right - left, bottom - top) : undefined
}

/** The back of a card that flips. */
export function isTurnedAway(element: Element, { backfaceVisibility }: CSSStyleDeclaration): boolean {
  if (backfaceVisibility !== 'hidden') return false
  const styles = lineOf(element).map((each) => getComputedStyle(each))
  const flat = styles.findIndex(({ transformStyle }, index) => index > 0 && transformStyle !== 'preserve-3d')
  const turns = styles.slice(0, flat === -1 ? undefined : flat).map(({ transform }) => new DOMMatrix(transform))
  return turns.reduce((inner, outer) => outer.multiply(inner)).m33 < 0
}

export function isTransparent(element: Element, { opacity, filter }: CSSStyleDeclaration): boolean {
  // Flutter paints on a canvas, and lays transparent elements over what it has painted.
  if (element.localName === 'flt-semantics') return false
  return opacity === '0' || filter.includes('opacity(0)')
}

/** A dialog locks the window's vertical scrolling for a while, but what is locked out sideways is a closed drawer. */
export function isLockedSideways(): boolean {
  return [document.documentElement, document.body].some(
    (each) => each && scrollsTheWindow(each) && /hidden|clip/.test(getComputedStyle(each).overflowX),
  )
}

export function tagOf(element: Element): string {
  const [className] = element.classList
  return `<${element.localName}${element.id ? ` id="${element.id}"` : className ? ` class="${className}"` : ''}>`
}

/** Popovers and modal dialogs are drawn above the page, where no ancestor fades or cuts them. */
function isOnTopLayer(element: Element): boolean {
  return element.matches(':is(:modal, :popover-open)')
}

function hasInvisibleInk(element: Element, style: CSSStyleDeclaration): boolean {
  if (element.closest('flt-semantics')) return false
  if (element instanceof SVGElement || !/^rgba\(.*, 0\)$|\/ 0\)$/.test(style.webkitTextFillColor || style.color))
    return false
  const drawnOtherwise = style.textShadow !== 'none' || parseFloat(style.webkitTextStrokeWidth) > 0
  return !drawnOtherwise && !lineOf(element).some((each) => getComputedStyle(each).backgroundClip.includes('text'))
}

/** Follows a box out through the ancestors that cut it off or scroll it. */
function whyOutOfSight(start: Box, element: Element, isContent = false): string | undefined {
  let box = start
  let position = 'static'
  for (const each of lineOf(element, isOnTopLayer)) {
    const style = getComputedStyle(each)
    if (isClippedAway(style)) return 'it is clipped away'
    const isBoxItself = each === element && !isContent
    if (!isBoxItself && !contains(style, position)) continue
    position = style.position
    if (
      isBoxItself ||
      style.overflow === 'visible' ||
      /^(inline|contents)$/.test(style.display) ||
      scrollsTheWindow(each)
    )
      continue

    const frame = each.getBoundingClientRect()
    const [scrollsX, scrollsY] = [style.overflowX, style.overflowY].map((overflow) => /auto|scroll/.test(overflow))
    if (liesBeforeStart(box, each, frame, style)) return `it is cut off by ${tagOf(each)}`
    const [showsX, showsY] = [style.overflowX, style.overflowY].map((overflow) => overflow === 'visible')
    box = {
      left: showsX ? box.left : scrollsX ? frame.left : Math.max(box.left, frame.left),
      right: showsX ? box.right : scrollsX ? frame.right : Math.min(box.right, frame.right),
      top: showsY ? box.top : scrollsY ? frame.top : Math.max(box.top, frame.top),
      bottom: showsY ? box.bottom : scrollsY ? frame.bottom : Math.min(box.bottom, frame.bottom),
    }
    const [width, height] = [box.right - box.left, box.bottom - box.top]
    if (width <= 0 || height <= 0 || (width <= 1 && height <= 1)) return `it is cut off by ${tagOf(each)}`
  }
  return isWithinPage(box, position === 'fixed') ? undefined : 'it lies outside the page'
}

/** No scrolling reaches further back than the whole extent of the content, whichever way that runs. */
function liesBeforeStart(
  box: Box,
  scroller: Element,
  frame: Box,
  { direction, flexDirection, writingMode, overflowX, overflowY }: CSSStyleDeclaration,
): boolean {
  const { scrollLeft, scrollTop, scrollWidth, scrollHeight } = scroller
  const reversed = direction === 'rtl' || flexDirection.endsWith('reverse') || writingMode.endsWith('rl')
  const [left, top] = reversed
    ? [frame.left - scrollWidth, frame.top - scrollHeight]
    : [frame.left - scrollLeft, frame.top - scrollTop]
  return (overflowX !== 'visible' && box.right <= left) || (overflowY !== 'visible' && box.bottom <= top)
}

/** Whether an ancestor with this style holds, and so can cut off, a box with this `position`. */
function contains(style: CSSStyleDeclaration, position: string): boolean {
  const transformed =
    style.transform !== 'none' || style.filter !== 'none' || /paint|layout|strict|content/.test(style.contain)
  return position === 'fixed' ? transformed : position !== 'absolute' || transformed || style.position !== 'static'
}

function isClippedAway({ clip, clipPath, position }: CSSStyleDeclaration): boolean {
  const insets = /^inset\(([^()r]*)/.exec(clipPath)?.[1]?.trim().split(' ') ?? []
  const [above = 0, after = above, below = above, before = after] = insets.map((side) =>
    side.endsWith('%') ? parseFloat(side) : 0,
  )
  if (above + below >= 100 || before + after >= 100 || /^circle\(0(px|%)/.test(clipPath)) return true
  const [top = NaN, right = NaN, bottom = NaN, left = NaN] = clip.match(/-?[\d.]+|auto/g)?.map(Number) ?? []
  return /absolute|fixed/.test(position) && (right - left <= 1 || bottom - top <= 1)
}

/** The overflow of <html>, or else that of <body>, belongs to the window. */
function scrollsTheWindow(element: Element): boolean {
  const root = document.documentElement
  return element === root || (element === document.body && getComputedStyle(root).overflow === 'visible')
}

function isWithinPage(box: Box, fixed: boolean): boolean {
  const root = document.scrollingElement ?? document.documentElement
  // The client's size leaves out the scroll bars, behind which a closed drawer lies.
  if (fixed) return box.right > 0 && box.bottom > 0 && box.left < root.clientWidth && box.top < root.clientHeight
  const width = isLockedSideways() ? root.clientWidth : root.scrollWidth
  const left = getComputedStyle(root).direction === 'rtl' ? root.clientWidth - width : 0
  return box.right + scrollX > left && box.left + scrollX < left + width && box.bottom + scrollY > 0
}
