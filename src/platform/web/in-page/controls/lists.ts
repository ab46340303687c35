// Reads a chooser that a page has made itself: its list, the options in that, and what it shows as chosen.
import { fitsName, withName } from '../../../../core/names'
import { normalise, sameText } from '../../../../core/text'
import { fieldOf } from '../field'
import { Names } from '../find/names'
import { byText } from '../find/text'
import { isTextField, reader } from '../reading'
import { childrenOf, descendantsOf, lineOf, rectOf, referredBy } from '../tree'
import { isTextVisible, whyHidden } from '../visibility'
import { faceOf, wholeOf } from './faces'
import { anyItem, checkable, chooser, comboBox, controlOf } from './kinds'
import { checkedOf, isEnabled } from './state'

export class Chooser {
  /** The node that has its role, or else the element that the step named. */
  readonly control: Element
  /** A list box or a group of radio buttons, whose options always show. */
  readonly isInline: boolean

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
    return this.isInline || this.control.matches(comboBox)
  }

  /** Where text narrows its list down. That may be in the list itself. */
  get field(): HTMLElement | undefined {
    const fields = [this.control, ...this.lists].flatMap((each) => fieldOf(each) ?? [])
    return fields.find((field) => isTextField(field) && field.matches(':read-write') && !this.isInline)
  }

  /** What shows of its list now. A list for screen readers may stand beside the one that is drawn, in one pop-up. */
  get lists(): Element[] {
    if (this.isInline) return [this.control]
    const named = this.parts.flatMap((each) => [
      ...referredBy(each, 'aria-controls'),
      ...referredBy(each, 'aria-owns'),
      ...(each.ariaControlsElements ?? []),
    ])
    const showing = (lists: readonly Element[]): Element[] =>
      [...new Set(lists.map((list) => this.layerOf(list) ?? list))].filter((list) => !whyHidden(list))
    const own = showing(named.filter((each) => !lineOf(this.control).includes(each) && !each.matches('input')))
    if (own.length > 0) return own
    const all = descendantsOf(document).filter((each) => each.matches('[role=listbox], [role=menu], [role=tree]'))
    return showing(
      all.filter((list) => !whyHidden(list) && (lineOf(list).includes(this.element) || this.isBeside(list))),
    )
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
        lists.length > 0 || this.isBeside(each) || (before && !before.includes(each) && !lineOf(each).includes(whole)),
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
    const isLabel = (each: Element): boolean =>
      each.matches('[class*=label i]:not([class*=select i])') && names.some((name) => fitsName(read(each), name))
    const own = lineOf(this.control)
    const isAside = (each: Element): boolean =>
      !own.includes(each) && (each.matches(aside) || isLabel(each) || (isIcon(each) && !each.firstElementChild))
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

  /** Some lists mark the option under the pointer as selected too, so one of a single choice must also show it. */
  has(option: Element, label: string): boolean {
    const mark = checkedOf(option)
    if (mark !== undefined && (option.matches(checkable) || this.isInline)) return mark === true
    if (!this.isMarked(option)) return false
    const isMultiple = lineOf(option).some((each) => each.ariaMultiSelectable === 'true')
    const parts = [...this.shown, this.typed].flatMap((text) => text.split(/[,;、，]/))
    return (
      isMultiple || this.isInline || mark === true || (parts.length > 1 && parts.some((part) => sameText(part, label)))
    )
  }

  isMarked(option: Element): boolean {
    return (
      checkedOf(option) === true ||
      this.lineOfOption(option).some((each) => each.ariaSelected === 'true' || hasClass(each, 'selected'))
    )
  }

  /** A list that has no roles says so only by its looks. */
  isUsable(option: Element): boolean {
    const looksDisabled = (each: Element): boolean =>
      hasClass(each, 'disabled') ||
      each.matches('[disabled], [data-disabled]:not([data-disabled=false])') ||
      getComputedStyle(each).cursor === 'not-allowed'
    return isEnabled(option) && !this.lineOfOption(option).some(looksDisabled)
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

  /** From the text of an option out to its row. */
  private lineOfOption(option: Element): Element[] {
    if (option.matches(anyItem)) return [option]
    const read = reader()
    return lineOf(option)
      .slice(0, 4)
      .filter(
        (each) =>
          rectOf(each).height < 3 * rectOf(option).height + 16 &&
          read(each).includes(read(option).trim()) &&
          !lineOf(this.control).includes(each),
      )
  }

  /** The outermost box around it that floats above the page, and does not hold the control or fill the window. */
  private layerOf(inner: Element): Element | undefined {
    const own = lineOf(this.control)
    return lineOf(inner)
      .filter((each) => !own.includes(each) && /absolute|fixed/.test(getComputedStyle(each).position))
      .findLast(
        (each) =>
          rectOf(each).height > 0 &&
          (rectOf(each).width < innerWidth * 0.95 || rectOf(each).height < innerHeight * 0.95),
      )
  }

  private isBeside(inner: Element): boolean {
    const layer = this.layerOf(inner)
    const whole = wholeOf(this.control)
    const [box, own] = [layer && rectOf(layer), rectOf(whole)]
    if (!box || (lineOf(inner).includes(whole) && box.top > own.top - 8 && box.bottom < own.bottom + 8)) return false
    const isAbove =
      box.left < own.right && box.right > own.left && box.top < own.bottom + 32 && box.bottom > own.top - 32
    return (
      isAbove ||
      (inner.matches('[role=menu], [role=listbox]') && this.parts.some((each) => each.ariaExpanded === 'true'))
    )
  }
}

/** What a chooser that is no `<select>` holds, as a person reads it. */
export function choiceOf(element: Element): string | undefined {
  if (element instanceof HTMLSelectElement || !controlOf(element, comboBox)) return undefined
  const { typed, shown } = new Chooser(element)
  return typed || shown.join(', ')
}

const radio = 'input[type=radio], [role=radio]'
const aside =
  'label, legend, svg, [class*=placeholder i]:not([class*=select i][class*=item i]), [id$=placeholder], [data-placeholder], [role=listbox]:not([class*=chip i]), [role=menu], [role=status], [role=log], [role=alert], [aria-live], [popover]'

function isIcon(element: Element): boolean {
  return /icon|symbols/i.test(getComputedStyle(element).fontFamily)
}

function hasClass(element: Element, state: string): boolean {
  return [...element.classList].some((name) => new RegExp(`^([\\w-]*(?<!not|un|non)[-_])?${state}$`, 'i').test(name))
}
