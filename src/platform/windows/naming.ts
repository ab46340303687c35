// The ways to point at a Windows control.
import { sameText } from '../../core/text'
import { byField, byText, type Naming } from '../nearest/naming'

export const windowsNaming: Naming = {
  noun: ({ type }) => type,
  ways: (node) => [...byField('id', node, 'id'), ...byText(node), ...byField('accessibility', node, 'accessibility')],
  lastResorts: ({ type }) => [{ strategy: 'xpath', value: `//${type}`, matches: (other) => other.type === type }],
  merges: (outer, inner) =>
    inner.type === 'Text' && outer.children.includes(inner) && sameText(outer.accessibility ?? '', inner.text ?? ''),
}
