// A screen's visible nodes in document order, with the way back up from each.
import type { ScreenNode } from '../screen-node'

export class Outline {
  readonly visible: ScreenNode[] = []
  private readonly parents = new Map<ScreenNode, ScreenNode>()

  constructor(screen: ScreenNode) {
    this.add(screen)
  }

  /** The nearest first. */
  ancestors(node: ScreenNode): ScreenNode[] {
    const found = []
    for (let above = this.parents.get(node); above; above = this.parents.get(above)) found.push(above)
    return found
  }

  /** The text that a person would call a node by: its own, else the first inside it, else that of its row. */
  caption(node: ScreenNode): string | undefined {
    const own = labelOf(node)
    if (own !== undefined || !node.clickable) return own
    return [node, ...this.ancestors(node).slice(0, 2)].map(firstLabel).find(Boolean)
  }

  private add(node: ScreenNode): void {
    if (node.visible) this.visible.push(node)
    for (const child of node.children) {
      this.parents.set(child, node)
      this.add(child)
    }
  }
}

/** In document order, visible or not. */
export function descendantsOf({ children }: ScreenNode): ScreenNode[] {
  return children.flatMap((child) => [child, ...descendantsOf(child)])
}

export function labelOf({ text, accessibility, id, hint }: ScreenNode): string | undefined {
  return text || (accessibility === id ? undefined : accessibility) || hint || undefined
}

function firstLabel(node: ScreenNode): string | undefined {
  const own = node.visible ? labelOf(node) : undefined
  if (own !== undefined) return own
  for (const child of node.children) {
    const label = firstLabel(child)
    if (label !== undefined) return label
  }
  return undefined
}
