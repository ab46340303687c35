// Verifies that a step of the suite's own has one definition, whose function takes what the step gives.
import type { StepArgument } from '../page/context'
import type { StepDefinition } from '../steps/definitions'
import { SuiteError } from '../core/mistake'

export function soleDefinition(matches: readonly StepDefinition[], argument: StepArgument | undefined): StepDefinition {
  const [definition, other] = matches
  if (!definition || other) {
    const list = matches.map(({ pattern, uri, line }) => `\n  ${uri}:${line}   ${String(pattern)}`).join('')
    throw new SuiteError({
      cause: `${matches.length} step definitions match this step:${list}`,
      remedy: 'Narrow their patterns, or remove all but one.',
    })
  }
  const count = definition.values + [argument?.table, argument?.docString].filter(Boolean).length
  const length = definition.parameters
  // One more is Cucumber's callback, which an async function cannot have.
  const takesCallback = length === count + 1 && !definition.isAsync
  if (length !== count && !takesCallback) {
    const cause = `This step gives ${count} value${count === 1 ? '' : 's'}, and the function at ${definition.uri}:${definition.line} takes ${length}.`
    throw new SuiteError({
      cause,
      remedy: 'Give the function one parameter for each group of its pattern, and one for a table or doc string.',
    })
  }
  return definition
}
