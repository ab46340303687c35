// The control that an element stands for, and what shows of a control that is itself hidden.
import type { State } from '../protocol'
import { fieldOf } from './field'
import { descendantsOf, focusedElement, lineOf, parentOf } from './tree'
import { whyHidden } from './visibility'

export const checkable = 'input:is([type=checkbox], [type=radio]), [aria-checked], [aria-pressed]'
export const fileInput = 'input[type=file]'
export const slider = 'input[type=range], [role=slider]'
export const chooser = 'select, [role=combobox], [aria-haspopup]:not([aria-haspopup=false])'
/** What a form's value can be put into. */
export const valueControl = `input:not([type=hidden], [type=button], [type=submit], [type=reset], [type=image]), textarea, select, [contenteditable]:read-write, ${roles('textbox searchbox combobox checkbox radio switch slider spinbutton')}, [aria-haspopup=listbox]`
export const anyControl = `${valueControl}, a[href], button, input:not([type=hidden]), summary, ${roles('button link tab option menuitem menuitemcheckbox menuitemradio treeitem')}`

/** The element itself, the control of the label that it is or lies in, or the only such control inside it. */
export function controlOf(element: Element, kind: string): HTMLElement | undefined {
  if (element.matches(kind)) return element as HTMLElement
  const { control } = element.closest('label') ?? {}
  if (control?.matches(kind) && !element.matches('a[href], button, input, select, textarea')) return control
  const [inner, other] = (element.shadowRoot ?? element).querySelectorAll<HTMLElement>(kind)
  return other ? undefined : inner
}

/** A component and the control inside it are one match. A selector written `byHand` may well mean plain wrappers. */
export function oncePerControl(elements: readonly Element[], byHand: boolean): readonly Element[] {
  if (elements.length < 2) return elements
  const all = new Set(elements)
  const wraps = (outer: Element, inner: Element): boolean =>
    all.has(outer) &&
    (!byHand || outer.localName.includes('-')) &&
    descendantsOf(outer).every((each) => each === inner || !each.matches(valueControl) || !faceOf(each)) &&
    !outer.matches('[role=treeitem], [role=menuitem], [role=option]')
  return elements.filter((inner) => {
    if (!inner.matches(anyControl)) return true
    const face = faceOf(inner)
    if (face && face !== inner && face.matches(anyControl) && all.has(face)) return false
    return !lineOf(inner).some((outer) => outer !== inner && wraps(outer, inner))
  })
}

/** What a person sees of an element: itself, or what is drawn in place of a control that a style hides. */
export function faceOf(element: Element): Element | undefined {
  return whyHidden(element) ? undefined : element
}

/** What a person sees and clicks in place of a checkbox or a file input that a style hides. */
export function standInOf(control: Element): Element | undefined {
  if (!whyHidden(control)) return control
  if (!(control instanceof HTMLInputElement) || !/^(checkbox|radio|file)$/.test(control.type)) return undefined
  const label = [...(control.labels ?? [])].find((each) => !whyHidden(each))
  const parent = parentOf(control)
  const parentShows = parent !== undefined && !whyHidden(parent)
  const { width, height } = control.getBoundingClientRect()
  // It is transparent, and lies over the picture of one.
  const takesClicks = parentShows && width > 1 && height > 1 && whyHidden(control) === 'it is fully transparent'
  if (takesClicks && !label) return control
  return label ?? (control.type === 'file' && parentShows ? parent : undefined)
}

export function stateOf(element: Element): State {
  const box = controlOf(element, checkable)
  const mark = box?.getAttribute('aria-checked') ?? box?.getAttribute('aria-pressed')
  const focused = focusedElement()
  const inner = [fieldOf(element), element instanceof HTMLLabelElement ? element.control : undefined]
  return {
    checked: box && (box instanceof HTMLInputElement && mark === null ? box.checked : mark === 'true'),
    focused:
      focused !== undefined &&
      (focused === element || inner.some((each) => each === focused) || isHostOf(element, focused)),
    attributes: [...element.attributes].map(({ name, value }) => [name, value]),
    control: kindOf(element),
  }
}

function isHostOf(element: Element, inner: Element): boolean {
  return element.shadowRoot !== null && lineOf(inner).includes(element)
}

function kindOf(element: Element): State['control'] {
  if (fieldOf(element)) return undefined
  if (controlOf(element, checkable)) return 'checkbox'
  if (controlOf(element, slider)) return 'slider'
  if (controlOf(element, fileInput)) return 'file'
  return controlOf(element, 'select, [role=combobox], [aria-haspopup]') ? 'chooser' : undefined
}

function roles(names: string): string {
  return names.replace(/\w+/g, '[role=$&]').replaceAll(' ', ', ')
}
