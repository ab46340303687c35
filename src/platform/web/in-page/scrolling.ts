// Scrolls to an element, or in search of one that a long list has not drawn yet.
import type { Direction } from '../../abilities'
import type { Chain } from '../protocol'
import { nextFrame, pause } from './clock'
import { search } from './find/search'
import { descendantsOf, scrolls, scrollTo } from './tree'
import { isLockedSideways } from './visibility'

export function reveal(chain: Chain): void {
  const [element] = search(chain).visible
  if (element) scrollTo(element, 'center')
}

/** Scrolls everything that can scroll inside the chain's container by most of its size. False if nothing moved. */
export async function scrollOn({
  chain,
  direction,
}: {
  readonly chain: Chain
  readonly direction: Direction
}): Promise<boolean> {
  const sideways = direction === 'left' || direction === 'right'
  const share = direction === 'down' || direction === 'right' ? 0.8 : -0.8
  const containers = chain.length > 1 ? search(chain.slice(0, -1)).visible : []
  const scrollers = [
    ...containers,
    ...(containers.length > 0 ? containers : [document]).flatMap((scope) => descendantsOf(scope)),
  ].filter((each) => scrolls(each, sideways ? 'across' : 'down'))
  let moved = false
  for (const element of scrollers.length > 0 && containers.length > 0
    ? scrollers
    : [document.scrollingElement ?? document.documentElement, ...scrollers]) {
    // A script can scroll a window that a person cannot, and would pull a closed drawer into view.
    if (sideways && !scrollers.includes(element) && isLockedSideways()) continue
    const before = element.scrollTop + element.scrollLeft
    const by = sideways ? { left: share * element.clientWidth } : { top: share * element.clientHeight }
    element.scrollBy({ ...by, behavior: 'instant' })
    moved ||= element.scrollTop + element.scrollLeft !== before
  }
  // The list draws its new rows on the scroll event, which comes with the next frame.
  if (moved) await nextFrame(1000).then(() => pause(30))
  return moved
}
