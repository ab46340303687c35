// The ways to point at an iOS node.
import { containsText } from '../../core/text'
import { xpathLiteral } from '../selectors/holes'
import { byField, byLabelNearby, byText, type Naming, type Way } from '../nearest/naming'
import type { ScreenNode } from '../screen-node'

export const iosNaming: Naming = {
  noun: ({ type }) => type.replace(/^XCUIElementType/, ''),
  ways: (node) => [...byField('accessibility', node, 'accessibility'), ...byText(node), ...byPredicate(node)],
  lastResorts(node, outline) {
    const by = (attribute: string, field: 'accessibility' | 'hint'): Way[] => {
      const wanted = node[field]
      if (wanted === undefined) return []
      const value = `//${node.type}[@${attribute}=${xpathLiteral(wanted)}]`
      return [{ strategy: 'xpath', value, matches: (other) => other.type === node.type && other[field] === wanted }]
    }
    const any: Way = { strategy: 'xpath', value: `//${node.type}`, matches: (other) => other.type === node.type }
    const own = [...by('name', 'accessibility'), ...by('placeholderValue', 'hint')]
    return [...own, ...(own.length > 0 ? [] : byLabelNearby(node, outline, ({ type }) => type, 'label')), any]
  },
  merges: (outer, inner) =>
    inner.type !== outer.type && inner.text !== undefined && containsText(outer.text ?? '', inner.text),
}

/** The type tells a row from the label and the switch in it, which have the same name. */
function byPredicate(node: ScreenNode): Way[] {
  const [attribute, field] = node.accessibility
    ? (['name', 'accessibility'] as const)
    : (['placeholderValue', 'hint'] as const)
  const wanted = node[field]
  // These would need escapes, which XPath does without.
  if (wanted === undefined || /["\\%\p{Cc}]/u.test(wanted)) return []
  const value = `type == "${node.type}" AND ${attribute} == "${wanted}"`
  return [{ strategy: 'predicate', value, matches: (other) => other.type === node.type && other[field] === wanted }]
}
