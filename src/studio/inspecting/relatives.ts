// Finds a node by its row or by its neighbour, where its own locators would go by its position.
import { StepFailure } from '../../core/failure'
import { adapterFor } from '../../platform'
import type { Device } from '../../platform/device'
import { type Offer, waysTo } from '../../platform/nearest/locators'
import type { Way } from '../../platform/nearest/naming'
import { Outline } from '../../platform/nearest/outline'
import { recogniser, settledLook, targetFor } from '../../platform/nearest/verified'
import type { Spot } from './snapshot'
import { isRowByKind, neighbourOf, type Row, rowAround } from './surroundings'

export function goesByPosition({ index, value }: Offer): boolean {
  return index !== undefined || /^\(.*\)\[\d+\]$/s.test(value)
}

/** Undefined where `best`, the best of its own, will do, or where the device confirms nothing better. */
export async function relatedOffer(
  spot: Spot,
  best: Offer | undefined,
  device: Device,
  allows: (way: Way) => boolean,
): Promise<Offer | undefined> {
  const { node, shown } = spot
  const row = node.visible ? rowAround(spot) : undefined
  const isWeak = !best || goesByPosition(best)
  // While a list has one row, a class or a role finds that row's control by chance.
  const isByChance =
    row &&
    isRowByKind(row.node) &&
    (best?.strategy === 'css' || (node.details?.checked !== undefined && best?.strategy === 'label'))
  if (!node.visible || !(isWeak || isByChance)) return undefined

  const ways = waysTo(node, new Outline(shown.root), shown.platform, device.appId).flat().filter(allows)
  // An XPath starts at the root, whatever it lies within.
  const own = ways.filter(({ strategy, value }) => strategy !== 'xpath' && !value.startsWith('#')).map(plain)
  if (node.role && node.clickable)
    own.splice(own.filter(({ strategy }) => strategy !== 'css').length, 0, { strategy: 'role', value: node.role })
  if (node.classes === undefined) own.push({ strategy: 'class', value: node.type })
  const neighbour = isWeak ? neighbourOf(spot) : undefined
  const relatives: NonNullable<Offer['relative']>[] = [
    ...(row ? rowOffers(row, spot, device).map((offer) => ({ key: 'within' as const, offer })) : []),
    ...(neighbour ? [neighbour] : []).map(({ side, node: { text = '' } }) => ({
      key: side,
      offer: { strategy: 'text' as const, value: text.replace(/\s+/g, ' ').trim() },
    })),
  ]
  for (const relative of relatives) {
    if ((await matchesOf(relative.offer, spot, device)).length !== 1) continue
    // In a row, it must serve for the other rows too.
    const words = relative.offer.text
    const usable = own.filter(({ value, name = '' }) => !words || !`${value} ${name}`.includes(words))
    for (const way of usable.slice(0, 6)) {
      const [match, other] = await matchesOf({ ...way, relative }, spot, device)
      if (match && !other && (await recogniser(match))(node, shown.frame)) return { ...way, relative }
    }
  }
  return undefined
}

function rowOffers({ node, texts }: Row, { shown }: Spot, device: Device): Offer[] {
  const ways = adapterFor(shown.platform).naming.ways(node, device.appId)
  const isShared = (way: Way): boolean =>
    way.strategy === 'testId' ||
    (way.strategy === 'id' && node.classes === undefined) ||
    way.value === `${node.type}.${node.classes?.[0]}`
  const way =
    node.role && isRowByKind(node)
      ? { strategy: 'role' as const, value: node.role }
      : (ways.filter(isShared).map(plain)[0] ??
        (isRowByKind(node) ? { strategy: 'class' as const, value: node.type } : undefined))
  return way ? texts.slice(0, 3).map((text) => ({ ...way, text })) : []
}

function plain({ strategy, value, name, text }: Way): Offer {
  return { strategy, value, name, text }
}

async function matchesOf(offer: Offer, { shown }: Spot, device: Device) {
  try {
    return (await settledLook(device, targetFor(offer, shown.frame?.target))).matches
  } catch (error) {
    // The device refused the selector.
    if (error instanceof StepFailure) return []
    throw error
  }
}
