// Turns a locator into a query for a tree, or says why it cannot work in a native app.
import { didYouMean } from '../../core/spelling'
import type { Query } from '../../screen/search'
import { fillHoles, type Target } from '../../suite/locators/references'
import type { Problem } from '../device'
import { StepFailure } from '../../core/failure'
import { type Dialect, fillSelector, xpathDialect } from '../selectors/holes'
import { readSelector } from '../selectors/plain'

export interface LocatorRules {
  /** As the YAML key, and as people write it. */
  readonly key: string
  readonly name: string
  readonly roles: readonly string[]
  readonly ownStrategies: string
  xpathProblem(xpath: string): string | undefined
  /** The selector languages that only the driver can evaluate. */
  readonly languages?: Readonly<Partial<Record<string, Language>>>
}

interface Language {
  /** The driver's name for it. */
  readonly using: string
  readonly dialect: Dialect
  problem(selector: string): string | undefined
}

export function queryOf(target: Target, rules: LocatorRules): Query {
  const own = ownQueryOf(target, rules)
  if (!own) throw new StepFailure('This platform lacks the strategy of that locator.')
  const { holds, within, neighbours, index, values } = target
  return {
    ...own,
    holds: holds && { strategy: holds.strategy, value: fillHoles(holds.value, values) },
    within: within && queryOf(within, rules),
    neighbours: neighbours?.map(({ side, of }) => ({ side, of: queryOf(of, rules) })),
    index,
    target,
  }
}

export function nativeLocatorProblem(target: Target, rules: LocatorRules): Problem | undefined {
  const { strategy, value } = readNativeSelector(target)
  const query = ownQueryOf(target, rules)
  if (target.frame)
    return { cause: `${rules.name} apps have no frames.`, remedy: 'Put "frame:" under the "web:" locator alone.' }
  if (strategy === 'role' && !query)
    return {
      cause: `Trellis knows no "${value}" role on ${rules.name}.`,
      remedy: didYouMean(value, rules.roles, 'The roles are'),
    }
  if (!query) {
    const cause =
      target.strategy === 'selector'
        ? `"${target.value}" reads as a ${strategy} selector, which ${rules.name} lacks.`
        : `${rules.name} has no "${strategy}" strategy.`
    return {
      cause,
      remedy: `Give this element an "${rules.key}:" locator with id, accessibility, text, ${rules.ownStrategies}.`,
    }
  }
  const cause =
    strategy === 'xpath' ? rules.xpathProblem(query.value) : rules.languages?.[strategy]?.problem(query.value)
  return cause === undefined ? undefined : { cause, remedy: 'Correct the selector.' }
}

/** Matches exactly this text, in Java and in ICU. It has letters, digits and escapes only, so no string syntax can misread it. */
export function literalPattern(text: string): string {
  return text.replace(/[^A-Za-z0-9]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16)
    return code.length > 4 ? `\\x{${code}}` : `\\u${code.padStart(4, '0')}`
  })
}

function ownQueryOf(target: Target, rules: LocatorRules): Pick<Query, 'strategy' | 'value' | 'name'> | undefined {
  const { strategy, value: written } = readNativeSelector(target)
  const { values, roleName } = target
  const value = fillHoles(written, values)
  switch (strategy) {
    case 'id':
    case 'testId':
    case 'accessibility':
    case 'text':
    case 'contains':
    case 'words':
    case 'label':
    case 'class':
      return { strategy, value }
    case 'toast':
      return { strategy: 'words', value }
    case 'role':
      return rules.roles.includes(value)
        ? { strategy, value, name: roleName && fillHoles(roleName, values) }
        : undefined
    case 'xpath':
      return { strategy, value: fillSelector(written, values, xpathDialect) }
  }
  const language = rules.languages?.[strategy]
  return (
    language && { strategy: 'driver', name: language.using, value: fillSelector(written, values, language.dialect) }
  )
}

/** A plain `#name` is an id on a phone too, as Appium's drivers read it. */
function readNativeSelector(target: Target): ReturnType<typeof readSelector> {
  const reading = readSelector(target)
  if (target.strategy !== 'selector') return reading
  if (reading.strategy === 'css' && /^#[\w-]+$/.test(reading.value))
    return { strategy: 'id', value: reading.value.slice(1) }
  return reading.among ? { strategy: 'css', value: target.value } : reading
}
