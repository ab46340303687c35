// Choosing a node, on the screen or in the tree.
import type { NodeView } from '../../inspecting/protocol'
import { selected } from '../screen/live'
import { awaited, saveLocator } from './presence'

/** If an element is waiting for its locator, this is the node. */
export function pick(node: NodeView | undefined): void {
  selected.set(node)
  const element = awaited.value
  if (!node || element === undefined) return
  awaited.set(undefined)
  void saveLocator(node, element)
}

addEventListener('keydown', ({ key }) => key === 'Escape' && awaited.set(undefined))
