// Leaves out of a feature's text what a run did not select, since nothing says which of its values are secret.
import type { ScenarioRun } from '../../check/subject'
import type { Feature } from '../../suite/model'
import { sectionsOf } from './filters'

/** Each line keeps its number. */
export function withExcerpts(runs: readonly ScenarioRun[]): readonly ScenarioRun[] {
  const selected = new Set(runs.flatMap(({ pickle }) => pickle.astNodeIds))
  const features = new Set(runs.map(({ feature }) => feature))
  const excerpts = new Map([...features].map((feature) => [feature, excerptOf(feature, selected)]))
  return runs.map((run) => {
    const feature = excerpts.get(run.feature)
    return feature ? { ...run, feature } : run
  })
}

/** Undefined if all of it is selected. */
function excerptOf(feature: Feature, selected: ReadonlySet<string>): Feature | undefined {
  const { document, source } = feature
  const comments = new Set(document.comments.map(({ location }) => location.line))
  const starts = new Map<number, boolean>()
  for (const { start, ids } of sectionsOf(document)) {
    let top = start
    while (comments.has(top - 1)) top--
    // The repetitions of a scenario start on one line.
    starts.set(top, starts.get(top) === true || ids.some((id) => selected.has(id)))
  }
  if (![...starts.values()].includes(false)) return undefined
  let shown = true
  const lines = source.split('\n').map((line, index) => {
    shown = starts.get(index + 1) ?? shown
    return shown ? line : ''
  })
  const left = document.comments.filter(({ location }) => lines[location.line - 1])
  return { ...feature, source: lines.join('\n'), document: { ...document, comments: left } }
}
