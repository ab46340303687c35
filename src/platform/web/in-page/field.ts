// Gets a field ready for keys.
import type { Field } from '../protocol'
import { isForFormsOnly } from './controls/kinds'
import { isTextField } from './reading'
import { descendantsOf, focusedElement } from './tree'
import { whyHidden } from './visibility'

/** The field that an element stands for: itself, a label's control, or the one field that a component wraps. */
export function fieldOf(element: Element): HTMLElement | undefined {
  if (isTextField(element) || (element instanceof HTMLElement && element.isContentEditable)) return element
  const inner = element instanceof HTMLLabelElement && element.control ? [element.control] : descendantsOf(element)
  const fields = [...new Set(inner)].filter(
    (each): each is HTMLElement => isTextField(each) || each.matches('[contenteditable]:read-write:not(:read-write *)'),
  )
  const [only, other] = fields.length > 1 ? fields.filter((each) => !whyHidden(each)) : fields
  return other || (only && isForFormsOnly(only)) ? undefined : only
}

/** Focuses the field, or says why keys would not reach it. */
export function focus(field: HTMLElement): Field | string {
  const kind = field instanceof HTMLInputElement ? field.type : isTextField(field) ? 'textarea' : 'editable'
  const parts = dateParts[kind]
  // Keys go to the first part of a date only when it is entered anew.
  if (parts) field.blur()
  editingHost(field).focus({ preventScroll: true })
  if (isTextField(field) && field.readOnly) return 'is read-only'
  if (!hasFocus(field)) return 'does not take the focus'
  const empty = isTextField(field) ? field.value === '' && !field.validity.badInput : field.textContent === ''
  const shown = parts && new Intl.DateTimeFormat(undefined, parts).formatToParts().map(({ type }) => type)
  return {
    kind,
    empty,
    order:
      kind === 'week'
        ? ['week', 'year']
        : shown?.filter((type) => type !== 'literal' && (type !== 'second' || showsSeconds(field))),
  }
}

/** Gets the field that already has the focus ready for keys. */
export function takeFocused(selectAll: boolean): Field | undefined {
  const focused = focusedElement()
  const input = focused && focused !== document.body ? fieldOf(focused) : undefined
  const field = input && focus(input)
  if (!input || typeof field !== 'object') return undefined
  placeCaret(input, selectAll)
  return field
}

export function hasFocus(field: HTMLElement): boolean {
  return focusedElement() === editingHost(field)
}

/** Whether its value ends in the places of a mask that are still to be filled, as in "12/__/____" or "12/mm/yyyy". */
export function showsMask(field: HTMLElement, from?: number): boolean {
  if (!isTextField(field)) return false
  const rest = from === undefined ? field.value.replace(/^.*[\d]/s, '') : field.value.slice(from)
  return (
    /[_#•·*‗]|([dmyhx])\1|\s\s/i.test(rest) &&
    !/[\d]|[^\P{L}dmyhsxap]/iu.test(from === undefined ? rest.slice(-2) : rest)
  )
}

/** Selects all of the value, or puts the caret behind it. A mask keeps the caret that it has put at its next place. */
export function placeCaret(field: HTMLElement, selectAll: boolean): void {
  const { selectionStart: caret, selectionEnd } = field as HTMLInputElement
  if (!selectAll && typeof caret === 'number' && caret === selectionEnd && showsMask(field, caret)) return
  if (isTextField(field)) field.select()
  else getSelection()?.selectAllChildren(field)
  if (selectAll) return
  if (!isTextField(field)) getSelection()?.collapseToEnd()
  else if (field.selectionEnd !== null) field.setSelectionRange(field.value.length, field.value.length)
  // Email and number fields have no selection range.
  else getSelection()?.modify('move', 'forward', 'documentboundary')
}

function editingHost(field: HTMLElement): HTMLElement {
  let host = field
  while (!isTextField(host) && host.parentElement?.isContentEditable) host = host.parentElement
  return host
}

function showsSeconds(field: HTMLElement): boolean {
  const { step, value } = field as HTMLInputElement
  return Number(step) % 60 > 0 || /:\d\d:\d\d/.test(value)
}

const date = { year: 'numeric', month: '2-digit', day: '2-digit' } as const
const time = { hour: '2-digit', minute: '2-digit', second: '2-digit' } as const
const dateParts: Readonly<Record<string, Intl.DateTimeFormatOptions>> = {
  date,
  time,
  'datetime-local': { ...date, ...time },
  month: { year: 'numeric', month: 'long' },
  week: {},
}
