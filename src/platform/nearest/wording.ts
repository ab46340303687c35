// What a screen says, for a failure that has nothing closer to offer.
import { normalise } from '../../core/text'
import type { ScreenNode } from '../screen-node'
import { kindOf } from './kinds'
import { Outline } from './outline'

/** Its visible texts in order, each once. What was typed into a field is left out. */
export function textsOn(screen: ScreenNode): string[] {
  const shown = new Outline(screen).visible.filter((node) => kindOf(node) !== 'field')
  return [...new Set(shown.map(({ text = '' }) => normalise(text)).filter(Boolean))]
}
