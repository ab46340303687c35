// Further questions about the element that the last look made ready for an action.
import { sameText } from '../../../core/text'
import type { Option, Point, Slider } from '../protocol'
import { nextFrame, now, pause } from './clock'
import { faceOf } from './controls/faces'
import { comboBox, controlOf, fileInput, slider } from './controls/kinds'
import { knobOf } from './controls/knobs'
import { isEnabled } from './controls/state'
import { fieldOf, placeCaret } from './field'
import { guardFocus } from './guard'
import { focusedElement, lineOf, visibleBox } from './tree'
import { whyHidden } from './visibility'

let held: { readonly element: Element; readonly point?: Point; find(): Element | undefined } | undefined
let option: HTMLOptionElement | undefined
let picker: HTMLInputElement | undefined

/** `find` gives its successor, should the app draw it anew. */
export function hold(element: Element, point: Point | undefined, find: () => Element | undefined): void {
  held = { element, point, find }
  option = picker = undefined
  releasePicker()
}

/** Gives that element also after others have been made ready. */
export function heldFinder(): () => Element | undefined {
  const mine = held
  return () => (mine?.element.isConnected ? mine.element : mine?.find())
}

export function elementPutBy(which: 'option' | 'picker'): unknown {
  const element = which === 'option' ? option : picker
  return element?.isConnected ? element : undefined
}

/** True, or else why keys would not reach it. */
export function focusHeld(): true | string {
  const element = current()
  const field = element && fieldOf(element)
  const taker = field ?? (element && controlOf(element, focusable)) ?? element?.closest<HTMLElement>(focusable)
  if (!taker) return 'does not take the focus'
  const hasFocus = (): boolean => lineOf(focusedElement() ?? document.body).includes(taker)
  if (!hasFocus()) {
    taker.focus({ preventScroll: true })
    if (field && hasFocus()) placeCaret(field, false)
  }
  if (!hasFocus()) return 'does not take the focus'
  guardFocus(hasFocus)
  return true
}

/** A string says why it cannot be chosen now. */
export function optionOfHeld(label: string): Option | 'no select' | string {
  const element = current()
  const select = element && (controlOf(element, 'select') as HTMLSelectElement | undefined)
  const face = select && (faceOf(select) ?? (select.offsetWidth > 1 && element !== select ? select : undefined))
  if (
    !select ||
    !face ||
    (face !== select && controlOf(face, comboBox)) ||
    (element !== select && controlOf(element, comboBox) && whyHidden(select))
  )
    return 'no select'
  if (select.matches(':disabled')) return 'is disabled'
  const isShown = (each: Element): boolean =>
    lineOf(each, (outer) => outer === select).every((outer) => getComputedStyle(outer).display !== 'none')
  const shown = [...select.options].filter(isShown)
  const usable = shown.filter((each) => !each.matches(':disabled'))
  const [wanted, twin] = usable.filter((each) => sameText(each.label, label))
  if (twin) return `has several options "${label}"`
  if (!wanted && shown.some((each) => sameText(each.label, label))) return `has the option "${label}" disabled`
  const listed = usable.slice(0, 20).map((each) => `"${each.label}"`)
  if (!wanted) return `has no option "${label}". It has ${listed.join(', ') || 'none'}`

  option = wanted
  const place = usable.indexOf(wanted)
  const fromEnd = place > usable.length / 2
  const isList = select.multiple || select.size > 1
  if (isList && !wanted.selected) wanted.scrollIntoView({ block: 'nearest', behavior: 'instant' })
  const { x, y, width, height } = wanted.getBoundingClientRect()
  return {
    selected: wanted.selected,
    multiple: select.multiple,
    fromEnd,
    presses: fromEnd ? usable.length - 1 - place : place,
    offset: isList ? fromPoint(x + width / 2, y + height / 2) : undefined,
  }
}

export async function untilHeldOpens(): Promise<boolean> {
  const select = option?.closest('select')
  const isOpen = (): boolean => !CSS.supports('selector(:open)') || select?.matches(':open') === true
  for (const until = now() + 2000; !isOpen() && now() < until;) await pause(5)
  await nextFrame()
  return isOpen()
}

/** Or else what the select shows. An app that refuses a choice puts it back a moment later. */
export async function optionTook(): Promise<true | { readonly shown: string }> {
  for (const until = now() + 2000; ;) {
    await nextFrame().then(() => pause(0))
    const element = current()
    const select = element && (controlOf(element, 'select') as HTMLSelectElement | undefined)
    if (!option || !select || !faceOf(element)) return true
    const chosen = [...select.selectedOptions]
    if (chosen.some((each) => each === option || each.label === option?.label)) return true
    if (now() > until) return { shown: chosen.map(({ label }) => label).join(', ') }
  }
}

/** While it is `moving`, it is given the focus, and a frame in which the app can answer the last key. */
export async function sliderOfHeld(moving = false): Promise<Slider | string> {
  if (moving) await nextFrame().then(() => pause(0))
  const element = current()
  const control = element && controlOf(element, slider)
  if (!control) return 'is not a slider'
  if (!isEnabled(control)) return 'is disabled'
  if (moving) control.focus({ preventScroll: true })
  const number = (name: string, otherwise: number): number => {
    const value = parseFloat(control.getAttribute(name) ?? '')
    return Number.isNaN(value) ? otherwise : value
  }
  if (!(control instanceof HTMLInputElement)) {
    const [min, max, now] = [number('aria-valuemin', 0), number('aria-valuemax', 100), number('aria-valuenow', 0)]
    const knob = knobOf(control, (now - min) / (max - min))
    return { min, max, now, knob: knob && { ...knob, at: fromPoint(knob.at.x, knob.at.y) } }
  }
  const { x, y, width, height } = control.getBoundingClientRect()
  const [left, right] = [fromPoint(x + thumb / 2, y + height / 2), fromPoint(x + width - thumb / 2, y)]
  const [from, to] = getComputedStyle(control).direction === 'rtl' ? [right.x, left.x] : [left.x, right.x]
  const isClickable =
    control === element && !whyHidden(control) && width > 2 * height && visibleBox(control).width >= width - 1
  return {
    min: number('min', 0),
    max: number('max', 100),
    now: control.valueAsNumber,
    step: control.step === 'any' ? undefined : number('step', 1),
    track: isClickable ? { from, to, y: left.y } : undefined,
  }
}

/** Catches the file input that the app clicks by script, before the browser opens a window for it. */
export function catchPicker(): void {
  const mine = held
  const caught = (event: Event): void => {
    const [input] = event.composedPath()
    if (held !== mine || picker || !(input instanceof HTMLInputElement) || input.type !== 'file') return
    event.preventDefault()
    picker = input
  }
  addEventListener('click', caught, { capture: true, signal: AbortSignal.timeout(10_000) })
  // No listener hears the click of an input that is in no document, nor showPicker().
  releasePicker()
  const { prototype } = HTMLInputElement
  const own = Object.getOwnPropertyDescriptors(prototype)
  const names = ['click', 'showPicker', 'dispatchEvent'] as const
  for (const name of names) {
    const original = prototype[name] as (...args: unknown[]) => unknown
    function value(this: HTMLInputElement, ...args: unknown[]): unknown {
      const opens = name !== 'dispatchEvent' || (args[0] as Event).type === 'click'
      const isUnheard = name === 'showPicker' || !this.isConnected
      if (this.type !== 'file' || !opens || !isUnheard || held !== mine) return original.apply(this, args)
      putBy(this)
      return true
    }
    Object.defineProperty(prototype, name, { value, configurable: true, writable: true })
  }
  releasePicker = () => {
    for (const name of names)
      if (own[name]) Object.defineProperty(prototype, name, own[name])
      else Reflect.deleteProperty(prototype, name)
    releasePicker = () => undefined
  }
}

function putBy(input: HTMLInputElement): void {
  picker ??= input
}

let releasePicker = (): void => undefined

export async function pickerOfHeld(): Promise<{ readonly multiple: boolean } | undefined> {
  const element = current()
  if (element && !held?.point) picker = controlOf(element, fileInput) as HTMLInputElement | undefined
  else for (const until = now() + 1000; !picker && now() < until;) await pause(10)
  held = undefined
  releasePicker()
  if (picker && !picker.isConnected) {
    // A driver gives files only to an input that is in the document.
    const guest = picker
    document.documentElement.append(Object.assign(guest, { hidden: true }))
    guest.addEventListener('change', () => void pause(0).then(() => guest.remove()), { once: true })
  }
  // A driver adds to the files that are there, where a person's choice replaces them.
  if (picker) picker.value = ''
  return picker && { multiple: picker.multiple }
}

const focusable = 'a[href], button, input, select, textarea, summary, [tabindex], [contenteditable]'
/** The usual width of a slider's knob, whose centre stops that much short of the ends. */
const thumb = 16

function current(): Element | undefined {
  return heldFinder()()
}

function fromPoint(x: number, y: number): Point {
  return { x: x - (held?.point?.x ?? 0), y: y - (held?.point?.y ?? 0) }
}
