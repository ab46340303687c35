// Says a plan in Cucumber's terms: documents that hold each scenario once for each of its profiles, and their pickles.
import type { IFilterablePickle } from '@cucumber/cucumber/api'
import type { Envelope, FeatureChild, GherkinDocument, Pickle, Scenario, SourceMediaType } from '@cucumber/messages'
import type { ScenarioRun } from '../../check/subject'
import type { Feature, Profile } from '../../suite/model'
import { placedId, tagsOn } from '../../core/run-id'

export interface SourcedRun extends IFilterablePickle {
  readonly run: ScenarioRun
}

export interface Sources {
  readonly envelopes: Envelope[]
  readonly pickles: readonly SourcedRun[]
}

/** Formatters key results by the nodes of a document, so each profile needs nodes of its own to have results of its own. */
export function sourcesOf(runs: readonly ScenarioRun[]): Sources {
  const several = new Set(runs.map(({ profile }) => profile)).size > 1
  const envelopes: Envelope[] = []
  const pickles: SourcedRun[] = []
  for (const [feature, own] of grouped(runs, (run) => run.feature)) {
    const copied = new Set<string>()
    const gherkinDocument = documentOf(feature, own, several, copied)
    const mediaType = `text/x.cucumber.gherkin+${/\.md$/i.test(feature.file) ? 'markdown' : 'plain'}` as SourceMediaType
    envelopes.push({ source: { uri: feature.file, data: feature.source, mediaType } }, { gherkinDocument })
    for (const run of own) {
      const pickle = pickleOf(run, copied)
      envelopes.push({ pickle })
      pickles.push({ run, gherkinDocument, pickle, location: pickle.location ?? { line: run.steps[0]?.line ?? 1 } })
    }
  }
  return { envelopes, pickles }
}

function idOn(id: string, { platform, name }: Profile): string {
  return placedId(id, { platform, profile: name })
}

function documentOf(
  { document }: Feature,
  runs: readonly ScenarioRun[],
  several: boolean,
  copied: Set<string>,
): GherkinDocument {
  const byScenario = grouped(runs, ({ pickle }) => pickle.astNodeIds[0])
  const copies = (scenario: Scenario): FeatureChild[] =>
    [...grouped(byScenario.get(scenario.id) ?? [], ({ profile }) => profile)].map(([profile, own]) => {
      const rows = new Set(own.map(({ pickle }) => pickle.astNodeIds[1]))
      const examples = scenario.examples
        .map((table) => ({
          ...table,
          tags: tagsOn(table.tags, profile.platform),
          tableBody: table.tableBody.filter(({ id }) => rows.has(id)),
        }))
        .filter(({ tableBody }) => tableBody.length > 0)
      const name = several ? `${scenario.name} (${profile.name})` : scenario.name
      const copy = { ...scenario, name, examples, tags: tagsOn(scenario.tags, profile.platform) }
      const renew = (key: string, value: unknown): unknown =>
        key === 'id' && typeof value === 'string' ? (copied.add(value), idOn(value, profile)) : value
      return { scenario: JSON.parse(JSON.stringify(copy, renew)) as Scenario }
    })
  const expand = (children: readonly FeatureChild[]): FeatureChild[] =>
    children.flatMap((child) => {
      if (!child.rule) return child.scenario ? copies(child.scenario) : [child]
      const inner = expand(child.rule.children)
      return inner.some(({ scenario }) => scenario) ? [{ rule: { ...child.rule, children: inner } }] : []
    })
  return {
    ...document,
    feature: document.feature && { ...document.feature, children: expand(document.feature.children) },
  }
}

function pickleOf({ pickle, profile }: ScenarioRun, copied: ReadonlySet<string>): Pickle {
  const node = (id: string): string => (copied.has(id) ? idOn(id, profile) : id)
  return {
    ...pickle,
    id: idOn(pickle.id, profile),
    astNodeIds: pickle.astNodeIds.map(node),
    tags: tagsOn(pickle.tags, profile.platform).map((tag) => ({ ...tag, astNodeId: node(tag.astNodeId) })),
    steps: pickle.steps.map((step) => ({ ...step, id: idOn(step.id, profile), astNodeIds: step.astNodeIds.map(node) })),
  }
}

function grouped<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}
