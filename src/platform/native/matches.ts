// What a tree alone tells: of one match, of a whole look, and for suggestions and Studio.
import { controlOf, describe, inputOf, isEnabled, isInput, knobOf, readingOf } from '../../screen/controls'
import { type DeviceAnswers, type Query, search, type SearchResult, withRelatedQueries } from '../../screen/search'
import type { UiNode, UiTree } from '../../screen/tree'
import { XPathError } from '../../screen/xpath'
import { isSeenOnly, type Target, withRelatives } from '../../suite/locators/references'
import { isAction, type Match, type Purpose } from '../device'
import { StepFailure } from '../../core/failure'
import type { NodeSummary, ScreenNode } from '../screen-node'
import { type LocatorRules, nativeLocatorProblem, queryOf } from './locators'

export type Summarise = (node: UiNode) => NodeSummary & Pick<ScreenNode, 'role'>

/** `subject` is the node that an action would go to. */
export function readingsOf(node: UiNode, subject: UiNode, summary: NodeSummary, shows?: (node: UiNode) => boolean) {
  const { rect } = node
  return {
    description: `${describe(node)} at ${rect.x},${rect.y}`,
    summary: node.editable ? { ...summary, text: undefined } : summary,
    enabled: isEnabled(node) && isEnabled(subject),
    get control() {
      const input = inputOf(node)
      // A Flutter dropdown is a button like any other.
      if (!input && node.flutter && node.role === 'button') return 'chooser'
      return input?.checked === undefined ? settable[input?.role ?? ''] : 'checkbox'
    },
    rect: () => Promise.resolve(rect),
    text: () => Promise.resolve(readingOf(node, shows)),
    value: () => Promise.resolve(inputOf(node)?.value ?? node.value),
    checked: () => Promise.resolve(inputOf(node)?.checked),
  } satisfies Partial<Match>
}

/** The node that an action with this purpose goes to. */
export function subjectOf(node: UiNode, purpose: Purpose): UiNode {
  if (!isAction(purpose)) return node
  if (purpose === 'tap') {
    const control = controlOf(node)
    return control && isInput(control) && knobOf(control) !== control ? knobOf(control) : node
  }
  const input = inputOf(node)
  if (purpose === 'toggle') return input ? knobOf(input) : node
  if (purpose !== 'touch') return input?.editable ? input : node
  // A gesture on a list is for the list, whatever that holds.
  return input && input.checked === undefined && !node.scrolls && node.rect.height < 4 * input.rect.height
    ? input
    : node
}

export function searchFor(tree: UiTree, query: Query, device?: DeviceAnswers): Promise<SearchResult> {
  return search(tree, query, device).catch((error: unknown) => {
    throw error instanceof XPathError ? new StepFailure(error.message, { code: 'bad-selector' }) : error
  })
}

/** True if the tree shows that none of them is there. It cannot tell of a picture, a web view or a driver's selector. */
export async function lacksAll(
  tree: UiTree,
  watched: readonly Target[],
  rules: LocatorRules,
): Promise<true | undefined> {
  const isElsewhere = (each: Target): boolean =>
    isSeenOnly(each) || each.context !== undefined || nativeLocatorProblem(each, rules) !== undefined
  for (const target of watched) {
    if (withRelatives(target).some(isElsewhere)) return undefined
    const query = queryOf(target, rules)
    if (withRelatedQueries(query).some(needsMore) || (await searchFor(tree, query)).visible.length > 0) return undefined
  }
  return true
}

/** False also where only the driver could tell. */
export async function showsIn(tree: UiTree | undefined, query: Query): Promise<boolean> {
  if (!tree || withRelatedQueries(query).some(needsMore)) return false
  return (await searchFor(tree, query)).visible.length > 0
}

/** Whether it is an XPath that asks for what iOS leaves out of a quick page source. */
export function needsFullSource({ strategy, value }: Query): boolean {
  return strategy === 'xpath' && /@(visible|accessible|\*)/.test(value)
}

export function peersOf(node: UiNode, { nodes }: UiTree, summarise: Summarise): NodeSummary[] {
  const { type } = summarise(node)
  const all = nodes.map((each) => ({ ...summarise(each), ...(each.editable && { text: undefined }) }))
  return all.filter((each) => each.type === type)
}

export function outlineOf(node: UiNode, summarise: Summarise): ScreenNode {
  const { rect, element, editable, password, checked, hint, visible, clickable } = node
  return {
    ...summarise(node),
    hint: hint || undefined,
    visible,
    clickable,
    details: { rect, attributes: element.attributes, editable, password, checked },
    children: node.children.map((child) => outlineOf(child, summarise)),
  }
}

const settable: Readonly<Partial<Record<string, Match['control']>>> = { combobox: 'chooser', slider: 'slider' }

function needsMore(query: Query): boolean {
  return query.strategy === 'driver' || needsFullSource(query)
}
