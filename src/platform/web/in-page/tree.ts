// The page's tree as it is drawn, which runs through open shadow roots and slots.

export function parentOf(node: Node): Element | undefined {
  const slot = node instanceof Element || node instanceof Text ? node.assignedSlot : null
  return slot ?? node.parentElement ?? (node.parentNode instanceof ShadowRoot ? node.parentNode.host : undefined)
}

export function childrenOf(element: Element): Node[] {
  if (element.shadowRoot) return [...element.shadowRoot.childNodes]
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : []
  return assigned.length > 0 ? assigned : [...element.childNodes]
}

/** The element, then its ancestors. */
export function lineOf(element: Element): Element[] {
  const line: Element[] = []
  for (let each: Element | undefined = element; each; each = parentOf(each)) line.push(each)
  return line
}

/** Every element below `scope`, in the order of the page. */
export function descendantsOf(scope: Element | Document, found: Element[] = []): Element[] {
  if (scope instanceof Element && scope.shadowRoot) collect(scope.shadowRoot, found)
  if (scope instanceof HTMLSlotElement) {
    for (const assigned of scope.assignedElements()) descendantsOf(assigned, (found.push(assigned), found))
  }
  collect(scope, found)
  return found
}

export function elementAt(x: number, y: number): Element | undefined {
  let hit = document.elementFromPoint(x, y)
  while (hit?.shadowRoot) {
    const inner = hit.shadowRoot.elementFromPoint(x, y)
    if (!inner || inner === hit) break
    hit = inner
  }
  return hit ?? undefined
}

export function focusedElement(): Element | undefined {
  let focused = document.activeElement
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
  return focused ?? undefined
}

function collect(root: ParentNode, found: Element[]): void {
  for (const element of root.querySelectorAll('*')) {
    found.push(element)
    if (element.shadowRoot) collect(element.shadowRoot, found)
  }
}
