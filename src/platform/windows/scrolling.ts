// Moves a window's lists with the mouse wheel.
import { sleep } from '../../core/clock'
import type { UiNode } from '../../screen/tree'
import type { Direction } from '../abilities'
import type { ListMover } from '../native/scrolling'
import type { Desktop } from './desktop'

/** `window` is as the last look saw it. */
export function wheel(desktop: Desktop, window: UiNode): ListMover {
  return {
    current: async () => window.tree,
    async move(list, direction) {
      const { x, y, width, height } = list.rect
      // Along the edge lies the scroll bar. In the middle may lie a slider or a combo box, which the wheel would change.
      const edge = { x: x + width - Math.min(12, width), y: y + Math.round(height / 2) }
      await desktop.command('scroll', { ...(await desktop.aim(window))(edge), ...turn(direction, list) })
      await sleep(glide)
      window = await desktop.window()
      return true
    },
  }
}

/** Smooth scrolling goes on for a moment after the wheel has stopped. */
const glide = 150

/** A notch is three rows, and a turn must stay under what the list shows at once. */
function turn(direction: Direction, { rect }: UiNode): { deltaX: number } | { deltaY: number } {
  const notches = (extent: number): number => Math.max(1, Math.floor(extent / 200))
  if (direction === 'up' || direction === 'down')
    return { deltaY: notches(rect.height) * (direction === 'up' ? 1 : -1) }
  return { deltaX: notches(rect.width) * (direction === 'right' ? 1 : -1) }
}
