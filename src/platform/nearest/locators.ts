// Ranks the locators that single out one node of a screen.
import type { Side } from '../../core/neighbours'
import type { Platform, Strategy } from '../../suite/model'
import { flowMapping, type Scalars } from '../../suite/yaml/writing'
import type { ScreenNode } from '../screen-node'
import { kindOf } from './kinds'
import { adapterFor } from '..'
import type { Naming, Way } from './naming'
import { Outline } from './outline'

/** A locator that singles one node out. */
export interface Offer {
  readonly strategy: Strategy
  readonly value: string
  readonly name?: string
  readonly text?: string
  readonly index?: number
  /** What tells it from its look-alikes: the row that it lies in, or its neighbour. */
  readonly relative?: { readonly key: 'within' | Side; readonly offer: Offer }
}

/** Where a node stands among the matches of a way. The index is -1 if it is not among them. */
export interface Placed {
  readonly way: Way
  readonly index: number
  readonly count: number
}

/** YAML flow mappings, best first, each matching only `node` among the visible nodes. None if it is not visible. */
export function locatorsFor(screen: ScreenNode, node: ScreenNode, platform: Platform, appPackage?: string): string[] {
  const outline = new Outline(screen)
  const placed = (way: Way): Placed => ({ way, ...place(node, way, outline, adapterFor(platform).naming) })
  const offers = waysTo(node, outline, platform, appPackage).flatMap((ways) => ranked(ways.map(placed)))
  return offers.map((offer) => flowMapping(keysOf(offer)))
}

/** The usual ways, and then the last resorts. */
export function waysTo(node: ScreenNode, outline: Outline, platform: Platform, appPackage?: string): Way[][] {
  const naming = adapterFor(platform).naming
  return [naming.ways(node, appPackage), naming.lastResorts(node, outline)].map((ways) => ways.filter(hasNoHole))
}

/** Within one tier of `waysTo`, what needs no index comes first. */
export function ranked(tier: readonly Placed[]): Offer[] {
  return tier
    .filter(({ index }) => index !== -1)
    .toSorted((one, other) => Number(one.count > 1) - Number(other.count > 1))
    .map(({ way: { strategy, value, name, text }, index, count }) => ({
      strategy,
      value,
      name,
      ...(text && { text }),
      ...(count > 1 && { index }),
    }))
}

/** As a locator file has them, but for the relative, which needs a name there. */
export function keysOf({ strategy, value, name, text, index }: Offer): Scalars {
  return { [strategy]: value, name, ...(text && { text }), index }
}

/** In a locator file, a word in braces is a parameter. */
function hasNoHole({ value, name = '', text = '' }: Way): boolean {
  return !/\{[^{}]+\}/.test(`${value}${name}${text}`)
}

function place(node: ScreenNode, way: Way, outline: Outline, naming: Naming): { index: number; count: number } {
  const matches = new Set(outline.visible.filter((other) => way.matches(other)))
  const standIn = (inner: ScreenNode): ScreenNode => {
    const row = outline.ancestors(inner).find((outer) => matches.has(outer) && naming.merges?.(outer, inner))
    return row ? standIn(row) : inner
  }
  const counted = [...matches].filter((match) => standIn(match) === match)
  // A tap on a row is as good as one on its label, but it does not work the switch or the field in it.
  const meant = ['switch', 'field'].includes(kindOf(node) ?? '') ? node : standIn(node)
  return { index: matches.has(node) ? counted.indexOf(meant) : -1, count: counted.length }
}
