// The state of the control that an element stands for.
import type { State } from '../../protocol'
import { fieldOf } from '../field'
import { reader } from '../reading'
import { descendantsOf, focusedElement, lineOf } from '../tree'
import { faceOf, wrappedBy } from './faces'
import { anyControl, checkable, chooser, comboBox, controlOf, fileInput, slider, valueControl } from './kinds'

export function stateOf(element: Element): State {
  return {
    checked: checkedOf(element),
    focused: hasFocusWithin(element),
    takesText: fieldOf(element) !== undefined,
    attributes: [...element.attributes].map(({ name, value }) => [name, value]),
    control: kindOf(element),
  }
}

export function checkedOf(element: Element): State['checked'] {
  const box = controlOf(element, checkable)
  if (!box) return undefined
  const mark = box.getAttribute('aria-checked') ?? box.getAttribute('aria-pressed')
  const isBox = box instanceof HTMLInputElement && /^(checkbox|radio)$/.test(box.type)
  if (mark === 'mixed' || (isBox && box.type === 'checkbox' && box.indeterminate)) return 'mixed'
  return isBox && mark === null ? box.checked : mark === 'true'
}

export function isEnabled(element: Element): boolean {
  const control = element instanceof HTMLLabelElement ? element.control : null
  const disables = (each: Element): boolean =>
    each.matches('[aria-disabled="true"], [inert]') || (each.matches(':disabled') && each.localName !== 'fieldset')
  // A modal dialog is free of an inert ancestor.
  const line = lineOf(element, (each) => each.matches(':modal'))
  return !element.matches(':disabled') && !control?.matches(':disabled') && !line.some(disables)
}

/** A wrapper is as enabled as its control. `forTap`, one that says more than its control may take taps of its own. */
export function isWholeEnabled(element: Element, forTap = false): boolean {
  if (!isEnabled(element)) return false
  const inner = wrappedBy(element)
  if (!inner || isEnabled(inner)) return true
  if (!forTap || !inner.matches(valueControl) || inner.matches(chooser) || element.shadowRoot) return false
  const read = reader()
  const labels = descendantsOf(element).filter((each) => each.localName === 'label')
  return labels.length === 0 && read(element).trim() !== read(inner).trim()
}

function hasFocusWithin(element: Element): boolean {
  const focused = focusedElement()
  if (!focused) return false
  const own = [element, fieldOf(element), (element as HTMLLabelElement).control, wrappedBy(element), faceOf(element)]
  const isOneControl = element.shadowRoot !== null || element.matches(comboBox)
  return own.includes(focused) || (isOneControl && lineOf(focused).includes(element))
}

function kindOf(element: Element): State['control'] {
  const field = fieldOf(element)
  // The pop-up of a date's field is a calendar, and the date is typed.
  if (field) {
    const box =
      controlOf(element, comboBox) ??
      lineOf(field)
        .slice(0, 3)
        .find((each) => each.matches(comboBox))
    const isTyped =
      ':is([aria-haspopup=dialog], [aria-haspopup=grid]):not([aria-autocomplete=list], [aria-autocomplete=both]), [list]'
    return box && !box.matches(isTyped) ? 'chooser' : undefined
  }
  if (element.matches(`select, ${comboBox}, [role=listbox], [role=radiogroup]`)) return 'chooser'
  if (controlOf(element, `select, ${comboBox}, [role=radiogroup]`)) return 'chooser'
  if (controlOf(element, checkable)) return 'checkbox'
  if (controlOf(element, slider)) return 'slider'
  if (controlOf(element, fileInput)) return 'file'
  const hasRadios =
    !element.matches(anyControl) && descendantsOf(element).some((each) => each.matches('[type=radio], [role=radio]'))
  return hasRadios || controlOf(element, `${chooser}, [role=listbox]`) ? 'chooser' : undefined
}
