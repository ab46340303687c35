// The page's tree as it is drawn, which runs through open shadow roots and slots.
import type { Rect } from '../../surface'

export type Scope = Element | Document

export function parentOf(node: Node): Element | undefined {
  const slot = node instanceof Element || node instanceof Text ? node.assignedSlot : null
  return slot ?? node.parentElement ?? (node.parentNode instanceof ShadowRoot ? node.parentNode.host : undefined)
}

export function childrenOf(element: Element): Node[] {
  if (element.shadowRoot) return [...element.shadowRoot.childNodes]
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : []
  return assigned.length > 0 ? assigned : [...element.childNodes]
}

/** The element, then its ancestors, up to the first that `isLast`. */
export function lineOf(element: Element, isLast?: (each: Element) => boolean): Element[] {
  const line: Element[] = []
  for (let each: Element | undefined = element; each; each = isLast?.(each) ? undefined : parentOf(each))
    line.push(each)
  return line
}

/** Every element below `scope`, in the order of the page, and then what is slotted into it from outside. */
export function descendantsOf(scope: Scope): Element[] {
  const found: Element[] = []
  if (scope instanceof Element && scope.shadowRoot) collect(scope.shadowRoot, found)
  collect(scope, found)
  if (!(scope.getRootNode() instanceof ShadowRoot)) return found
  const slotted = [scope, ...scope.querySelectorAll('slot')].flatMap((slot) =>
    slot instanceof HTMLSlotElement ? slot.assignedElements() : [],
  )
  return [...found, ...slotted.flatMap((element) => [element, ...descendantsOf(element)])]
}

/** A link that wraps has a box on each line, and an element with no size has only those of its content. */
export function boxesOf(node: Node): DOMRect[] {
  const range = document.createRange()
  range.selectNodeContents(node)
  const rects =
    node instanceof SVGGeometryElement ? [drawnBox(node)] : (node instanceof Element ? node : range).getClientRects()
  const own = [...rects].filter(({ width, height }) => width > 0 && height > 0)
  return own.length > 0 || !(node instanceof Element) ? own : childrenOf(node).flatMap(boxesOf)
}

/** The browser leaves the width of its stroke out of a shape's box, so that a straight line has no size. */
export function drawnBox(element: Element): DOMRect {
  const box = element.getBoundingClientRect()
  if (!(element instanceof SVGGeometryElement) || box.width > 0 === box.height > 0) return box
  const { stroke, strokeWidth } = getComputedStyle(element)
  const { a = 1, b = 0 } = element.getScreenCTM() ?? {}
  const thickness = stroke === 'none' ? 0 : parseFloat(strokeWidth) * Math.hypot(a, b)
  const [across, down] = box.width > 0 ? [0, thickness] : [thickness, 0]
  return new DOMRect(box.x - across / 2, box.y - down / 2, box.width + across, box.height + down)
}

/** An element with `display: contents` is where its content is. */
export function rectOf(element: Element): DOMRect {
  const own = drawnBox(element)
  const boxes = own.width > 0 || own.height > 0 ? [] : boxesOf(element)
  if (boxes.length === 0) return own
  const [x, y] = [Math.min(...boxes.map(({ left }) => left)), Math.min(...boxes.map(({ top }) => top))]
  const [right, bottom] = [Math.max(...boxes.map((box) => box.right)), Math.max(...boxes.map((box) => box.bottom))]
  return new DOMRect(x, y, right - x, bottom - y)
}

/** The elements that an attribute such as `aria-controls` names. */
export function referredBy(element: Element, attribute: string): Element[] {
  const root = element.getRootNode() as Document | ShadowRoot
  const ids = element.getAttribute(attribute)?.split(/\s+/) ?? []
  return ids.flatMap((id) => root.getElementById?.(id) ?? document.getElementById(id) ?? [])
}

/** What shows of the page, which is less than the window after a pinch or under a phone's keyboard. */
export function windowBox(): Rect {
  if (window !== top || !visualViewport || visualViewport.scale === 1)
    return { x: 0, y: 0, width: innerWidth, height: innerHeight }
  const { offsetLeft: x, offsetTop: y, width, height } = visualViewport
  return { x, y, width, height }
}

/** The part of a box, or of an element's, that is in the window. */
export function visibleBox(whole: Element | DOMRect): Rect {
  const { left, top, right, bottom } = whole instanceof Element ? drawnBox(whole) : whole
  const view = windowBox()
  const [x, y] = [Math.max(left, view.x), Math.max(top, view.y)]
  return { x, y, width: Math.min(right, view.x + view.width) - x, height: Math.min(bottom, view.y + view.height) - y }
}

/** An element with `display: contents` has no box to scroll to, so its content or else its parent stands in. */
export function scrollTo(element: Element, block: ScrollLogicalPosition): void {
  const hasBox = (each: Element): boolean => each.getClientRects().length > 0
  const boxed = hasBox(element) ? element : (descendantsOf(element).find(hasBox) ?? lineOf(element).find(hasBox))
  boxed?.scrollIntoView({ block, inline: 'center', behavior: 'instant' })
}

export function scrolls(element: Element, way: 'down' | 'across'): boolean {
  return way === 'across'
    ? element.scrollWidth > element.clientWidth && /auto|scroll/.test(getComputedStyle(element).overflowX)
    : element.scrollHeight > element.clientHeight && /auto|scroll/.test(getComputedStyle(element).overflowY)
}

export function elementAt(x: number, y: number): Element | undefined {
  let hit = document.elementFromPoint(x, y)
  while (hit?.shadowRoot) {
    const inner = hit.shadowRoot.elementFromPoint(x, y)
    if (!inner || inner === hit) break
    hit = inner
  }
  return hit ? drawnAt(hit, x, y) : undefined
}

/** A browser credits slotted text to its host, though it is drawn in the slot. */
export function drawnAt(hit: Element, x: number, y: number): Element {
  const holds = ({ left, right, top, bottom }: DOMRect): boolean => x >= left && x <= right && y >= top && y <= bottom
  const texts = hit.shadowRoot ? [...hit.childNodes].filter((node) => node instanceof Text) : []
  return texts.find((text) => boxesOf(text).some(holds))?.assignedSlot ?? hit
}

export function focusedElement(): Element | undefined {
  let focused = document.activeElement
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
  return focused ?? undefined
}

export function innermost(elements: readonly Element[]): Element[] {
  const outer = new Set<Element>()
  for (const element of elements)
    for (let each = parentOf(element); each && !outer.has(each); each = parentOf(each)) outer.add(each)
  return elements.filter((element) => !outer.has(element))
}

function collect(root: ParentNode, found: Element[]): void {
  for (const element of root.querySelectorAll('*')) {
    found.push(element)
    if (element.shadowRoot) collect(element.shadowRoot, found)
  }
}
