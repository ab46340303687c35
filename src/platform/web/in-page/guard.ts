// The page can change between our look and the browser's input. The guard stops input that would land on
// something else before the app sees any of it, which makes it safe to try again.
import type { Chain, Receipt } from '../protocol'
import { fieldOf, hasFocus, placeCaret } from './field'
import { isEnabled, receives } from './reach'
import { isTextField } from './reading'
import { search } from './search'
import { focusedElement } from './tree'

interface Watch {
  readonly expires: number
  readonly events: RegExp
  /** Judges the first event. */
  accepts(event: Event): boolean
  readonly field?: HTMLElement
  verdict?: 'passed' | 'blocked'
  lostKeys: number
}

let watch: Watch | undefined

export function guardClick(element: Element, chain: Chain): void {
  const accepts = (event: Event): boolean => {
    const [hit] = event.composedPath()
    // The app may have drawn the same element anew.
    const candidates = element.isConnected ? [element] : search(chain).visible
    return hit instanceof Element && candidates.some((each) => receives(each, hit) && isEnabled(each))
  }
  watch = { expires: Date.now() + lifetime, events: /pointer|mouse|click/, accepts, lostKeys: 0 }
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
  watch = { expires: Date.now() + lifetime, events: /key|input/, accepts, field, lostKeys: 0 }
}

/** Ends the watch. */
export function receipt(): Receipt {
  const { verdict, lostKeys = 0, field } = watch ?? {}
  watch = undefined
  return { blocked: verdict === 'blocked', lostKeys, value: field && isTextField(field) ? field.value : undefined }
}

/** After this many milliseconds no input is coming, and the guard must not get in the way of anybody else's. */
const lifetime = 10_000

function judge(event: Event): void {
  if (!watch || !event.isTrusted || !watch.events.test(event.type)) return
  if (!watch.verdict && Date.now() > watch.expires) return
  watch.verdict ??= watch.accepts(event) ? 'passed' : 'blocked'
  if (watch.verdict === 'blocked') {
    event.preventDefault()
    event.stopImmediatePropagation()
  } else if (event.type === 'keydown' && (focusedElement() ?? document.body) === document.body) {
    watch.lostKeys++
  }
}

for (const type of [
  'pointerdown',
  'mousedown',
  'pointerup',
  'mouseup',
  'click',
  'keydown',
  'keypress',
  'beforeinput',
  'keyup',
]) {
  addEventListener(type, judge, { capture: true })
}
