// The order in which a person reads elements, where a style has moved them out of the order of the page.
import { lineOf, rectOf } from './tree'

/** The place of each, from 0. Only siblings are compared, so that two lists side by side are read one after the other. */
export function screenOrder(elements: readonly Element[]): Map<Element, number> {
  const lines = elements.map((element) => lineOf(element).reverse())
  return new Map(arranged(lines, 0).map((element, place) => [element, place]))
}

function arranged(lines: readonly Element[][], depth: number): Element[] {
  if (lines.length === 1) return lines[0]?.slice(-1) ?? []
  const ended: Element[] = []
  const branches = new Map<Element, Element[][]>()
  for (const line of lines) {
    const branch = line[depth]
    if (!branch) ended.push(...line.slice(-1))
    else if (!branches.get(branch)?.push(line)) branches.set(branch, [line])
  }
  const siblings = [...branches.keys()].map((branch) => ({ branch, box: rectOf(branch) }))
  const parent = lines[0]?.[depth - 1]
  const way = parent && getComputedStyle(parent).direction === 'rtl' ? -1 : 1
  if (siblings.some(({ box }, at) => at > 0 && isBefore(box, siblings[at - 1]?.box ?? box, way)))
    siblings.sort(({ box }, other) =>
      sharesLine(box, other.box) ? way * (box.left - other.box.left) : box.top - other.box.top,
    )
  return [...ended, ...siblings.flatMap(({ branch }) => arranged(branches.get(branch) ?? [], depth + 1))]
}

/** The top of the next column is not before the bottom of the last. */
function isBefore(box: DOMRect, other: DOMRect, way: number): boolean {
  const isAhead = way > 0 ? box.right <= other.left + 1 : box.left >= other.right - 1
  const isBehind = way > 0 ? box.left >= other.right - 1 : box.right <= other.left + 1
  return sharesLine(box, other) ? isAhead : box.top < other.top && !isBehind
}

function sharesLine(one: DOMRect, other: DOMRect): boolean {
  return Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) > Math.min(one.height, other.height) / 2
}
