// The ways to point at an Android node.
import { xpathLiteral } from '../selectors/holes'
import { kindOf } from '../nearest/kinds'
import { byField, byLabelNearby, byText, type Naming, type Way } from '../nearest/naming'
import type { ScreenNode } from '../screen-node'

export const androidNaming: Naming = {
  noun: ({ type }) => type.replace(/^.*[.$]/, ''),
  ways: (node, appPackage) => [
    ...byField('accessibility', node, 'accessibility'),
    ...byId(node, appPackage),
    // A field's text is whatever was last typed into it.
    ...(kindOf(node) === 'field' ? [] : byText(node)),
  ],
  lastResorts(node, outline) {
    const any: Way = { strategy: 'xpath', value: `//${step(node)}`, matches: (other) => other.type === node.type }
    const field = kindOf(node) === 'field' ? 'hint' : 'text'
    const wanted = node[field]
    if (wanted === undefined) return [...byLabelNearby(node, outline, step, 'text'), any]
    const value = `${any.value}[@${field}=${xpathLiteral(wanted)}]`
    return [{ strategy: 'xpath', value, matches: (other) => any.matches(other) && other[field] === wanted }, any]
  },
}

/** The tag is the class, unless the server had to change characters that XML forbids. */
function step({ type }: ScreenNode): string {
  return /^[a-z]\w*(\.[a-z]\w*)+$/i.test(type) ? type : `*[@class=${xpathLiteral(type)}]`
}

function byId(node: ScreenNode, appPackage?: string): Way[] {
  const { id } = node
  // Compose and React Native give ids with no package, and `id` would put one in front.
  if (!id?.includes(':id/')) return byField('testId', node, 'id')
  const prefix = `${appPackage}:id/`
  const value = id.startsWith(prefix) ? id.slice(prefix.length) : id
  return [{ strategy: 'id', value, matches: (other) => other.id === id || other.id === value }]
}
