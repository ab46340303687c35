// Reads a chooser that a page has made itself: its list, the options in that, and what it shows as chosen.
import { fitsName, withName } from '../../../../core/names'
import { normalise, sameText } from '../../../../core/text'
import { fieldOf } from '../field'
import { Names } from '../find/names'
import { byText } from '../find/text'
import { isTextField, reader } from '../reading'
import { childrenOf, descendantsOf, lineOf, referredBy } from '../tree'
import { isTextVisible, whyHidden } from '../visibility'
import { faceOf, wholeOf } from './faces'
import { anyItem, chooser, comboBox, controlOf } from './kinds'
import { isHighlighted, isMarked } from './options'
import { floatsBeside, layerOf, unmarkedPopupOf } from './popups'
import { checkedOf } from './state'

/** It remembers its lists, so it serves one moment only. */
export class Chooser {
  /** The node that has its role, or else the element that the step named. */
  readonly control: Element
  /** A list box or a group of radio buttons, whose options always show. */
  readonly isInline: boolean
  private knownLists?: Element[]

  constructor(readonly element: Element) {
    const face = element instanceof HTMLSelectElement ? (faceOf(element) ?? element) : element
    const opener =
      controlOf(face, comboBox) ??
      controlOf(face, `:is(${chooser}, [aria-expanded]):not(select, ${anyItem})`) ??
      lineOf(face)
        .slice(1, 4)
        .find((each) => each.matches(`${comboBox}, button[aria-expanded], [aria-haspopup]`))
    this.control = opener ?? face
    this.isInline =
      !opener && descendantsOf(face).some((each) => each.matches(`[role=option], ${radio}`) && faceOf(each))
  }

  /** Undefined where the page does not say. */
  get isOpen(): boolean | undefined {
    if (this.isInline) return true
    const marks = this.parts.flatMap((each) => each.getAttribute('aria-expanded') ?? [])
    if (marks.length > 0) return marks.includes('true')
    return this.control.matches(chooser) ? this.lists.length > 0 : undefined
  }

  /** It keeps what is chosen, as a menu of commands does not. */
  get holdsChoice(): boolean {
    return this.isInline || this.control.matches(comboBox) || isOfSelectComponent(this.control)
  }

  /** Where text narrows its list down. That may be in the list itself. */
  get field(): HTMLElement | undefined {
    const fields = [this.control, ...this.lists].flatMap((each) => fieldOf(each) ?? [])
    return fields.find(
      (field) =>
        isTextField(field) &&
        field.matches(':read-write:not([inputmode=none], [aria-readonly=true])') &&
        !this.isInline,
    )
  }

  /** What shows of its list now. A list for screen readers may stand beside the one that is drawn, in one pop-up. */
  get lists(): Element[] {
    return (this.knownLists ??= this.findLists())
  }

  private findLists(): Element[] {
    if (this.isInline) return [this.control]
    const named = this.parts.flatMap((each) => [
      ...referredBy(each, 'aria-controls'),
      ...referredBy(each, 'aria-owns'),
      ...(each.ariaControlsElements ?? []),
    ])
    const showing = (lists: readonly Element[]): Element[] =>
      [...new Set(lists.map((list) => layerOf(list, this.control) ?? list))].filter((list) => !whyHidden(list))
    const own = showing(named.filter((each) => !lineOf(this.control).includes(each) && !each.matches('input')))
    if (own.length > 0) return own
    const all = descendantsOf(document).filter((each) => each.matches('[role=listbox], [role=menu], [role=tree]'))
    const isExpanded = this.parts.some((each) => each.ariaExpanded === 'true')
    const isOurs = (list: Element): boolean =>
      layerOf(list, this.control)
        ? isExpanded || floatsBeside(list, this.control)
        : // The chosen options in its box may be a list too.
          lineOf(list).includes(this.element) && !lineOf(list).includes(wholeOf(this.control))
    const marked = showing(all.filter((list) => !whyHidden(list) && isOurs(list)))
    const popup = marked.length === 0 && (isExpanded || this.holdsChoice) ? unmarkedPopupOf(this.control) : undefined
    return popup ? [popup] : marked
  }

  /** Where its list is unknown, any such text that floats beside it, or that is not among those that were there `before`. */
  options(label: string, before?: readonly Element[]): Element[] {
    const { lists } = this
    const read = reader()
    const names = new Names(read)
    const items = lists.flatMap(descendantsOf).filter((each) => each.matches(`${anyItem}, ${radio}`) && faceOf(each))
    const named = withName([...new Set(items)], (item) => [...names.of(item), read(item)], label)
    if (named.length > 0)
      return named.filter(
        (inner) =>
          !lineOf(inner)
            .slice(1, 3)
            .some((outer) => named.includes(outer)),
      )
    const texts = (lists.length > 0 ? lists : [document])
      .flatMap((scope) => byText({ kind: 'text', value: label, extent: 'whole' }, scope, read))
      .filter((each) => !whyHidden(each))
    const whole = wholeOf(this.control)
    const fitting = texts.filter(
      (each) =>
        lists.length > 0 ||
        floatsBeside(each, this.control) ||
        (before && !before.includes(each) && !lineOf(each).includes(whole)),
    )
    const options = fitting.map((each) => lineOf(each).find((outer) => outer.matches(anyItem)) ?? each)
    // In a list with marked options, any other text is a heading or a notice.
    return [...new Set(options)].filter(
      (each) =>
        items.length === 0 || each.matches(`${anyItem}, a[href], button`) || each.closest('label, a[href], button'),
    )
  }

  /** The first line of each option that is drawn. */
  get offered(): string[] {
    const read = reader()
    const items = this.lists.flatMap(descendantsOf).filter((each) => each.matches(anyItem) && !whyHidden(each))
    const texts =
      items.length > 0
        ? items.map((item) => read(item).trim().split('\n')[0] ?? '')
        : this.lists.flatMap((list) => read(list).split('\n'))
    return texts.map(normalise).filter(Boolean)
  }

  /** Each run of text in its box, without its label, placeholder and list. */
  get shown(): string[] {
    if (this.isInline) return []
    const [read, whole] = [reader('written'), wholeOf(this.control)]
    // What names it may be its own chosen option, so a label is also known by its class.
    const names = this.parts.flatMap((each) => [each.ariaLabel ?? '', ...referredBy(each, 'aria-labelledby').map(read)])
    // A component's button has no text of its own, and is named as in "Fruit, Pear".
    if (whole.shadowRoot) names.push(this.control.ariaLabel?.split(', ').slice(0, -1)[0] ?? '')
    const isLabel = (each: Element): boolean =>
      each.matches('[class*=label i]:not([class*=select i])') && names.some((name) => fitsName(read(each), name))
    const [own, { lists }] = [lineOf(this.control), this]
    const isAside = (each: Element): boolean =>
      !own.includes(each) &&
      (each.matches(aside) || lists.includes(each) || isLabel(each) || (isIcon(each) && !each.firstElementChild))
    const runs = (each: Element): string[] => {
      if (isAside(each) || read(each).trim() === '') return []
      const children = childrenOf(each)
      const hasText = children.some(
        (child) => child instanceof Text && child.data.trim() !== '' && isTextVisible(child),
      )
      const isPlain = hasText && !descendantsOf(each).some(isAside)
      if (isPlain) return [read(each)]
      return children.flatMap((child) =>
        child instanceof Element ? runs(child) : hasText ? (child.textContent ?? '') : [],
      )
    }
    const trimmed = (text: string): string => normalise(text).replace(/^[×✕✖▾▼⌄ ]+|[×✕✖▾▼⌄ ]+$/g, '')
    return whole.matches('[data-placeholder]') ? [] : runs(whole).map(trimmed).filter(Boolean)
  }

  /** The text of its own field, which may be a chosen option or only typed. */
  get typed(): string {
    const field = fieldOf(this.control)
    return field && isTextField(field) ? field.value : ''
  }

  /** A marked option counts where the control shows it too, or shows too few to tell. */
  has(option: Element, label: string): boolean {
    const mark = checkedOf(option)
    if (mark !== undefined) return mark === true
    if (!isMarked(option)) return false
    const parts = [...this.shown, this.typed].filter(Boolean).flatMap((text) => text.split(/[,;、，]/))
    if (this.isInline || (parts.length > 1 && parts.some((part) => sameText(part, label)))) return true
    const isMultiple = lineOf(option).some((each) => each.ariaMultiSelectable === 'true')
    return isMultiple && (!isHighlighted(option) || parts.some((part) => /^\+ ?\d|^\d+ \D|…|\.\.\./.test(part)))
  }

  private get parts(): Element[] {
    const inside = descendantsOf(this.control).filter(
      (each) => each.matches(`input, ${comboBox}`) && !each.closest(anyItem),
    )
    const around = lineOf(this.control)
      .slice(1, 4)
      .filter((each) => each.matches(comboBox))
    return [this.control, ...inside, ...around]
  }
}

/** What a chooser that is no `<select>` holds, as a person reads it. */
export function choiceOf(element: Element): string | undefined {
  if (element instanceof HTMLSelectElement) return undefined
  if (!controlOf(element, comboBox)) {
    const opener = controlOf(element, 'button[aria-haspopup]')
    if (!opener || !isOfSelectComponent(opener) || fieldOf(element)) return undefined
  }
  const { typed, shown } = new Chooser(element)
  return typed || shown.join(', ')
}

const radio = 'input[type=radio], [role=radio]'
const aside =
  'label, legend, svg, button, kbd, [class*=placeholder i]:not(:has(input), [class*=selected i]), [id$=placeholder], [data-placeholder], [role=status], [role=log], [role=alert], [aria-live], [popover]'

function isOfSelectComponent(control: Element): boolean {
  const { host } = control.getRootNode() as Partial<ShadowRoot>
  return /-(select|picker)$/.test(host?.localName ?? '')
}

function isIcon(element: Element): boolean {
  return /icon|symbols/i.test(getComputedStyle(element).fontFamily)
}
