// Choosing a node, on the screen or in the tree.
import type { NodeView } from '../../inspecting/protocol'
import { server } from '../connection'
import { choose } from '../kit/dialog'
import { complain } from '../kit/toasts'
import { describe, screen, selected } from '../screen/live'
import { isThing } from '../screen/nodes'
import { awaited, presence, saveLocator, settledPage } from './presence'

/** If an element is waiting for its locator, this is the node. */
export function pick(node: NodeView | undefined): void {
  selected.set(node)
  const element = awaited.value
  if (!node || element === undefined) return
  awaited.set(undefined)
  saveAs(node, element)
}

/** With its best locator. */
export function saveAs(node: NodeView, element: string): void {
  saveIfMeant(node, element).catch(complain)
}

/** A click that misses its aim hits a container, and must not cost a locator without a word. */
async function saveIfMeant(node: NodeView, element: string): Promise<void> {
  const [shown, old] = [screen.value, presence.value?.elements.find(({ name }) => name === element)]
  if (!shown) return
  const replaces = old !== undefined && old.state !== 'lacking'
  if (!replaces && isThing(node)) return saveLocator(node, element, undefined, shown)
  const {
    offers: [best],
  } = await server.inspecting.locators({ screen: shown.id, node: node.at }, await settledPage())
  if (!best) throw new Error('No locator finds this node alone. The screen may have changed.')
  const lines = [
    `You pointed at ${describe(node)}${isThing(node) ? '' : ', which has no words and takes no input'}.`,
    ...(replaces ? [`Now: ${old.remark}`] : []),
    `New: ${best.yaml}`,
  ]
  const title = replaces ? `Replace the locator of ${element}?` : `Is this ${element}?`
  if (await choose(title, lines.join('\n'), replaces ? 'Replace' : 'Save'))
    await saveLocator(node, element, best.yaml, shown)
}

addEventListener('keydown', ({ key }) => key === 'Escape' && awaited.set(undefined))
