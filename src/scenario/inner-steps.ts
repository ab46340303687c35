// Runs the steps that Cucumber does not: those of a method, of a `dismiss:` list, and the one after an "if" or "as".
import type { ScenarioContext, StepArgument } from '../page/context'
import { timed } from '../page/action-log'
import { StepFailure } from '../core/failure'
import type { Definitions, StepDefinition } from '../steps/definitions'
import { matchPhrase } from '../steps/phrases'
import { isCheck } from '../steps/built-in-step'
import { beforeOwnStep, runPhrase } from '../steps/resolving'
import { fillParameters, fillText, type Values } from '../suite/data'
import { SuiteError } from '../core/mistake'

/** One of the suite's own definitions, in the process that has loaded its code. */
export interface RunnableDefinition extends StepDefinition {
  readonly code: (...values: unknown[]) => unknown
  /** Null if the text does not match. */
  argumentsIn(text: string): readonly { getValue(world: unknown): unknown }[] | null
  /** A table as Cucumber's DataTable, and a doc string as its text. */
  valuesBelow(argument: StepArgument): readonly unknown[]
}

/** Whether a method's step is a built-in check of a state that lasts. */
export function isLastingCheck(definitions: Definitions, text: string, values: Values): boolean {
  const use = definitions.ownMatches(fillParameters(text, values)).length === 0 && matchPhrase(text)
  return use ? isCheck(use.phrase.step) : false
}

export async function runInnerStep(
  definitions: Definitions<RunnableDefinition>,
  world: object,
  context: ScenarioContext,
  { value, at, argument }: Parameters<ScenarioContext['runStep']>[0],
  values: Values,
): Promise<void> {
  const own = definitions.ownMatches(fillParameters(value, values))
  const builtIn = matchPhrase(value)
  try {
    if (own.length === 1)
      return await timed(value, () =>
        runOwn(own[0] as RunnableDefinition, world, fillText(value, values, context.memory), argument),
      )
    if (own.length === 0 && builtIn) return await timed(value, () => runPhrase(builtIn, context, values, argument))
  } catch (error) {
    // The line is shown with its holes open, since a value may be a password.
    throw error instanceof StepFailure && at
      ? error.reworded(`${error.message}\nThe step was ${at.file}:${at.line}   ${value}`)
      : error
  }
  throw new SuiteError({
    at,
    cause: `${own.length || 'No'} step definitions match this step.`,
    remedy: 'Run "trellis check".',
  })
}

async function runOwn(
  { argumentsIn, valuesBelow, code }: RunnableDefinition,
  world: object,
  text: string,
  argument?: StepArgument,
): Promise<void> {
  const found = argumentsIn(text)
  if (!found)
    throw new StepFailure('With its data filled in, the step no longer fits the pattern of its definition.', {
      code: 'misuse',
    })
  const below = valuesBelow(beforeOwnStep(world, text, argument))
  const args = [...(await Promise.all(found.map((each) => each.getValue(world)))), ...below]
  const result = await (code.length > args.length
    ? new Promise((resolve, reject) =>
        code.call(world, ...args, (error: unknown, value: unknown) =>
          error ? reject(error as Error) : resolve(value),
        ),
      )
    : code.apply(world, args))
  if (result === 'pending' || result === 'skipped')
    throw new StepFailure(`A step of a method is ${result}, so the method was not carried out.`, { code: 'pending' })
}
