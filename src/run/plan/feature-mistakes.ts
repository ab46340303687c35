// Which scenarios a mistake in a feature file is a mistake of.
import type { Scenario } from '@cucumber/messages'
import type { ScenarioRun } from '../../check/subject'
import { asFailureText, type Mistake } from '../../core/mistake'
import { partsOf } from '../../suite/features/rules'
import type { Feature } from '../../suite/model'

/** A mistake inside a scenario that is not to run is only a warning. */
export function ofSelected(
  mistakes: readonly Mistake[],
  features: readonly Feature[],
  leftOut: ReadonlySet<string>,
): Mistake[] {
  return mistakes.map((mistake) => {
    const feature = features.find(({ file }) => file === mistake.at?.file)
    const owner = feature && ownerOf(mistake, feature)
    return owner && leftOut.has(owner.id) ? { ...mistake, warning: true } : mistake
  })
}

/** For `--keep-going`: each run with its first mistake. One outside any scenario counts for its whole file. */
export function withMistakes(
  runs: readonly ScenarioRun[],
  written: readonly Mistake[],
  inSteps: ReadonlyMap<ScenarioRun, ScenarioRun['mistake']>,
): ScenarioRun[] {
  const errors = written.filter(({ warning }) => !warning)
  return runs.map((run) => {
    const { feature, pickle } = run
    const [scenario] = pickle.astNodeIds
    const own = errors.find(
      (each) => each.at?.file === feature.file && (ownerOf(each, feature)?.id ?? scenario) === scenario,
    )
    const mistake = own ? { message: asFailureText(own) } : inSteps.get(run)
    return mistake ? { ...run, mistake } : run
  })
}

/** A wrong tag, or a wrong line under tags, may be the very reason why a scenario is not selected, so it has no owner. */
function ownerOf({ at }: Mistake, feature: Feature): Scenario | undefined {
  const { scenarios, rules, backgrounds } = partsOf(feature)
  const line = at?.line ?? 0
  const above = [...scenarios, ...rules, ...backgrounds].filter(({ location }) => location.line <= line)
  const [owner] = above.sort((one, other) => other.location.line - one.location.line)
  if (!owner || !('examples' in owner)) return undefined
  const exampleTags = new Set(owner.examples.flatMap(({ tags }) => tags.map(({ location }) => location.line)))
  const isTags = (text: string, index: number): boolean =>
    /^\s*@/.test(text) && (index + 1 === line || !exampleTags.has(index + 1))
  return feature.lines.some((text, index) => index >= owner.location.line && index < line && isTags(text, index))
    ? undefined
    : owner
}
