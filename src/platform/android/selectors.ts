// The locators that Android takes.
import type { Target } from '../../suite/locators/references'
import type { Problem } from '../device'
import { literalPattern, type LocatorRules, nativeLocatorProblem } from '../native/locators'
import type { Dialect } from '../selectors/holes'
import { xpathProblem } from '../selectors/xpath-syntax'
import { androidRoles } from './screen'
import { uiSelectorProblem } from './ui-selector-syntax'

export function androidLocatorProblem(target: Target): Problem | undefined {
  return nativeLocatorProblem(target, androidRules)
}

/** The server's only escape is \", so a value that ends in a backslash can be said only as a pattern. */
const uiSelectorDialect: Dialect = {
  literals: /"(?:\\"|[^"])*"/g,
  literal(before, body, _quote, fill) {
    if (/Matches\s*\(\s*$/.test(before)) return `${before}"${fill(body, literalPattern)}"`
    const text = fill(body.replaceAll('\\"', '"'))
    const [call, attribute, kind] =
      /\b(text|description|resourceId|className|packageName)(Contains|StartsWith)?\s*\(\s*$/.exec(before) ?? []
    if (!call || !text.endsWith('\\')) return `${before}"${text.replaceAll('"', '\\"')}"`
    const pattern = `(?s)${kind === 'Contains' ? '.*' : ''}${literalPattern(text)}${kind ? '.*' : ''}`
    return `${before.slice(0, -call.length)}${attribute}Matches("${pattern}"`
  },
  bare: (value) => (/^(true|false)$/.test(value) ? value : `"${value.replaceAll('"', '\\"').replace(/\\$/, '\\ ')}"`),
}

export const androidRules: LocatorRules = {
  key: 'android',
  name: 'Android',
  roles: androidRoles,
  ownStrategies: 'uiautomator or xpath',
  xpathProblem: (xpath) => xpathProblem(xpath, 2),
  languages: { uiautomator: { using: '-android uiautomator', dialect: uiSelectorDialect, problem: uiSelectorProblem } },
}
