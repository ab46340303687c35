// Sets a scenario's results on a run's profiles beside each other, step by step.
import type { RunHeading, RunView, ScenarioView, StepView } from '../../running/protocol'

/** One for each profile of the run. A profile has none where the scenario's tags leave it out. */
export type OnEach<Part> = readonly (Part | undefined)[]

export function profilesOf({ profile, alsoOn = [] }: RunHeading): string[] {
  return [profile, ...alsoOn]
}

export function scenariosOf(run: RunView): OnEach<ScenarioView>[] {
  const profiles = profilesOf(run)
  if (profiles.length === 1) return run.scenarios.map((scenario) => [scenario])
  const byPlace = new Map<string, (ScenarioView | undefined)[]>()
  for (const scenario of run.scenarios) {
    const place = `${scenario.file}:${scenario.line}`
    const onEach = byPlace.get(place) ?? profiles.map(() => undefined)
    onEach[profiles.indexOf(scenario.profile ?? '')] = scenario
    byPlace.set(place, onEach)
  }
  return [...byPlace.values()]
}

/** A hook that went wrong on one profile has a row of its own. */
export function stepsOf(scenarios: OnEach<ScenarioView>): OnEach<StepView>[] {
  const rows: (StepView | undefined)[][] = []
  for (const [column, scenario] of scenarios.entries()) {
    let last = -1
    for (const step of scenario?.steps ?? []) {
      const known = rows.findIndex((row, at) => at > last && step.line && firstOf(row).line === step.line)
      last = known === -1 ? last + 1 : known
      if (known === -1)
        rows.splice(
          last,
          0,
          scenarios.map(() => undefined),
        )
      ;(rows[last] ?? [])[column] = step
    }
  }
  return rows
}

export function firstOf<Part>(parts: OnEach<Part>): Part {
  return parts.find(Boolean) as Part
}

export function wentWrong(part?: ScenarioView | StepView): boolean {
  return part?.status === 'failed' || part?.status === 'broken'
}
