// The kinds of control, and the control that an element stands for.
import { descendantsOf, lineOf } from '../tree'
import { whyHidden } from '../visibility'

export const checkable = 'input:is([type=checkbox], [type=radio]), [aria-checked], [aria-pressed]'
export const fileInput = 'input[type=file]'
export const slider = 'input[type=range], [role=slider]'
/** A box or a read-only input that takes the focus and has no role, and whose class says that it is for selecting. */
const unmarkedSelect =
  ':is(div[tabindex="0"], input[readonly]:not([type], [tabindex="-1"]))[class*=select i]:not([role], [class*=selected i], [class*=selectable i], [class*=select-none], [class*=select-text], [class*=select-all], :has([role=combobox], [role=option], select))'
export const comboBox = `[role=combobox], [aria-haspopup=listbox], input[aria-autocomplete]:not([aria-autocomplete=none]), ${unmarkedSelect}`
export const chooser = `select, ${comboBox}, [aria-haspopup]:not([aria-haspopup=false])`
/** What a form's value can be put into. */
export const valueControl = [
  'input:not([type=hidden], [type=button], [type=submit], [type=reset], [type=image])',
  'textarea, select, [contenteditable]:read-write, [aria-haspopup=listbox]',
  unmarkedSelect,
  roles('textbox searchbox combobox checkbox radio switch slider spinbutton'),
].join()
export const anyItem = roles('option menuitem menuitemcheckbox menuitemradio treeitem')
export const anyControl = `${valueControl}, ${anyItem}, a[href], button, input:not([type=hidden]), summary, ${roles('button link tab')}`
/** A part of the page, which is more than the controls in it. */
export const structure = [
  'html, body, main, section, article, aside, nav, header, footer, form, dialog, table, tr, ul, ol, li, details',
  roles('main region article form dialog alertdialog table grid row list listitem tabpanel toolbar'),
].join()

/** The element itself, the control of the label that it is or lies in, or the only such control inside it. */
export function controlOf(element: Element, kind: string): HTMLElement | undefined {
  if (element.matches(kind)) return element as HTMLElement
  const { control } = (lineOf(element).find((each) => each.localName === 'label') ?? {}) as HTMLLabelElement
  if (control?.matches(kind) && !element.matches('a[href], button, input, select, textarea')) return control
  const [inner, other] = controlsIn(element, kind)
  return other ? undefined : inner
}

/** The outermost ones. A hidden control beside one that shows only carries its value for a form. */
export function controlsIn(element: Element, kind: string): HTMLElement[] {
  const all = [...new Set(descendantsOf(element))].filter((each): each is HTMLElement => each.matches(kind))
  if (all.length < 2) return all
  const among = new Set<Element>(all)
  const outermost = all.filter((inner) => !lineOf(inner).some((outer) => outer !== inner && among.has(outer)))
  const offered = outermost.filter((each) => !isForFormsOnly(each) && !isArrowOf(each, among))
  return offered.length > 0 ? offered : outermost
}

/** Whether it is the button that opens the list of a combo box among the `others`. */
export function isArrowOf(button: Element, others: ReadonlySet<Element>): boolean {
  if (!button.matches('button[aria-haspopup]:not([role=combobox])')) return false
  return [...(button.parentElement?.querySelectorAll('input[role=combobox]') ?? [])].some((input) => others.has(input))
}

export function isForFormsOnly(control: Element): boolean {
  const isWithheld = control.matches('[aria-hidden=true], [tabindex="-1"]') || control.checkVisibility?.() === false
  return isWithheld && whyHidden(control) !== undefined
}

function roles(names: string): string {
  return names.replace(/\w+/g, '[role=$&]').replaceAll(' ', ', ')
}
