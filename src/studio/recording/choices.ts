// Recognises a list that the page draws itself, and an option of it, so that the two clicks become one choice.
import { normalise } from '../../core/text'
import { descendantsOf } from '../../platform/nearest/outline'
import type { ScreenNode } from '../../platform/screen-node'
import type { Spot } from '../inspecting/snapshot'

/** It is the control that opens such a list, or the box around one. */
export function isChooser({ node }: Spot): boolean {
  const opens = ({ details }: ScreenNode): boolean => details?.kind === 'chooser' && !details.options
  return opens(node) || descendantsOf(node).filter(opens).length === 1
}

/** The words of the option at that node. Undefined where a click would take a choice back, which `I choose` never does. */
export function optionAt(pointed: Spot): string | undefined {
  const line: ScreenNode[] = []
  for (let spot: Spot | undefined = pointed; spot; spot = spot.parent) line.push(spot.node)
  const near = line.slice(0, 4)
  const option = near.find(({ role }) => role === 'option') ?? near.findLast(hasOptionClass)
  const says = (node: ScreenNode, name: string): boolean => node.details?.attributes[name] === 'true'
  if (!option || (says(option, 'aria-selected') && line.some((node) => says(node, 'aria-multiselectable'))))
    return undefined
  const words = [option, ...descendantsOf(option)].find(({ visible, text }) => visible && text)?.text
  return words && normalise(words)
}

function hasOptionClass({ classes = [] }: ScreenNode): boolean {
  return classes.some((name) => /(^|[-_])option$|(select|dropdown)\S*[-_]item$/i.test(name))
}
