// Works out which node a person meant, and what the suite calls it already.
import { SuiteError } from '../../core/mistake'
import { findTarget, isSeenOnly } from '../../suite/locators/references'
import { conceal } from '../../secrets/secrets'
import { normalise } from '../../core/text'
import type { Inspection } from '../inspecting/inspection'
import type { Spot } from '../inspecting/snapshot'
import { rowAround } from '../inspecting/surroundings'
import type { NodeIntent } from './protocol'

/** A touch on a label is as good as one on the row around it. The one with the steadier locator comes first. */
export async function meantBy(
  inspection: Inspection,
  pointed: Spot,
  verb: NodeIntent['verb'],
): Promise<[Spot, ...Spot[]]> {
  const { node, parent } = pointed
  // Select2 gives the words in its box a role of their own.
  if (verb === 'tap' && node.role === 'textbox' && !node.details?.editable && parent?.node.details?.kind === 'chooser')
    return [parent]
  if (
    !/^(tap|double tap|long press|right click)$/.test(verb) ||
    pointed.node.clickable ||
    pointed.node.details?.kind === 'icon'
  )
    return [pointed]
  const around = [pointed.parent, pointed.parent?.parent, pointed.parent?.parent?.parent]
  const row = around.find((spot) => spot?.node.clickable && spot.shown === pointed.shown)
  // A step touches an element in its middle, which in a tall container is some other place.
  if (!row || row.box.height > 5 * pointed.box.height) return [pointed]
  const isSteady = async (spot: Spot): Promise<boolean> => {
    const best = await inspection.bestFor(spot)
    return best !== undefined && best.index === undefined && best.strategy !== 'xpath'
  }
  return (await isSteady(row)) || !(await isSteady(pointed)) ? [row, pointed] : [pointed, row]
}

/** As a step would write it: `login.submit`, or `lessons.lesson(Numbers)` for one of `page` that takes its text or its row's. */
export async function knownElement(
  inspection: Inspection,
  spots: readonly Spot[],
  page: string,
): Promise<string | undefined> {
  const known = []
  for (const spot of spots) known.push(await inspection.elementAt(spot, page))
  const element = known.find((each) => each?.page === page) ?? known.find(Boolean)
  // One that goes by position would mean another row as soon as the list changes.
  if (element && element.locators[inspection.context.profile.platform]?.index === undefined)
    return `${element.page}.${element.name}`
  if (element && !(spots[0] && (await inspection.bestFor(spots[0]))?.relative)) return `${element.page}.${element.name}`

  const { pages, profile, device } = inspection.context
  const texts = spots.flatMap(({ node }) => (node.text && !node.details?.editable ? normalise(node.text) : []))
  const own = texts.filter((each) => conceal(each) === each && !each.includes('${')).slice(0, 1)
  const values = [...own, ...((spots[0] && rowAround(spots[0])?.texts.slice(0, 3)) ?? [])]
  const takers = [...(pages.get(page)?.elements.values() ?? [])].filter(({ parameters }) => parameters.length === 1)
  for (const reference of values.flatMap((text) => takers.map(({ name }) => `${page}.${name}(${text})`))) {
    try {
      const target = findTarget(reference, { pages, platform: profile.platform, near: [] })
      if (isSeenOnly(target) || (target.context && !spots[0]?.webView)) continue
      const { count, nodes } = await inspection.elementPresence.find(target, device)
      if (count === 1 && spots.some(({ at }) => nodes.includes(at))) return reference
    } catch (error) {
      if (!(error instanceof SuiteError)) throw error
    }
  }
  return undefined
}
