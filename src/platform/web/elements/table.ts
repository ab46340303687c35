// Reads a table through the page's script, which gives it in parts where it has to scroll.
import type { Target } from '../../../suite/locators/references'
import type { TableContent } from '../../abilities'
import type { Finder } from './finder'
import { chainOf } from './selectors'

export async function readTable(
  finder: Finder,
  target: Target,
  isEnough: (soFar: TableContent) => boolean,
): Promise<TableContent | string> {
  let part = await finder.call(target, 'readTable', chainOf(target))
  while (typeof part === 'object' && part.hasMore && !isEnough(part)) part = await finder.call(target, 'readTableOn')
  if (typeof part === 'object' && part.hasMore) await finder.call(target, 'leaveTable')
  return part ?? 'keeps changing'
}
