// Finds the controls that a locator means in a tree.
import { withName } from '../core/names'
import { byNearness, nearest, type Side } from '../core/neighbours'
import { containsText, containsWords, sameText } from '../core/text'
import type { Target } from '../suite/locators/references'
import { controlOf, isBackdrop, isInput, isInteractive, isNameless, labelBeside, ownNamesOf } from './controls'
import { closest, descendantsOf, innermost, outermost, type UiNode, type UiTree } from './tree'

/** A locator with its holes filled in. */
export interface Query {
  /** `driver` is a selector in a language that only the driver knows. */
  readonly strategy: TextStrategy | 'id' | 'testId' | 'accessibility' | 'role' | 'label' | 'class' | 'xpath' | 'driver'
  readonly value: string
  /** The name that goes with a role, or the driver's name for its language. */
  readonly name?: string
  readonly holds?: { readonly strategy: TextStrategy; readonly value: string }
  readonly within?: Query
  readonly neighbours?: readonly { readonly side: Side; readonly of: Query }[]
  readonly index?: number
  /** What it was made from. */
  readonly target: Target
}

type TextStrategy = 'text' | 'contains' | 'words'

/** What only the device can tell. */
export interface DeviceAnswers {
  /** The matches of a `driver` query, in document order. They may lie outside the containers. */
  evaluate?(query: Query, containers?: readonly UiNode[]): Promise<UiNode[]>
  /** Those that really show, of nodes that the source leaves in doubt. */
  confirm?(nodes: readonly UiNode[]): Promise<ReadonlySet<UiNode>>
}

export interface SearchResult {
  readonly visible: readonly UiNode[]
  readonly hidden: readonly UiNode[]
  /** With `index`: how many visible matches there were to choose from. */
  readonly among?: number
  /** The container or the neighbour that was not there. */
  readonly missing?: Target
}

export async function search(tree: UiTree, query: Query, device: DeviceAnswers = {}): Promise<SearchResult> {
  const { within, holds, neighbours = [], index } = query
  // What shows lies in a container that shows, so only counting containers needs the device's word on them.
  const outer = within && (await search(tree, within, isPlain(within) ? { ...device, confirm: undefined } : device))
  if (outer?.visible.length === 0) return { ...outer, missing: outer.missing ?? within?.target }
  const anchors = []
  for (const { side, of } of neighbours) {
    const found = await search(tree, of, device)
    if (found.visible.length === 0) return { ...found, missing: found.missing ?? of.target }
    anchors.push({ side, boxes: found.visible.map(({ rect }) => rect) })
  }

  const scope = outer ? outermost(outer.visible).flatMap(descendantsOf) : tree.nodes
  const evaluated = query.strategy === 'driver' ? await device.evaluate?.(query, outer?.visible) : undefined
  const matching = withoutWrappers(query, matchesIn(scope, query, tree, outer?.visible, evaluated))
  const texts = holds ? withoutWrappers(holds, tree.nodes.filter(readsAs(holds))) : []
  const all = holds ? holding(matching, texts) : matching
  const isMatch = memberOf(all)
  const inView = [...all, ...texts.filter((text) => closest(text, isMatch))].filter(({ visible }) => visible)
  const shows = (inView.length > 0 && (await device.confirm?.(inView))) || new Set(inView)

  const shown = all.filter((node) => shows.has(node))
  const shownTexts = texts.filter((text) => shows.has(text))
  let visible = holds ? innermost(holding(shown, shownTexts)) : onePerControl(query, shown)
  if (anchors.length > 0) visible = (index === undefined ? nearest : byNearness)(visible, ({ rect }) => rect, anchors)
  const hidden = all.filter((node) => !shows.has(node))
  return index === undefined
    ? { visible, hidden }
    : { visible: visible.slice(index, index + 1), hidden, among: visible.length }
}

/** The query, and all those that it depends on. */
export function withRelatedQueries(query: Query): Query[] {
  const related = [...(query.within ? [query.within] : []), ...(query.neighbours ?? []).map(({ of }) => of)]
  return [query, ...related.flatMap(withRelatedQueries)]
}

function isPlain({ index, holds, neighbours, within }: Query): boolean {
  return index === undefined && !holds && !neighbours && (!within || isPlain(within))
}

function matchesIn(
  scope: readonly UiNode[],
  { strategy, value, name }: Query,
  tree: UiTree,
  containers: readonly UiNode[] = [],
  evaluated: readonly UiNode[] = [],
): UiNode[] {
  const { dialect } = tree
  switch (strategy) {
    case 'id':
      return scope.filter((node) => node.id === value || dialect.hasId(node, value))
    case 'testId':
      return scope.filter((node) => node.id === value)
    case 'accessibility':
      return scope.filter(({ description }) => description !== '' && sameText(description, value))
    case 'class':
      return scope.filter((node) => dialect.hasClass(node, value))
    case 'role':
      return byRole(scope, value, name)
    case 'label': {
      const controls = scope.filter((node) => isInteractive(node) && !isBackdrop(node))
      return firstOf([controls.filter(isInput), controls], value)
    }
    case 'xpath': {
      const starts = containers.length > 0 ? containers : [undefined]
      const selected = memberOf(starts.flatMap((container) => dialect.select(value, tree, container)))
      return tree.nodes.filter(selected)
    }
    case 'driver':
      return scope.filter(memberOf(evaluated))
    default:
      return scope.filter(readsAs({ strategy, value }))
  }
}

function readsAs({ strategy, value }: NonNullable<Query['holds']>): (node: UiNode) => boolean {
  const holds = { text: sameText, contains: containsText, words: containsWords }[strategy]
  return (node) => {
    const fits = (text = ''): boolean => text !== '' && holds(text, value)
    if (fits(node.text) || (node.joinsTexts && node.text.includes('\n') && node.text.split('\n').some(fits)))
      return true
    // What was just typed into a field is no evidence that the app shows it.
    return node.editable && strategy !== 'words' && [node.value || node.hint, ...(node.labels ?? [])].some(fits)
  }
}

function byRole(scope: readonly UiNode[], role: string, name: string | undefined): UiNode[] {
  const having = scope.filter((node) => hasRole(node, role))
  if (name === undefined) return having
  // React Native and Compose give no role to most of what can be pressed.
  const pressable = (node: UiNode): boolean => role === 'button' && node.clickable && !node.role && !isBackdrop(node)
  return firstOf([having, scope.filter(pressable)], name)
}

function hasRole(node: UiNode, role: string): boolean {
  if (role === 'dialog' && node === node.tree.modal?.node) return node.tree.modal.kind === 'dialog'
  // A list's item is a row and a list item, whatever else it is.
  if (role === 'row' || role === 'listitem') return isRow(node)
  return node.role === role || node.secondRole === role
}

export function isRow(node: UiNode): boolean {
  const { role, parent, children, tree, start, end, depth } = node
  if (role === 'row' || role === 'listitem') return true
  if (!parent || parent.marksRows) return false
  if (parent.role === 'list' && !parent.type.endsWith('ScrollView')) return true
  // A scroll view may hold one container, and that the rows. It says that it scrolls only when they overflow it.
  const isScrollView = (each?: UiNode): boolean =>
    each !== undefined && (each.scrolls || each.type.endsWith('ScrollView'))
  if (isScrollView(parent)) return parent.children.length > 1 || children.length === 0
  if (isScrollView(parent.parent) && parent.parent?.children.length === 1) return true
  // A short list is often no list at all, but a column of lines that are alike.
  const isAlike = (other?: UiNode): boolean =>
    other?.parent === parent &&
    other.type === node.type &&
    other.rect.x === node.rect.x &&
    other.rect.width === node.rect.width &&
    isLine(other)
  return (
    isLine(node) && (isAlike(tree.nodes[end]) || isAlike(closest(tree.nodes[start - 1], (each) => each.depth <= depth)))
  )
}

function isLine({ role, rect, children, clickable }: UiNode): boolean {
  return !role && rect.width > 3 * rect.height && (clickable || children.length > 1)
}

/** The controls of that name in the first group that has any. A name of their own counts before a label beside them. */
function firstOf(groups: readonly (readonly UiNode[])[], name: string): UiNode[] {
  const namesOf = (node: UiNode): (string | undefined)[] => {
    const own = ownNamesOf(node)
    return isInput(node) && isNameless(node) ? [...own, labelBeside(node)?.text] : own
  }
  const besideOf = (node: UiNode): (string | undefined)[] => (isInput(node) ? [labelBeside(node)?.text] : [])
  for (const visible of [true, false]) {
    for (const group of groups) {
      for (const names of [namesOf, besideOf]) {
        const named = withName(
          group.filter((node) => node.visible === visible),
          names,
          name,
        )
        if (named.length > 0) return named
      }
    }
  }
  return []
}

/** React Native gives each container the labels of all that it holds, even of what is out of view. */
function withoutWrappers({ strategy }: Pick<Query, 'strategy'>, nodes: readonly UiNode[]): readonly UiNode[] {
  if (strategy === 'class' || strategy === 'role') return nodes
  return nodes.filter((node, index) => {
    const next = nodes[index + 1]
    if (!next || next.start >= node.end || !repeats(node, next)) return true
    const isOwnControl = isInteractive(next) && !isInput(next) && !sameText(wordsOf(node), wordsOf(next))
    return isInteractive(node) && !isBackdrop(node) && !isOwnControl
  })
}

/** Of a control's nodes the outer one stays, since it is the one that can be disabled. */
function onePerControl({ strategy }: Query, nodes: readonly UiNode[]): readonly UiNode[] {
  if (strategy === 'class' || nodes.length < 2) return nodes
  const byWords = /^(text|contains|words|accessibility)$/.test(strategy)
  const isMatch = memberOf(nodes)
  const labels = new Set(byWords ? nodes.filter(isInput).map(labelBeside) : [])
  const controls = new Set<UiNode>()
  return nodes.filter((node) => {
    const outer = closest(node.parent, isMatch)
    const isPart = (whole: UiNode): boolean =>
      /^(role|label)$/.test(strategy)
        ? (isInput(whole) && whole.role === node.role) || (isInteractive(whole) && wordsOf(whole) === wordsOf(node))
        : repeats(whole, node)
    if ((outer && isPart(outer)) || labels.has(node)) return false
    const control = (byWords && controlOf(node)) || node
    return !controls.has(control) && controls.add(control)
  })
}

function repeats(outer: UiNode, inner: UiNode): boolean {
  return wordsOf(inner) !== '' && containsText(wordsOf(outer), wordsOf(inner))
}

function wordsOf({ text, description, id }: UiNode): string {
  return text || (description === id ? '' : description)
}

/** The nodes that are one of the texts, or have one inside. */
function holding(nodes: readonly UiNode[], texts: readonly UiNode[]): UiNode[] {
  const around = new Set<UiNode>()
  for (const text of texts) closest(text, (each) => around.has(each) || !around.add(each))
  return nodes.filter((node) => around.has(node))
}

function memberOf(nodes: readonly UiNode[]): (node: UiNode) => boolean {
  const members = new Set(nodes)
  return (node) => members.has(node)
}
