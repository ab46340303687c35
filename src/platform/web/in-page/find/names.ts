// The role of an element, and the names and labels that it goes by.
import { computeAccessibleName, getRole } from 'dom-accessibility-api'
import { withoutMarks } from '../../../../core/names'
import { anyControl, comboBox, controlsIn, valueControl } from '../controls/kinds'
import { type Reader, reader } from '../reading'
import { descendantsOf, lineOf, referredBy } from '../tree'
import { whyHidden } from '../visibility'

export function roleOf(element: Element): string | undefined {
  // ARIA gives a password field no role, but everybody looks for it as a text box.
  if (element instanceof HTMLInputElement && element.type === 'password' && !element.role) return 'textbox'
  return getRole(element) ?? undefined
}

/** Flutter cannot set `data-testid`, and has an attribute of its own for the purpose. */
export function testIdOf(element: Element): string | null {
  return element.getAttribute('data-testid') ?? element.getAttribute('flt-semantics-identifier')
}

/** Remembers what it has found out, so it serves one look only. */
export class Names {
  private readonly known = new Map<Element, readonly string[]>()
  private readonly written = reader('written')
  private labels?: Map<Element, Element[]>
  private looseLabels?: Map<Element, Element[]>

  /** For `label`, the most direct first. A field goes before the button beside it that has the same name. */
  readonly waysToLabel: readonly ((element: Element) => readonly string[])[] = [
    (element) => (element.matches(valueControl) && !this.hasOnlyHints(element) ? this.of(element) : []),
    (element) => (element.matches(valueControl) ? this.hintsOf(element) : []),
    (element) => this.textsOf(this.looseLabelsOf(element)),
    (element) => (element.matches(`${group}, ${anyControl}`) && !element.matches(valueControl) ? this.of(element) : []),
    (element) => (element.matches(valueControl) ? this.textsOf(referredBy(element, 'aria-describedby')) : []),
  ]

  constructor(private readonly read: Reader) {}

  accessible(element: Element): string {
    // The browser searches the whole page each time that a field is asked for its labels.
    const isField = 'labels' in element && !Object.hasOwn(element, 'labels')
    if (isField) Object.defineProperty(element, 'labels', { value: this.labelsOf(element), configurable: true })
    try {
      const options = { computedStyleSupportsPseudoElements: true, hidden: whyHidden(element) !== undefined }
      return computeAccessibleName(element, options) || (element.getAttribute('placeholder') ?? '')
    } finally {
      if (isField) Reflect.deleteProperty(element, 'labels')
    }
  }

  /** Its accessible name, and the text which gives that name as a person reads it, with its lines and letter case. */
  of(element: Element): readonly string[] {
    let names = this.known.get(element)
    if (names) return names
    const name = this.accessible(element)
    const labels = [...referredBy(element, 'aria-labelledby'), ...this.labelsOf(element)]
    const isByContent =
      name !== '' &&
      name !== element.getAttribute('title') &&
      labels.length === 0 &&
      !element.matches(`${valueControl}, ${group}, [aria-label]`)
    names = [name, ...this.textsOf(isByContent ? [element] : labels)]
    this.known.set(element, names)
    return names
  }

  /** The label that stays the same whatever the control holds, which its accessible name need not. */
  label(element: Element): string | undefined {
    const inside = descendantsOf(element)
    const named = referredBy(element, 'aria-labelledby').filter((each) => each !== element && !inside.includes(each))
    const labels = [...this.labelsOf(element), ...named]
    const [own, loose] = [[element.ariaLabel ?? ''], this.looseLabelsOf(element).map(this.written)]
    // Some combo boxes put their chosen option into aria-label.
    const others = element.matches(comboBox) ? [...loose, ...own] : [...own, ...loose]
    const texts = [...labels.map(this.written), ...others, ...this.hintsOf(element)]
    return texts.map((text) => withoutMarks(text.trim().split('\n')[0] ?? '')).find(Boolean)
  }

  /** False where a look at its plain label is enough to tell, since working out a name is slow. */
  mayBeCalled(element: Element, wanted: string): boolean {
    if (
      !element.matches(
        ':is(input, select, textarea):not([aria-label], [aria-labelledby], [placeholder], [title], [aria-describedby])',
      )
    )
      return true
    const [label, other] = this.labelsOf(element)
    if (!label || other || label.firstElementChild || label.hasAttribute('aria-label')) return true
    return withoutMarks(wanted)
      .toUpperCase()
      .includes(withoutMarks(label.textContent.trim().split('\n')[0] ?? '').toUpperCase())
  }

  private hasOnlyHints(element: Element): boolean {
    return (
      element.matches(':is(input, textarea):not([aria-label], [aria-labelledby])') &&
      this.labelsOf(element).length === 0
    )
  }

  private hintsOf(element: Element): string[] {
    return ['placeholder', 'aria-placeholder', 'title'].flatMap((name) => element.getAttribute(name) ?? [])
  }

  private textsOf(elements: readonly Element[]): string[] {
    return elements.flatMap((element) => [this.read(element), this.written(element)]).filter((text) => text.trim())
  }

  private labelsOf(element: Element): Element[] {
    if (
      !element.matches('input, select, textarea, button, output, meter, progress') &&
      !element.localName.includes('-')
    )
      return []
    return (this.labels ??= labelsBy((label) => label.control ?? undefined)).get(element) ?? []
  }

  private looseLabelsOf(element: Element): Element[] {
    return (this.looseLabels ??= labelsBy(meantBy)).get(element) ?? []
  }
}

const group = 'fieldset, output, meter, progress, [role=group], [role=radiogroup], [role=listbox], [role=progressbar]'

function labelsBy(controlOf: (label: HTMLLabelElement) => Element | undefined): Map<Element, Element[]> {
  const labels = new Map<Element, Element[]>()
  for (const label of descendantsOf(document)) {
    const control = label instanceof HTMLLabelElement ? controlOf(label) : undefined
    if (control) labels.set(control, [...(labels.get(control) ?? []), label])
  }
  return labels
}

/** The control of a label that the browser ties to none: what its `for` names, or the only one that stands with it. */
function meantBy(label: HTMLLabelElement): Element | undefined {
  if (label.control) return label.control.matches(valueControl) ? undefined : label.control
  const [named] = referredBy(label, 'for')
  if (named) return named
  for (const outer of lineOf(label).slice(0, 4)) {
    if (outer.querySelectorAll('label').length > 1) break
    const controls = controlsIn(outer, valueControl).filter((each) => each.checkVisibility?.() !== false)
    if (controls.length > 0) return controls.length === 1 ? controls[0] : undefined
  }
  return undefined
}
