// The ranked locators of a node, with the device itself as the judge of what each matches.
import type { Platform } from '../../suite/model'
import type { Target } from '../../suite/locators/references'
import type { Device, Match, LookResult } from '../device'
import { StepFailure } from '../../core/failure'
import type { ScreenNode } from '../screen-node'
import type { Point } from '../surface'
import { type Offer, type Placed, ranked, waysTo } from './locators'
import type { Way } from './naming'
import { descendantsOf, Outline } from './outline'

/** A screen, or the content of one of its frames, on the device that still shows it. */
export interface Shown {
  readonly device: Device
  readonly platform: Platform
  readonly root: ScreenNode
  readonly frame?: { readonly target: Target; readonly corner: Point }
}

export interface OfferOptions {
  /** Stops at the best one, which saves most of the requests. */
  readonly bestOnly?: boolean
  allows?(way: Way): boolean
}

/** Best first. For a node that is not visible, those that find nothing but it, and will match once it shows. */
export async function verifiedLocators(shown: Shown, node: ScreenNode, options: OfferOptions = {}): Promise<Offer[]> {
  const { bestOnly, allows = () => true } = options
  const tiers = waysTo(node, new Outline(shown.root), shown.platform, shown.device.appId).map((ways) =>
    ways.filter(allows),
  )
  const offers: Offer[] = []
  for (const ways of tiers) {
    if (!bestOnly || offers.length === 0) offers.push(...ranked(await placeEach(shown, node, ways, bestOnly)))
  }
  return offers.length > 0
    ? offers
    : ranked(await placeEach(shown, node, byPosition(shown, node, tiers.flat()), bestOnly))
}

export function targetFor({ strategy, value, name, text, index, relative }: Offer, frame?: Target): Target {
  const holds = text === undefined ? undefined : ({ strategy: 'text', value: text } as const)
  const target = { name: 'the locator', strategy, value, roleName: name, holds, values: {}, index, frame }
  if (!relative) return target
  const of = targetFor(relative.offer, frame)
  return relative.key === 'within'
    ? { ...target, frame: undefined, within: of }
    : { ...target, neighbours: [{ side: relative.key, of }] }
}

/** What the device shows once it holds still, or nothing if it will not. */
export async function settledLook(device: Device, target: Target): Promise<LookResult> {
  let looked = await device.look(target, 'see')
  for (let left = 5; looked.unsettled && left > 0; left--) looked = await device.look(target, 'see', looked)
  return looked
}

/** Tells the node that a match is, by its place and what else the look learnt. Two nodes may be alike in all that. */
export async function recogniser(match: Match): Promise<(node: ScreenNode, frame: Shown['frame']) => boolean> {
  const { x, y, width, height } = await match.rect()
  const { summary } = match
  return ({ details, type, id = '', visible }, frame) => {
    if (!details || !visible || (summary && (summary.type !== type || (summary.id ?? id) !== id))) return false
    const [{ rect }, corner] = [details, frame?.corner ?? { x: 0, y: 0 }]
    const gaps = [rect.x + corner.x - x, rect.y + corner.y - y, rect.width - width, rect.height - height]
    // A page source has whole numbers.
    return gaps.every((gap) => Math.abs(gap) <= 1)
  }
}

/** One after the other, since a browser is in one frame at a time. */
async function placeEach(shown: Shown, node: ScreenNode, ways: readonly Way[], bestOnly = false): Promise<Placed[]> {
  const placed: Placed[] = []
  for (const way of ways) {
    if (bestOnly && placed.some(({ index, count }) => index === 0 && count === 1)) break
    try {
      placed.push({ way, ...(await place(shown, node, way)) })
    } catch (error) {
      // The device refused the selector.
      if (!(error instanceof StepFailure)) throw error
    }
  }
  return placed
}

async function place(shown: Shown, node: ScreenNode, way: Way): Promise<Omit<Placed, 'way'>> {
  const { matches, hidden } = await settledLook(shown.device, targetFor(way, shown.frame?.target))
  const count = matches.length
  if (!node.visible) return { index: count === 0 && hidden.length === 1 ? 0 : -1, count: 1 }
  // Each place in a frame costs requests, and an index this high would be worthless.
  if (shown.frame && count > 30) return { index: -1, count }
  const rivals = [shown.root, ...descendantsOf(shown.root)].filter((other) => other.visible && way.matches(other))
  const seen: ScreenNode[][] = []
  for (const match of matches) {
    const is = await recogniser(match)
    seen.push(rivals.filter((rival) => is(rival, shown.frame)))
  }
  const indexes = seen.flatMap((nodes, index) => (nodes.includes(node) ? index : []))
  const twins = seen[indexes[0] ?? -1] ?? []
  return { index: twins.length === indexes.length ? (indexes[twins.indexOf(node)] ?? -1) : -1, count }
}

/** `index` counts only what is visible, and passes over a label in an iOS row. XPath's own count reaches those. */
function byPosition({ root }: Shown, node: ScreenNode, ways: readonly Way[]): Way[] {
  const all = [root, ...descendantsOf(root)]
  return ways
    .filter(({ strategy }) => strategy === 'xpath')
    .map((way) => ({
      strategy: 'xpath',
      value: `(${way.value})[${all.filter((other) => way.matches(other)).indexOf(node) + 1}]`,
      matches: (other) => other === node,
    }))
}
