// The ways to point at an iOS node.
import { containsText } from '../../suite/text'
import { xpathLiteral } from '../holes'
import { byField, byText, type Naming, type Way } from '../nearest/naming'

export const iosNaming: Naming = {
  noun: ({ type }) => type.replace(/^XCUIElementType/, ''),
  ways: (node) => [...byField('accessibility', node, 'accessibility'), ...byText(node)],
  lastResorts(node) {
    const by = (attribute: string, field: 'accessibility' | 'hint'): Way[] => {
      const wanted = node[field]
      if (wanted === undefined) return []
      const value = `//${node.type}[@${attribute}=${xpathLiteral(wanted)}]`
      return [{ strategy: 'xpath', value, matches: (other) => other.type === node.type && other[field] === wanted }]
    }
    const any: Way = { strategy: 'xpath', value: `//${node.type}`, matches: (other) => other.type === node.type }
    return [...by('name', 'accessibility'), ...by('placeholderValue', 'hint'), any]
  },
  merges: (outer, inner) =>
    inner.type !== outer.type && inner.text !== undefined && containsText(outer.text ?? '', inner.text),
}
