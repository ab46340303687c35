// Runs the steps that stand in YAML: those of a method, and of a `dismiss:` list.
import type { Scene } from '../page/scene'
import { StepFailure } from '../platform/device'
import type { Definitions, StepDefinition } from '../steps/definitions'
import { fillParameters, matchPhrase, runPhrase, withValues } from '../steps/phrases'
import { SuiteError } from '../suite/mistake'
import type { Written } from '../suite/model'

export async function runInnerStep(
  definitions: Definitions,
  world: unknown,
  scene: Scene,
  { value, at }: Written,
  values: Readonly<Record<string, string>>,
): Promise<void> {
  const text = fillParameters(value, values)
  const own = definitions.ownMatches(text)
  const builtIn = matchPhrase(value)
  try {
    if (own.length === 1) return await runOwn(own[0] as StepDefinition, world, text)
    if (own.length === 0 && builtIn) return await runPhrase(builtIn.phrase, withValues(builtIn.given, values), scene)
  } catch (error) {
    // The line is shown with its holes open, since a value may be a password.
    throw error instanceof StepFailure
      ? new StepFailure(`${error.message}\nThe step was ${at.file}:${at.line}   ${value}`)
      : error
  }
  throw new SuiteError({
    at,
    cause: `${own.length || 'No'} step definitions match this step.`,
    remedy: 'Run "trellis check".',
  })
}

async function runOwn({ expression, unwrappedCode }: StepDefinition, world: unknown, text: string): Promise<void> {
  const args = await Promise.all(expression.match(text)?.map((argument) => argument.getValue(world)) ?? [])
  const code = unwrappedCode as (...values: unknown[]) => unknown
  const result = await (code.length > args.length
    ? new Promise((resolve, reject) =>
        code.call(world, ...args, (error: unknown, value: unknown) =>
          error ? reject(error as Error) : resolve(value),
        ),
      )
    : code.apply(world, args))
  if (result === 'pending' || result === 'skipped')
    throw new StepFailure(`A step of a method is ${result}, so the method was not carried out.`)
}
