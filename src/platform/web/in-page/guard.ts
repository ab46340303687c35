// The page can change between our look and the browser's input. The guard stops input that would land on
// something else before the app sees any of it, which makes it safe to try again.
import type { Chain, Receipt } from '../protocol'
import { now, pause } from './clock'
import { isEnabled } from './controls/state'
import { fieldOf, hasFocus, placeCaret } from './field'
import { receives } from './reach'
import { isTextField } from './reading'
import { search } from './find/search'
import { boxesOf, drawnAt, elementAt, focusedElement, lineOf } from './tree'
import { whyHidden } from './visibility'

interface Watch {
  readonly events: RegExp
  /** Judges the first event. */
  accepts(event: Event): boolean
  readonly field?: HTMLElement
  /** For any other use of the pointer than a click. */
  readonly touched?: Element
  readonly click?: { readonly element: Element; readonly chain: Chain; readonly byTouch: boolean }
}

interface Progress {
  readonly expires: number
  verdict?: 'passed' | 'blocked'
  lostKeys: number
  survivedPress?: boolean
  /** Where the press landed, and the states of the element just before. */
  press?: { readonly x: number; readonly y: number; readonly states: string }
  /** The element was still under the pointer once the app had answered the press. */
  stayed?: boolean
  /** And it was no longer when the press had taken the focus from another. */
  displaced?: boolean
  fault?: Receipt['inputFault']
  missed?: boolean
  clicked?: boolean
  changed?: boolean
  hovered?: boolean
  lifting?: Event
  /** How many keys and buttons have come up. */
  releases: number
  /** Called at each of those, and when the watch ends. */
  wake?: () => void
}

let watch: (Watch & Progress) | undefined
const redraws = new Map<string, number>()

export function noteRedraw(chain: Chain): void {
  redraws.set(keyOf(chain), (redraws.get(keyOf(chain)) ?? 0) + 1)
}

/** Whether the element was drawn anew under our hands, and then again. */
export function isRestless(chain: Chain): boolean {
  return (redraws.get(keyOf(chain)) ?? 0) >= 2
}

export function guardClick(element: Element, chain: Chain, byFinger = false): void {
  const byTouch = byFinger || isRestless(chain)
  const accepts = (event: Event): boolean => {
    if (!element.isConnected) noteRedraw(chain)
    const candidates = element.isConnected ? [element] : isRestless(chain) && byTouch ? search(chain).visible : []
    return candidates.some((each) => lands(event, each) && isEnabled(each))
  }
  start({ events: /pointer|mouse|touch|click/, accepts, click: { element, chain, byTouch } })
}

export function guardTouch(element: Element): void {
  const accepts = (event: Event): boolean => lands(event, element) && isEnabled(element)
  start({ events: /pointer|mouse|touch|click|contextmenu/, accepts, touched: element })
  addEventListener('pointermove', afterMove, { capture: true })
}

export function guardFocus(hasFocus: () => boolean): void {
  start({ events: /key|input/, accepts: hasFocus })
}

export function guardKeys(field: HTMLElement, chain: Chain, selectAll: boolean): void {
  const accepts = (): boolean => {
    const current = field.isConnected ? field : search(chain).visible.map(fieldOf)[0]
    if (!current || !hasFocus(current)) return false
    // Masks move the caret a moment after the focus arrives.
    placeCaret(current, selectAll)
    return true
  }
  placeCaret(field, selectAll)
  start({ events: /key|input/, accepts, field })
}

/** Input that is meant for a frame has gone astray if the document around the frame sees it. */
export function guardFrame(): void {
  start({ events: /./, accepts: () => false })
}

/** Ends the watch. `pressed` says that the pointer has gone down, which the page must then have heard. */
export async function receipt(pressed = true): Promise<Receipt> {
  // The click of a tap follows a moment after the driver has answered, unless the app cancels it.
  const isOver = (): unknown =>
    watch?.click?.byTouch ? (watch.clicked ?? false) || watch.lifting?.defaultPrevented : watch?.verdict
  const awaited = (): boolean => pressed && (watch?.click ?? watch?.touched) !== undefined && !isOver()
  for (const until = now() + 2000; awaited() && now() < until;) await pause(5)
  const { verdict, lostKeys = 0, field, click, touched, fault, missed, changed, hovered } = watch ?? {}
  endWatch()
  if (click && !click.byTouch && verdict === 'passed') redraws.delete(keyOf(click.chain))
  return {
    blocked: verdict === 'blocked' || missed === true,
    hovered: touched && (hovered === true || touched.matches(':hover')),
    inputFault: pressed && (click ?? touched) && !verdict ? 'unheard' : fault,
    lostKeys,
    changed,
    value: field && isTextField(field) ? field.value : undefined,
  }
}

/** The same, asked for along with the input, which has that many releases. Undefined if the watch is ended first. */
export async function receiptAfter(releases: number): Promise<Receipt | undefined> {
  const own = watch
  while (own && own === watch && own.releases < releases) await new Promise<void>((wake) => (own.wake = wake))
  // The app's own listeners, and the click, come after ours.
  await pause(0)
  return own && own === watch ? receipt() : undefined
}

export function endWatch(): void {
  watch?.wake?.()
  watch = undefined
}

/** After this many milliseconds no input is coming, and the guard must not get in the way of anybody else's. */
const lifetime = 10_000
const types =
  'pointerdown touchstart mousedown pointerup touchend mouseup click contextmenu keydown keypress beforeinput input keyup'

function start(wanted: Watch): void {
  endWatch()
  watch = { ...wanted, expires: now() + lifetime, lostKeys: 0, releases: 0 }
  // Each time, because document.write() drops all listeners.
  for (const type of types.split(' ')) addEventListener(type, judge, { capture: true })
  addEventListener('mousedown', afterPress)
  addEventListener('focusout', afterBlur)
}

function judge(event: Event): void {
  if (!watch || !event.isTrusted || !watch.events.test(event.type)) return
  if (!watch.verdict && now() > watch.expires) return
  watch.verdict ??= watch.accepts(event) ? 'passed' : 'blocked'
  if (event.type === 'keyup' || event.type === 'pointerup') {
    watch.releases++
    watch.wake?.()
  }
  watch.changed ||= event.type === 'input'
  watch.clicked ||= event.type === 'click'
  if (event.type === 'touchend') watch.lifting = event
  if (watch.click && event instanceof MouseEvent)
    watch.press ??= { x: event.clientX, y: event.clientY, states: statesOf(watch.click.element) }
  // The browser gives the click of a press and a release on different things to what holds them both.
  if (watch.verdict === 'blocked' || (event.type === 'click' && (watch.missed || watch.fault))) {
    if (!event.type.startsWith('touch')) event.preventDefault()
    event.stopImmediatePropagation()
  } else if (event.type === 'keydown' && (focusedElement() ?? document.body) === document.body) {
    watch.lostKeys++
  } else if (watch.click && event.type === (watch.click.byTouch ? 'mouseup' : 'pointerup')) {
    judgeRelease(watch, watch.click, event)
  }
}

/** What a press has opened, such as a menu, may well take the release. But an element must not slip away from it. */
function judgeRelease(
  progress: Progress,
  { element, chain, byTouch }: NonNullable<Watch['click']>,
  event: Event,
): void {
  const { press, survivedPress, displaced } = progress
  if (!press || (element.isConnected && lands(event, element) && isEnabled(element))) return
  const hasAnswered = element.isConnected && statesOf(element) !== press.states
  if (displaced && !hasAnswered) progress.missed = true
  else if (byTouch || hasAnswered) return
  else if (!element.isConnected) {
    if (survivedPress && search(chain).visible.some((each) => each.isEqualNode(element))) progress.fault = 'torn'
  } else {
    const boxes = boxesOf(element)
    const isThere = boxes.some(
      ({ left, right, top, bottom }) =>
        press.x >= left - 1 && press.x <= right && press.y >= top - 1 && press.y <= bottom,
    )
    if (boxes.length > 0 && !isThere && !whyHidden(element) && !element.matches('input')) progress.fault = 'slipped'
  }
}

function statesOf(element: Element): string {
  const parts = [...lineOf(element).slice(0, 4), ...element.querySelectorAll('[aria-expanded]')]
  return parts.map((each) => [each.ariaExpanded, each.ariaSelected, each.ariaPressed, each.ariaChecked]).join()
}

function isUnderPointer(): boolean {
  const [element, hit] = [watch?.click?.element, watch?.press && elementAt(watch.press.x, watch.press.y)]
  return element !== undefined && hit !== undefined && receives(element, hit) && isEnabled(element)
}

/** Then the press did nothing for the element itself, and may be made again. */
function afterBlur(): void {
  if (watch?.stayed && !watch.clicked && !isUnderPointer()) watch.displaced = true
}

/** An element that is gone by now was removed by the app in answer to the press, which therefore did its work. */
function afterPress(): void {
  if (!watch?.click) return
  watch.survivedPress = watch.click.element.isConnected
  watch.stayed = focusedElement() !== document.body && isUnderPointer()
}

function afterMove(event: Event): void {
  if (watch?.touched && event.isTrusted) watch.hovered = lands(event, watch.touched)
}

function lands(event: Event, element: Element): boolean {
  const [hit] = event.composedPath()
  const { clientX, clientY } = event as MouseEvent
  return hit instanceof Element && receives(element, drawnAt(hit, clientX, clientY))
}

function keyOf(chain: Chain): string {
  return chain.map((link) => JSON.stringify(link)).join()
}
