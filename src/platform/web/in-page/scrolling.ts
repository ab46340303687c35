// Scrolls to an element, or in search of one that a long list has not drawn yet.
import type { Chain } from '../protocol'
import { nextFrame, pause } from './clock'
import { search } from './search'
import { descendantsOf, scrollTo } from './tree'

export function reveal(chain: Chain): void {
  const [element] = search(chain).visible
  if (element) scrollTo(element, 'center')
}

/** Scrolls everything that can scroll inside the chain's container by most of its height. False if nothing moved. */
export async function scrollOn({
  chain,
  direction,
}: {
  readonly chain: Chain
  readonly direction: 1 | -1
}): Promise<boolean> {
  const containers = chain.length > 1 ? search(chain.slice(0, -1)).visible : []
  const scrollers = [
    ...containers,
    ...(containers.length > 0 ? containers : [document]).flatMap((scope) => descendantsOf(scope)),
  ].filter(
    (element) => element.scrollHeight > element.clientHeight && /auto|scroll/.test(getComputedStyle(element).overflowY),
  )
  let moved = false
  for (const element of scrollers.length > 0 && containers.length > 0
    ? scrollers
    : [document.scrollingElement ?? document.documentElement, ...scrollers]) {
    const before = element.scrollTop
    element.scrollBy({ top: direction * element.clientHeight * 0.8, behavior: 'instant' })
    moved ||= element.scrollTop !== before
  }
  // The list draws its new rows on the scroll event, which comes with the next frame.
  if (moved) await nextFrame(1000).then(() => pause(30))
  return moved
}
