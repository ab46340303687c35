// Whether input can reach an element: it is enabled, at rest, and has a spot that nothing covers.
import { describe, reader } from './reading'
import { elementAt, lineOf } from './tree'

export interface Point {
  readonly x: number
  readonly y: number
}

export function isEnabled(element: Element): boolean {
  const control = element instanceof HTMLLabelElement ? element.control : null
  const disables = (each: Element): boolean =>
    each.matches('[aria-disabled="true"], [inert]') || (each.matches(':disabled') && each.localName !== 'fieldset')
  return !element.matches(':disabled') && !control?.matches(':disabled') && !lineOf(element).some(disables)
}

/** Watches the element for a frame, or for longer if a script has been restyling it. */
export async function isAtRest(element: Element): Promise<boolean> {
  const line = lineOf(element)
  if (line.some((each) => each.getAnimations().some(moves))) return false
  const before = centreOf(element)
  await nextFrame()
  if (line.some((each) => performance.now() - (restyled.get(each) ?? -Infinity) < scriptTick)) {
    await new Promise((resolve) => setTimeout(resolve, scriptTick))
  }
  // A node that was replaced meanwhile says nothing about movement, and its successor is judged by the caller.
  if (!element.isConnected) return true
  const after = centreOf(element)
  return Math.abs(after.x - before.x) < 0.5 && Math.abs(after.y - before.y) < 0.5
}

/** A spot where a click reaches the element, scrolling if that helps; or else what is in the way. */
export function reach(element: Element): Point | string {
  let spot = freeSpot(element)
  // A sticky header or footer covers one edge of the window, so the other places are tried in turn.
  for (const block of ['center', 'end', 'start'] as const) {
    if (typeof spot !== 'string') break
    element.scrollIntoView({ block, inline: 'center', behavior: 'instant' })
    spot = freeSpot(element)
  }
  return spot
}

/** Whether input that lands on `hit` counts as input to `element`. */
export function receives(element: Element, hit: Element): boolean {
  const line = lineOf(hit)
  if (line.includes(element) || line.some((each) => each instanceof HTMLLabelElement && each.control === element))
    return true
  // Icons and captions inside a control often let the pointer through to it.
  return (
    getComputedStyle(element).pointerEvents === 'none' &&
    hit.matches('a, button, label, summary, [role], [onclick]') &&
    lineOf(element).includes(hit)
  )
}

export function centreOf(element: Element): Point {
  const { left, top, width, height } = element.getBoundingClientRect()
  return { x: left + width / 2, y: top + height / 2 }
}

/** Scripts that animate with a timer move things no less often than this, in milliseconds. */
const scriptTick = 100
const restyled = new WeakMap<Node, number>()

new MutationObserver((changes) => changes.forEach(({ target }) => restyled.set(target, performance.now()))).observe(
  document,
  {
    subtree: true,
    attributeFilter: ['style'],
  },
)

function freeSpot(element: Element): Point | string {
  let cover: Element | undefined
  for (const box of boxesOf(element)) {
    const [left, right] = [Math.max(box.left, 0), Math.min(box.right, innerWidth)]
    const [top, bottom] = [Math.max(box.top, 0), Math.min(box.bottom, innerHeight)]
    if (right <= left || bottom <= top) continue
    for (const down of [0.5, 0.2, 0.8]) {
      for (const across of [0.5, 0.2, 0.8]) {
        const point = { x: Math.floor(left + (right - left) * across), y: Math.floor(top + (bottom - top) * down) }
        const hit = elementAt(point.x, point.y)
        if (hit && receives(element, hit)) return point
        cover ??= hit
      }
    }
  }
  if (getComputedStyle(element).pointerEvents === 'none') return 'takes no clicks (pointer-events: none)'
  return cover ? `is covered by ${describe(cover, reader())}` : 'cannot be scrolled into view'
}

/** A link that wraps has a box on each line, and an element with no size has only those of its content. */
function boxesOf(element: Element): DOMRect[] {
  const own = [...element.getClientRects()].filter(({ width, height }) => width > 0 && height > 0)
  if (own.length > 0) return own
  const content = document.createRange()
  content.selectNodeContents(element)
  return [...content.getClientRects()]
}

/** An endless animation never comes to rest, so only its effect on the element's centre can be judged. */
function moves({ effect, playState, timeline }: Animation): boolean {
  if (playState !== 'running' || !(effect instanceof KeyframeEffect) || !(timeline instanceof DocumentTimeline))
    return false
  if (effect.getComputedTiming().endTime === Infinity) return false
  const geometric =
    /^(transform|translate|scale|rotate|left|right|top|bottom|inset|margin|width|height|max[WH]|min[WH])/
  return effect.getKeyframes().some((frame) => Object.keys(frame).some((property) => geometric.test(property)))
}

function nextFrame(): Promise<unknown> {
  return new Promise((resolve) => {
    requestAnimationFrame(resolve)
    // A tab in the background gets no frames.
    setTimeout(resolve, 100)
  })
}
