// `--repeat`: a plan with each scenario several times over. Each copy's ids end in `~` and its number.
import type { FeatureChild, Scenario } from '@cucumber/messages'
import type { ScenarioRun } from '../../check/subject'
import type { Feature } from '../../suite/model'

export function repeated(runs: readonly ScenarioRun[], times: number): readonly ScenarioRun[] {
  if (times === 1) return runs
  const numbers = Array.from({ length: times }, (_, index) => index + 1)
  const copied = new Set<string>()
  // Formatters key results by the nodes of a document, so each repetition needs nodes of its own.
  const copyOf = (scenario: Scenario, number: number): FeatureChild => {
    const renew = (key: string, value: unknown): unknown =>
      key === 'id' && typeof value === 'string' ? (copied.add(value), `${value}~${number}`) : value
    return { scenario: JSON.parse(JSON.stringify(scenario, renew)) as Scenario }
  }
  const selected = new Set(runs.map(({ pickle }) => pickle.astNodeIds[0]))
  const expand = (children: readonly FeatureChild[]): FeatureChild[] =>
    children.flatMap((child) => {
      const { rule, scenario } = child
      if (rule) return [{ rule: { ...rule, children: expand(rule.children) } }]
      return scenario && selected.has(scenario.id) ? numbers.map((number) => copyOf(scenario, number)) : [child]
    })
  const features = new Map<Feature, Feature>()
  for (const feature of new Set(runs.map((run) => run.feature))) {
    const { document } = feature
    const expanded = document.feature && { ...document.feature, children: expand(document.feature.children) }
    features.set(feature, { ...feature, document: { ...document, feature: expanded } })
  }

  return runs.flatMap(({ pickle, ...run }) =>
    numbers.map((number) => {
      const node = (id: string): string => (copied.has(id) ? `${id}~${number}` : id)
      const steps = pickle.steps.map((step) => ({
        ...step,
        id: `${step.id}~${number}`,
        astNodeIds: step.astNodeIds.map(node),
      }))
      const tags = pickle.tags.map((tag) => ({ ...tag, astNodeId: node(tag.astNodeId) }))
      const copy = { ...pickle, id: `${pickle.id}~${number}`, astNodeIds: pickle.astNodeIds.map(node), steps, tags }
      return { ...run, feature: features.get(run.feature) as Feature, pickle: copy }
    }),
  )
}
