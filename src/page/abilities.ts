// Reaches what only some platforms can do. What a platform lacks is a failure, and never nothing.
import type { Ability, DeviceAbilities, Keystroke } from '../platform/abilities'
import type { Problem } from '../platform/device'
import { StepFailure } from '../core/failure'
import { abilityProblem, keyProblem } from '../platform/support'
import type { ScenarioContext } from './context'

export type {
  Ability,
  AppState,
  Direction,
  Keystroke,
  Orientation,
  Place,
  Stroke,
  TableContent,
} from '../platform/abilities'

/** Calls one of the device's abilities. */
export function use<Name extends keyof DeviceAbilities>(
  context: ScenarioContext,
  name: Name,
  ...args: Parameters<DeviceAbilities[Name]>
): ReturnType<DeviceAbilities[Name]> {
  requireAbility(context, name)
  const { abilities } = context.device
  const ability = abilities?.[name] as ((...given: unknown[]) => ReturnType<DeviceAbilities[Name]>) | undefined
  if (!ability) throw new StepFailure(`This session cannot do that (${name}).`)
  return ability.apply(abilities, args)
}

export function requireAbility({ profile }: ScenarioContext, name: Ability): void {
  refuse(abilityProblem(name, profile))
}

export function requireKey({ profile }: ScenarioContext, keystroke: Keystroke): void {
  refuse(keyProblem(keystroke, profile))
}

function refuse(problem: Problem | undefined): void {
  if (problem) throw new StepFailure(`${problem.cause}\n${problem.remedy}`)
}
