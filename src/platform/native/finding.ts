// Asks a phone for elements, and what comes of a search.
import { EnvironmentError } from '../../webdriver/errors'
import type { Target } from '../../suite/locators/references'
import type { Driver } from '../device'
import type { PhoneSession } from './handset'
import type { Attributes, NativeNode, Query } from './node'

/** What a search found, before it is turned into a look. */
export interface Found {
  readonly visible: readonly NativeNode[]
  readonly hidden: readonly NativeNode[]
  readonly among?: number
  readonly missing?: Target
  readonly uninterrupted?: true
}

/** The answer to one request for a target and for the proofs of interruptions. */
export interface Watch {
  readonly nodes: readonly NativeNode[]
  readonly uninterrupted?: true
}

export async function findAttributes(
  driver: Driver,
  { using, value }: Query,
  container?: NativeNode,
): Promise<readonly Attributes[]> {
  const request = container
    ? driver.findElementsFromElement(container.id, using, value)
    : driver.findElements(using, value)
  const answer = (await request) as readonly Attributes[]
  if (answer.every((attributes) => 'rect' in attributes)) return answer
  throw new EnvironmentError(
    'The server left out the attributes of the elements that it found.\nLeave the settings shouldUseCompactResponses and elementResponseAttributes as Trellis sets them.',
  )
}

export async function findInside(
  phone: PhoneSession,
  query: Query,
  containers: readonly NativeNode[],
): Promise<NativeNode[]> {
  const nodes: NativeNode[] = []
  for (const container of containers) {
    // One container may lie inside another, and Android gives a node a new id each time that it is found.
    const known = new Set(nodes.map(identity))
    nodes.push(...(await phone.find(query, container)).filter((node) => !known.has(identity(node))))
  }
  return nodes
}

export function identity({ type, rect, text }: NativeNode): string {
  return JSON.stringify([type, rect, text])
}
