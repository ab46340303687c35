// The locators that Windows takes. All are found in the page source, so no text of a user's goes out as a selector.
import { didYouMean } from '../../core/spelling'
import type { Query } from '../../screen/search'
import type { Target } from '../../suite/locators/references'
import type { Problem } from '../device'
import { type LocatorRules, nativeLocatorProblem, queryOf } from '../native/locators'
import { xpathProblem } from '../selectors/xpath-syntax'
import { windowsRoles } from './tree'

export const windowsRules: LocatorRules = {
  key: 'windows',
  name: 'Windows',
  roles: windowsRoles,
  ownStrategies: 'role, class or xpath',
  xpathProblem: (xpath) => xpathProblem(xpath, 1, []),
}

/** The server's own search for the same thing, where it has one that does not rest on the page source. */
export function directQuery({
  strategy,
  value,
}: Query): { using: string; attribute: string; value: string } | undefined {
  if (strategy === 'id' || strategy === 'testId') return { using: 'accessibility id', attribute: 'AutomationId', value }
  return /^(accessibility|text|contains|words)$/.test(strategy)
    ? { using: 'name', attribute: 'Name', value }
    : undefined
}

export function windowsLocatorProblem(target: Target): Problem | undefined {
  const problem = nativeLocatorProblem(target, windowsRules)
  if (problem) return problem
  const { strategy, value } = queryOf({ ...target, within: undefined, neighbours: undefined }, windowsRules)
  return strategy === 'xpath' ? miscasedName(value) : undefined
}

/** Such an XPath is valid and never matches, so every check for absence would pass. */
function miscasedName(xpath: string): Problem | undefined {
  const [, name] = /@(?!(?:x|y|width|height)\b)([a-z][\w-]*)/.exec(xpath.replace(/"[^"]*"|'[^']*'/g, '')) ?? []
  if (!name) return undefined
  return {
    cause: `Windows elements have no attribute "${name}".`,
    remedy: didYouMean(name, ['Name', 'AutomationId', 'ClassName', 'HelpText'], 'The usual ones are'),
  }
}
