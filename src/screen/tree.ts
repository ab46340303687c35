// One page source as a tree of nodes that mean the same on Android, iOS and Windows.
import type { Rect } from './geometry'
import type { XmlElement } from './xml'

/** What a platform makes of one element of its page source. A text that it lacks is empty. */
export interface Traits {
  /** Such as `Button`. */
  readonly type: string
  /** Such as `android.widget.Button`. */
  readonly fullType: string
  readonly id: string
  /** What a screen reader says: the content description, the iOS name, the Windows name. */
  readonly description: string
  /** What is written on it, without its children's text, and without what a field holds. */
  text: string
  /** Its text is joined from several, one on each line. */
  joinsTexts?: boolean
  /** Its names, where those are more than its description and its text. */
  readonly labels?: readonly string[]
  readonly hint: string
  /** Only fields and the like have one, and a hint is not it. */
  readonly value?: string
  role?: string
  /** Another that it answers to, as an iOS switch does to `checkbox`. */
  readonly secondRole?: string
  /** It is a list whose rows have that role, so its other children are none. */
  readonly marksRows?: boolean
  readonly rect: Rect
  readonly visible: boolean
  readonly enabled: boolean
  /** It takes the taps on it, and on the plain nodes inside it. */
  readonly clickable: boolean
  readonly editable: boolean
  readonly password: boolean
  readonly focused: boolean
  readonly scrolls: boolean
  /** Undefined for what cannot be checked. */
  readonly checked?: boolean
  /** Among its siblings, the highest is on top. */
  readonly drawingOrder?: number
  /** Flutter draws it. Such nodes come in the order of reading, and take text only with the focus. */
  flutter?: boolean
}

export interface UiNode extends Traits {
  readonly element: XmlElement
  readonly tree: UiTree
  readonly parent?: UiNode
  readonly children: readonly UiNode[]
  readonly depth: number
  /** Its place in `tree.nodes`, and the place after its last descendant. */
  readonly start: number
  readonly end: number
}

/** What keeps the app's own screen out of a page source, or out of reach. */
export interface Modal {
  /** A `banner` goes by itself. `system` is the shade, the lock screen or the home screen. */
  readonly kind: 'dialog' | 'banner' | 'system'
  readonly node: UiNode
}

/** What a platform's locators mean, where the platforms differ. */
export interface Dialect {
  hasId(node: UiNode, id: string): boolean
  hasClass(node: UiNode, name: string): boolean
  /** The nodes that an XPath selects, starting from a container or from the top. */
  select(xpath: string, tree: UiTree, container?: UiNode): UiNode[]
}

export class UiTree {
  /** In document order. */
  readonly nodes: UiNode[] = []
  readonly root: UiNode
  /** The whole screen, or on Windows the window. */
  bounds: Rect
  modal?: Modal
  /** The package or bundle id of the app that it shows, where the source tells. */
  owner?: string
  /** The depth at which the server stopped, if it did. */
  cutAt?: number
  /** The text of Android's own toast, which is no view. */
  toast?: string
  /** The source does not say what is visible, so `visible` means only that a node lies in view. */
  guessesVisibility?: boolean

  /** `describe` must give a new object each time. */
  constructor(
    top: XmlElement,
    readonly dialect: Dialect,
    describe: (element: XmlElement, parent?: UiNode) => Traits,
  ) {
    const add = (element: XmlElement, parent?: UiNode): UiNode => {
      // One at a time, which is much faster than Object.assign.
      const node = describe(element, parent) as { -readonly [key in keyof UiNode]: UiNode[key] }
      node.element = element
      node.tree = this
      node.parent = parent
      node.depth = parent ? parent.depth + 1 : 0
      node.start = this.nodes.push(node) - 1
      node.children = element.children.map((child) => add(child, node))
      node.end = this.nodes.length
      return node
    }
    this.root = add(top)
    this.bounds = this.root.rect
  }
}

/** In document order. */
export function descendantsOf({ tree, start, end }: UiNode): UiNode[] {
  return tree.nodes.slice(start + 1, end)
}

export function withDescendants({ tree, start, end }: UiNode): UiNode[] {
  return tree.nodes.slice(start, end)
}

/** The nodes of a container that are close to one of them in document order, as what is beside it on the screen is. */
export function around({ start, end }: UiNode, scope: UiNode): UiNode[] {
  return scope.tree.nodes.slice(Math.max(scope.start + 1, start - 30), Math.min(scope.end, end + 30))
}

export function isInside(inner: UiNode, outer: UiNode): boolean {
  return inner.start > outer.start && inner.start < outer.end
}

/** The node itself, or its nearest ancestor that passes the test. */
export function closest(node: UiNode | undefined, test: (node: UiNode) => boolean): UiNode | undefined {
  while (node && !test(node)) node = node.parent
  return node
}

/** Of nodes in document order, those that lie in no other. */
export function outermost(nodes: readonly UiNode[]): UiNode[] {
  let end = 0
  return nodes.filter((node) => node.start >= end && (end = node.end))
}

/** Of nodes in document order, those that hold no other. */
export function innermost(nodes: readonly UiNode[]): UiNode[] {
  return nodes.filter((node, index) => (nodes[index + 1]?.start ?? Infinity) >= node.end)
}
