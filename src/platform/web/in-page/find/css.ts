// Finds elements by CSS, which reaches into open shadow roots, and by XPath.
import { descendantsOf, parentOf, type Scope } from '../tree'

export function byCss(css: string, scope: Scope): Element[] {
  const all = descendantsOf(scope)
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

export function byXPath(xpath: string, scope: Scope): Element[] {
  const result = document.evaluate(xpath, scope, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE)
  const nodes = Array.from({ length: result.snapshotLength }, (_, index) => result.snapshotItem(index))
  // "//a" starts from the top of the page whatever the scope is, and `within` must still hold.
  const escapes = (element: Element): boolean => /^\(*\//.test(xpath) && (element === scope || !scope.contains(element))
  return nodes
    .flatMap((node) => (node instanceof Element ? node : (node?.parentElement ?? [])))
    .filter((element) => !escapes(element))
}
