// Searches a window's lists with the mouse wheel.
import { sleep } from '../../core/clock'
import type { Target } from '../../suite/locators/references'
import type { Direction } from '../abilities'
import type { Desktop } from './desktop'
import { search } from './selectors'
import { type Control, is, property, withInside } from './tree'

/** Pauses after each turn of the wheel that moved something. */
export async function* wheelMoves(desktop: Desktop, { within }: Target, only?: Direction): AsyncGenerator<void> {
  let window = await desktop.read()
  if (!window) return
  const [container = window] = within ? search(window, within).visible : []
  const lists = withInside(container).filter((control) => control.visible && scrolls(control))
  const area = ({ rect }: Control): number => rect.width * rect.height
  for (const list of lists.length > 0 ? lists.toSorted((one, other) => area(other) - area(one)) : [container]) {
    const { x, y, width, height } = list.rect
    // Along the edge lies the scroll bar. In the middle may lie a slider or a combo box, which the wheel would change.
    const edge = { x: x + width - Math.min(12, width), y: y + Math.round(height / 2) }
    const sideways: Direction[] = is(list, 'HorizontallyScrollable') ? ['right', 'left'] : []
    for (const direction of only ? [only] : (['down', 'up', ...sideways] as const)) {
      for (;;) {
        const before = contentOf(window, list)
        await desktop.command('scroll', { ...(await desktop.aim(window))(edge), ...turn(direction, list) })
        await sleep(glide)
        window = await desktop.window()
        if (contentOf(window, list) === before) break
        yield
      }
    }
  }
}

/** Smooth scrolling goes on for a moment after the wheel has stopped. */
const glide = 150

function scrolls(control: Control): boolean {
  return (
    /^(List|Tree|Table|DataGrid)$/.test(control.type) ||
    property(control, 'ClassName') === 'ScrollViewer' ||
    is(control, 'VerticallyScrollable') ||
    is(control, 'HorizontallyScrollable')
  )
}

/** A notch is three rows, and a turn must stay under what the list shows at once. */
function turn(direction: Direction, { rect }: Control): { deltaX: number } | { deltaY: number } {
  const notches = (extent: number): number => Math.max(1, Math.floor(extent / 200))
  if (direction === 'up' || direction === 'down')
    return { deltaY: notches(rect.height) * (direction === 'up' ? 1 : -1) }
  return { deltaX: notches(rect.width) * (direction === 'right' ? 1 : -1) }
}

function contentOf(window: Control, list: Control): string {
  const now = withInside(window).find((each) => property(each, 'RuntimeId') === property(list, 'RuntimeId'))
  return JSON.stringify((now ?? window).inside.filter(({ visible }) => visible).map(({ name, rect }) => [name, rect]))
}
