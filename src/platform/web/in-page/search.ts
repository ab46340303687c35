// Finds the elements that a chain of selectors stands for.
import { computeAccessibleName, getRole } from 'dom-accessibility-api'
import { containsText, containsWords, sameText } from '../../../core/text'
import type { Chain, Selector } from '../protocol'
import { type Reader, reader } from './reading'
import { isInToast } from './toasts'
import { descendantsOf, lineOf, parentOf } from './tree'
import { whyHidden } from './visibility'

export interface Found {
  readonly visible: readonly Element[]
  readonly hidden: readonly string[]
  readonly among?: number
  readonly missing?: number
}

type Scope = Element | Document

/** A hidden match counts if `standsIn` gives something that shows for it. */
export function search(chain: Chain, read: Reader = reader(), standsIn?: (hidden: Element) => unknown): Found {
  let scopes: readonly Scope[] = [document]
  let found: Found = { visible: [], hidden: [] }
  // A link that is never reached must still be a valid selector, or a mistake would pass for an absence.
  for (const { selector } of chain.slice(1))
    if (/css|xpath/.test(selector.kind)) matching(selector, document.createElement('div'), read)
  for (const [link, { selector, index }] of chain.entries()) {
    const readingBy = (each: Reader): Element[] => [
      ...new Set(scopes.flatMap((scope) => matching(selector, scope, each))),
    ]
    const written = readingBy(read)
    const all = written.length === 0 && selector.kind === 'text' ? readingBy(reader('generated')) : written
    const reasons = all.map((element) => {
      const reason = whyHidden(element)
      return reason && link === chain.length - 1 && standsIn?.(element) ? undefined : reason
    })
    const visible = inFront(all.filter((_, each) => !reasons[each]))
    const hidden = reasons.filter((reason) => reason !== undefined)
    if (all.length === 0 && selector.kind === 'text') hidden.push(...hiddenText(selector, scopes))
    found =
      index === undefined
        ? { visible, hidden }
        : { visible: visible.slice(index, index + 1), hidden, among: visible.length }
    if (found.visible.length === 0 && link < chain.length - 1) return { ...found, missing: link }
    scopes = found.visible
  }
  return found
}

export function roleOf(element: Element): string | undefined {
  // ARIA gives a password field no role, but everybody looks for it as a text box.
  if (element instanceof HTMLInputElement && element.type === 'password' && !element.role) return 'textbox'
  return getRole(element) ?? undefined
}

/** Flutter cannot set `data-testid`, and has an attribute of its own for the purpose. */
export function testIdOf(element: Element): string | null {
  return element.getAttribute('data-testid') ?? element.getAttribute('flt-semantics-identifier')
}

export function nameOf(element: Element): string {
  const name = computeAccessibleName(element, {
    computedStyleSupportsPseudoElements: true,
    hidden: whyHidden(element) !== undefined,
  })
  return name || (element.getAttribute('placeholder') ?? '')
}

function matching(selector: Selector, scope: Scope, read: Reader): Element[] {
  if (selector.kind === 'xpath') return byXPath(selector.value, scope)
  const all = descendantsOf(scope)
  switch (selector.kind) {
    case 'css':
      return byCss(selector.value, scope, all)
    case 'attribute':
      return all.filter((element) => {
        const value = selector.name === 'data-testid' ? testIdOf(element) : element.getAttribute(selector.name)
        return (
          value !== null &&
          (selector.name === 'aria-label' ? sameText(value, selector.value) : value === selector.value)
        )
      })
    case 'role':
      return all.filter(
        (element) =>
          roleOf(element) === selector.value &&
          (selector.name === undefined || sameText(nameOf(element), selector.name)),
      )
    case 'label':
      return innermost(
        all.filter((element) => (roleOf(element) ?? element.ariaLabel) && sameText(nameOf(element), selector.value)),
      )
    case 'text':
      return byText(selector, scope, all, read)
  }
}

function byCss(css: string, scope: Scope, all: readonly Element[]): Element[] {
  const roots = [scope, ...[scope, ...all].flatMap((each) => (each instanceof Element && each.shadowRoot) || [])]
  roots.push(...all.filter((element) => element.assignedSlot && !scope.contains(element)))
  const matched = new Set(roots.flatMap((root) => [...root.querySelectorAll(css)]))
  // A selector may start outside a shadow root and end inside it, as in "my-form button".
  const steps = roots.length > 1 && !/[,>+~"'\\(]/.test(css) ? css.trim().split(/\s+/) : []
  const slotted = (element: Element): boolean => element.assignedSlot !== null && element.matches(css)
  return all.filter(
    (element) => matched.has(element) || slotted(element) || (steps.length > 1 && descends(element, steps)),
  )
}

function descends(element: Element, steps: readonly string[]): boolean {
  let left = steps.length - 1
  if (!element.matches(steps[left--] ?? '')) return false
  for (let each = parentOf(element); each && left >= 0; each = parentOf(each))
    if (each.matches(steps[left] ?? '')) left--
  return left < 0
}

function byXPath(xpath: string, scope: Scope): Element[] {
  const result = document.evaluate(xpath, scope, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE)
  const nodes = Array.from({ length: result.snapshotLength }, (_, index) => result.snapshotItem(index))
  // "//a" starts from the top of the page whatever the scope is, and `within` must still hold.
  const escapes = (element: Element): boolean => /^\(*\//.test(xpath) && (element === scope || !scope.contains(element))
  return nodes
    .flatMap((node) => (node instanceof Element ? node : (node?.parentElement ?? [])))
    .filter((element) => !escapes(element))
}

function byText(selector: Selector & { kind: 'text' }, scope: Scope, all: readonly Element[], read: Reader): Element[] {
  const { value, extent, among, ignoreCase } = selector
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text)
  const holds = { whole: sameText, part: containsText, words: containsWords, toast: containsWords }[extent]
  const candidates = among ? byCss(among, scope, all) : all
  const matches = candidates.filter((element) => holds(fold(read(element)), fold(value)))
  // The scope's own text counts when no element inside it holds the text.
  if (matches.length === 0 && !among && scope instanceof Element && holds(read(scope), value)) return [scope]
  return extent === 'toast' ? innermost(matches).filter(isInToast) : innermost(matches)
}

/** While a modal dialog has a match, those behind it are out of anybody's reach. */
function inFront(elements: Element[]): Element[] {
  const modal =
    elements.length > 1 ? elements.filter((element) => lineOf(element).some((each) => each.matches(':modal'))) : []
  return modal.length > 0 ? modal : elements
}

/** Whether a frame that this page can look into shows the words. */
export function isInFrame(words: string, page: Document = document): boolean {
  return [...page.querySelectorAll('iframe')].some((frame) => {
    const inner =
      frame.checkVisibility({ opacityProperty: true, visibilityProperty: true }) && frame.offsetWidth > 0
        ? frame.contentDocument
        : null
    return inner?.body ? containsWords(inner.body.innerText, words) || isInFrame(words, inner) : false
  })
}

function hiddenText(selector: Selector & { kind: 'text' }, scopes: readonly Scope[]): string[] {
  const read = reader('hidden')
  const unseen = scopes.flatMap((scope) => byText(selector, scope, descendantsOf(scope), read))
  return unseen.map((element) => whyHidden(element) ?? 'its text, or a part of it, cannot be seen')
}

function innermost(elements: readonly Element[]): Element[] {
  const outer = new Set<Element>()
  for (const element of elements)
    for (let each = parentOf(element); each && !outer.has(each); each = parentOf(each)) outer.add(each)
  return elements.filter((element) => !outer.has(element))
}
