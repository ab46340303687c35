// The words for a locator that cannot work on a phone.
import type { Target } from '../../suite/locators/references'
import { didYouMean } from '../../core/spelling'
import type { Problem } from '../device'
import { readSelector } from '../selectors/plain'
import type { Query } from './node'

export interface Rules {
  /** As the YAML key, and as people write it. */
  readonly key: string
  readonly name: string
  readonly roles: readonly string[]
  readonly ownStrategies: string
  /** A syntax check for each kind of query that the user writes by hand. */
  readonly syntax: Readonly<Partial<Record<Target['strategy'] | 'name', (selector: string) => string | undefined>>>
}

export function nativeLocatorProblem(target: Target, query: Query | undefined, rules: Rules): Problem | undefined {
  const { strategy, value } = readNativeSelector(target)
  if (target.frame)
    return { cause: `${rules.name} apps have no frames.`, remedy: 'Put "frame:" under the "web:" locator alone.' }
  const narrowing = target.holds?.strategy ?? target.neighbours?.[0]?.side
  if (narrowing)
    return { cause: `${rules.name} takes no "${narrowing}" beside a strategy.`, remedy: 'Use "within" or "index".' }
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
  const cause = rules.syntax[strategy]?.(query.value)
  return cause === undefined ? undefined : { cause, remedy: 'Correct the selector.' }
}

/** A plain `#name` is an id on a phone too, as Appium's drivers read it. */
export function readNativeSelector(target: Target): ReturnType<typeof readSelector> {
  const reading = readSelector(target)
  if (target.strategy !== 'selector') return reading
  if (reading.strategy === 'css' && /^#[\w-]+$/.test(reading.value))
    return { strategy: 'id', value: reading.value.slice(1) }
  return reading.among ? { strategy: 'css', value: target.value } : reading
}
