// Chooses where on a control a finger lands, or says what would take the tap instead.
import { controlOf, isBackdrop, isInteractive, readingOf } from './controls'
import { areaOf, centreOf, holdsPoint, overlap, type Point, type Rect } from './geometry'
import { closest, descendantsOf, isInside, type UiNode } from './tree'

/** Its middle if that is free, and otherwise the free point that is nearest to the middle. */
export function spotOn(node: UiNode): { readonly point: Point } | { readonly cover: UiNode } {
  const rect = overlap(node.rect, node.tree.bounds) ?? node.rect
  const covers = coversOf(node)
  const uncovered = pointsIn(rect).filter((point) => !covers.some((cover) => holdsPoint(cover.rect, point)))
  // A button in the middle of a row has a job of its own. One that fills the row is the row.
  const parts = node.clickable ? descendantsOf(node).filter((each) => each.visible && each.clickable) : []
  const point = uncovered.find((each) => !parts.some((part) => holdsPoint(part.rect, each))) ?? uncovered[0]
  const cover = covers.findLast((each) => holdsPoint(each.rect, centreOf(rect)))
  return point ? { point } : { cover: cover ?? node }
}

/** A point above `bottom`, and as near to it as can be, where a tap reaches no control and no text. */
export function blankSpot(window: UiNode, bottom: number): Point | undefined {
  const taken = descendantsOf(window).filter(
    (node) => node.visible && (isInteractive(node) || (node.children.length === 0 && !isEmptyLayout(node))),
  )
  const { x, y, width, height } = window.tree.bounds
  // A finger is wider than a point, and the system gives a near miss to the control.
  const isFree = (point: Point): boolean => !taken.some(({ rect }) => holdsPoint(grown(rect, 10), point))
  for (let down = bottom - 12; down > y + height / 8; down -= 8) {
    const free = [0.5, 0.25, 0.75, 0.012].map((share) => ({ x: Math.round(x + share * width), y: down })).find(isFree)
    if (free) return free
  }
  return undefined
}

/** What is drawn over the node and takes taps. The source lists only the window in front, unless it is told otherwise. */
function coversOf(node: UiNode): UiNode[] {
  const control = controlOf(node)
  const covers = node.tree.nodes.filter((other) => {
    if (!other.visible || other === node || !overlap(other.rect, node.rect)) return false
    if (isInside(node, other) || isInside(other, node)) return false
    if (other.depth === 1)
      return areaOf(other.rect) < areaOf(closest(node, ({ depth }) => depth === 1)?.rect ?? node.rect)
    return isDrawnOver(other, node)
  })
  // An empty button that lies on a label, or a field under its floating label, is how that label is tapped.
  return control ? covers : covers.filter((cover) => cover.depth === 1 || isBackdrop(cover) || readingOf(cover) !== '')
}

function isDrawnOver(other: UiNode, node: UiNode): boolean {
  const theirs = closest(other, ({ parent }) => parent !== undefined && isInside(node, parent))
  const ours = closest(node, ({ parent }) => parent === theirs?.parent)
  if (!theirs || !ours || theirs.depth === 1) return false
  const [above, below] = [theirs.drawingOrder ?? 0, ours.drawingOrder ?? 0]
  if (above !== below) return above > below && (other.clickable || other.scrolls || other.role === 'dialog')
  // Flutter lists a dialog's barrier after the dialog, and leaves out what the barrier covers.
  if (isBackdrop(other) ? other.flutter || other.tree.modal : other.flutter && other.text === '') return false
  return theirs.start > ours.start && (other.clickable || other.role === 'dialog')
}

function pointsIn(rect: Rect): Point[] {
  const shares = [0.5, 0.3, 0.7, 0.1, 0.9]
  return shares.flatMap((down) =>
    shares.map((across) => ({
      x: Math.floor(rect.x + across * rect.width),
      y: Math.floor(rect.y + down * rect.height),
    })),
  )
}

function isEmptyLayout({ role, text, description }: UiNode): boolean {
  return !role && text === '' && description === ''
}

function grown({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by }
}
