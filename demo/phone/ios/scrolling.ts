/** WebDriverAgent's own scrolling, which is a series of slow drags. */
import type { Phone } from '../model/phone'
import { intersect, type Point } from '../model/view'
import type { Agent } from './agent'
import { ancestors, descendants, isA, type Snapshot } from './snapshot'
import { scrollIntoView } from './touch'
import { WdaError } from './wda-error'

/** As on the screen: "down" is towards larger `y`. */
export const directions = new Map<unknown, Point>([
  ['up', { x: 0, y: -1 }],
  ['down', { x: 0, y: 1 }],
  ['left', { x: -1, y: 0 }],
  ['right', { x: 1, y: 0 }],
])

const longestDrag = 0.75
const shortestDragPoints = 20
const mostDrags = 20
const mostScrolls = 25

/** Shows what lies further `towards`. `distance` is a multiple of the element's size. */
export function scrollElement(phone: Phone, element: Snapshot, towards: Point, distance: number): void {
  const frame = element.view?.visible ?? intersect(element.rect, { x: 0, y: 0, ...phone.screen().size })
  if (!frame) return
  const from = {
    x: Math.floor(frame.x + frame.width * (towards.x > 0 ? longestDrag : 1 - longestDrag)),
    y: Math.floor(frame.y + frame.height * (towards.y > 0 ? longestDrag : 1 - longestDrag)),
  }
  const size = towards.x ? frame.width : frame.height
  for (let drags = 0; drags < mostDrags; drags++) {
    const length = size * Math.min(longestDrag, distance - drags * longestDrag)
    if (length <= shortestDragPoints) return
    phone.drag(from, { x: from.x - towards.x * length, y: from.y - towards.y * length })
  }
}

export function scrollToVisible(agent: Agent, element: Snapshot): void {
  if (element.visible) return
  const list = ancestors(element).find(
    (parent) => isA(parent, 'ScrollView', 'CollectionView', 'Table') && visibleCells(parent).length > 1,
  )
  if (!list)
    throw new WdaError('invalid element state', 'Failed to find scrollable visible parent with 2 visible children')
  const axis = list.view?.scroll?.direction === 'horizontal' ? 'x' : 'y'
  const towards = { x: 0, y: 0, [axis]: (element.view?.frame ?? element.rect)[axis] < list.rect[axis] ? -1 : 1 }
  for (let scrolls = 0; !agent.refresh(element).visible; scrolls++) {
    if (scrolls === mostScrolls) {
      throw new WdaError(
        'invalid element state',
        'Failed to perform scroll with visible cell due to max scroll count reached',
      )
    }
    scrollElement(agent.phone, list, towards, 0.5)
  }
  scrollIntoView(agent, agent.refresh(element))
}

/** A list that has no cells is measured by all that it holds. */
function visibleCells(list: Snapshot): Snapshot[] {
  const cells = descendants(list).filter((element) => isA(element, 'Cell'))
  return (cells.length > 0 ? cells : descendants(list)).filter(({ visible }) => visible)
}
