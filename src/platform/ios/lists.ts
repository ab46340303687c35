// Searches the lists of an iOS screen for an element.
import type { Target } from '../../suite/locators/references'
import type { Direction } from '../abilities'
import type { PhoneSession } from '../native/handset'
import { largestFirst, type NativeNode, type Rect } from '../native/node'
import type { Found } from '../native/finding'
import type { Keyboard } from './keyboard'
import { unlessRefused } from './refusals'
import { drag, waysThrough, wayTo } from './scrolling'
import { ofType } from './selectors'

export interface Searcher {
  readonly phone: PhoneSession
  readonly keyboard: Keyboard
  /** What the look just before found of this target, if there was one. */
  lastFound(target: Target): Found | undefined
  search(target: Target): Promise<Found>
  /** Changes when the list moves. */
  contentOf(list?: NativeNode): Promise<string>
}

/**
 * Pauses after each move. iOS lists most rows that are out of view, and XCTest can then scroll straight to one.
 * Otherwise a finger goes towards it, or onwards and then back.
 */
export async function* movesTo(searcher: Searcher, target: Target, only?: Direction): AsyncGenerator<void> {
  const { phone, keyboard } = searcher
  const unseen = async (): Promise<NativeNode | undefined> =>
    (searcher.lastFound(target) ?? (await searcher.search(target))).hidden[0]
  const listed = only ? undefined : await unseen()
  if (listed && (await scrollsTo(phone, listed))) yield
  const bottom = (await keyboard.hide()) ? Infinity : await keyboard.top()
  for (const list of await listsAround(searcher, target, (await unseen())?.rect)) {
    const rect = list?.rect ?? (await phone.window())
    const area = { ...rect, height: Math.min(rect.height, bottom - rect.y) }
    // A shorter drag would be a tap, and one across a table would delete a row.
    if (area.height < 30 || (list?.type === 'Table' && (only === 'left' || only === 'right'))) continue
    let content = await searcher.contentOf(list)
    for (const way of waysThrough(rect, only)) {
      for (let before; content !== before; yield) {
        await phone.driver.performActions(drag(area, only ? way : (wayTo((await unseen())?.rect, area) ?? way)))
        before = content
        content = await searcher.contentOf(list)
      }
    }
  }
}

async function scrollsTo({ mobile }: PhoneSession, { id: elementId }: NativeNode): Promise<boolean> {
  const failed = /^(invalid element state|unknown error|unknown command|unknown method):/
  return (await unlessRefused(failed, mobile('scrollToElement', { elementId }))) !== undefined
}

/** The innermost list that the goal lies beside, or else all, the largest first. Undefined is the whole screen. */
async function listsAround(searcher: Searcher, { within }: Target, goal?: Rect): Promise<(NativeNode | undefined)[]> {
  const [container] = within ? (await searcher.search(within)).visible : []
  const found = await searcher.phone.find(ofType('Table', 'CollectionView', 'ScrollView'), container)
  const lists = largestFirst(found.filter(({ visible }) => visible))
  const beside = lists.findLast(({ rect }) => wayTo(goal, rect)?.[0])
  return beside ? [beside] : lists.length > 0 ? lists : [container]
}
