// Reaches a node of the page source: by its place for a finger, or as the server's element for what a finger cannot do.
import { centreOf, type Point } from '../../screen/geometry'
import { spotOn } from '../../screen/spots'
import type { UiNode } from '../../screen/tree'
import { type PhoneSession, ScreenChanged } from '../native/session'
import { type Attributes, elementId } from '../native/values'
import { xpathLiteral } from '../selectors/holes'

export async function tapAt({ mobile, acted }: PhoneSession, { x, y }: Point): Promise<void> {
  await mobile('clickGesture', { x, y })
  acted()
}

export function tapOn(phone: PhoneSession, node: UiNode): Promise<void> {
  const spot = spotOn(node)
  return tapAt(phone, 'point' in spot ? spot.point : centreOf(node.rect))
}

/** An XPath makes the server write its whole source again, so it is only for a node with no id of its own. */
export async function elementOf({ driver }: PhoneSession, { id, element, tree }: UiNode): Promise<string> {
  const isUnique = id.includes(':id/') && tree.nodes.filter((other) => other.id === id).length === 1
  const tests = ['class', 'bounds', 'resource-id', 'hint'].flatMap((name) =>
    element.text(name) ? `[@${name}=${xpathLiteral(element.text(name))}]` : [],
  )
  const [using, value] = isUnique ? ['id', id] : ['xpath', `//*${tests.join('')}`]
  const [found] = (await driver.findElements(using, value)) as Attributes[]
  if (!found) throw new ScreenChanged()
  return elementId(found)
}
