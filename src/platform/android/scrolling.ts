// Searches Android's lists.
import type { Direction } from '../abilities'
import { identity } from '../native/finding'
import type { PhoneSession } from '../native/handset'
import { encloses, isTrue, largestFirst, type NativeNode, type Query } from '../native/node'
import type { Keyboard } from './keyboard'
import { hasFocus } from './node'
import { anyOf, focus, uiSelector } from './selectors'

/** Android does not tell which way a list runs. A swipe across one may delete a row, so that is the last resort. */
export async function* scrollThrough(
  { find, mobile }: PhoneSession,
  keyboard: Keyboard,
  labels: Query,
  container: NativeNode | undefined,
  only: Direction | undefined,
): AsyncGenerator<void> {
  const survey = (): Promise<NativeNode[]> => find(anyOf(uiSelector('.scrollable(true)'), labels, focus), container)
  let first: NativeNode[] | undefined = await survey()
  keyboard.noteFocus(first.filter(hasFocus))
  if (keyboard.mayBeUp && (await keyboard.hide())) first = await survey()
  const lists = largestFirst(first.filter(({ scrollable }) => scrollable))
  if (container && lists.length === 0) lists.push(container)
  for (const list of lists) {
    const contentOf = (nodes: readonly NativeNode[]): string =>
      nodes.flatMap((node) => (encloses(list.rect, node.rect) ? identity(node) : [])).join()
    const axes = only ? [[only]] : axesOf(list, list.id === container?.id)
    // Only a list with a second axis to try needs to be seen to move.
    let start = axes.length > 1 ? contentOf(first ?? (await survey())) : undefined
    first = undefined
    for (const directions of axes) {
      for (const direction of directions) {
        for (let more = true; more; yield) {
          more = isTrue(await mobile('scrollGesture', { elementId: list.id, direction, percent: 0.7 }))
          if (start !== undefined && (more || contentOf(await survey()) !== start)) start = undefined
        }
      }
      if (start === undefined) break
    }
  }
}

function axesOf({ type, rect, scrollable }: NativeNode, named: boolean): Direction[][] {
  const vertical: Direction[] = ['down', 'up']
  const horizontal: Direction[] = ['right', 'left']
  if (/Horizontal/.test(type) || rect.width > 3 * rect.height) return [horizontal]
  // Nobody asked to leave the tab that is showing.
  return scrollable && (named || !/ViewPager/.test(type)) ? [vertical, horizontal] : [vertical]
}
