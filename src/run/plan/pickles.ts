// Compiles a feature into pickles that know where their steps were written.
import { compile } from '@cucumber/gherkin'
import type { Pickle, PickleStep, Step, TableRow, Tag } from '@cucumber/messages'
import type { Definitions } from '../../steps/definitions'
import { positionIn } from '../../suite/features/read'
import type { Feature, Position } from '../../suite/model'

export interface Compiled {
  readonly pickle: Pickle
  readonly steps: readonly Position[]
}

export function compileFeature(feature: Feature, definitions: Definitions, newId: () => string): Compiled[] {
  const steps = new Map<string, Step>()
  const rows = new Map<string, readonly [TableRow | undefined, TableRow]>()
  for (const outer of feature.document.feature?.children ?? []) {
    for (const { background, scenario } of outer.rule?.children ?? [outer]) {
      for (const step of (background ?? scenario)?.steps ?? []) steps.set(step.id, step)
      for (const { tableHeader, tableBody } of scenario?.examples ?? [])
        for (const row of tableBody) rows.set(row.id, [tableHeader, row])
    }
  }

  /** A cell such as `5" phone` would end the quotes that the outline puts it in. */
  const withQuotesEscaped = (step: PickleStep): PickleStep => {
    const [stepId = '', rowId = ''] = step.astNodeIds
    const [header, row] = rows.get(rowId) ?? []
    if (!row?.cells.some(({ value }) => value.includes('"')) || definitions.isStep(step.text)) return step
    const cell = (hole: string, name: string): string =>
      row.cells[header?.cells.findIndex(({ value }) => value === name) ?? -1]?.value.replace(/(?<!\\)"/g, '\\"') ?? hole
    const text = steps.get(stepId)?.text.replace(/<([^<>]+)>/g, cell) ?? step.text
    return definitions.isStep(text) ? { ...step, text } : step
  }

  return compile(feature.document, feature.file, newId).map((pickle) => ({
    pickle: { ...pickle, steps: pickle.steps.map(withQuotesEscaped) },
    steps: pickle.steps.map(({ astNodeIds: [id = ''] }) => positionIn(feature, (steps.get(id) as Step).location)),
  }))
}

/** By scenario, enough of a pickle to be selected: one for each table of examples, even if that has no rows. */
export function sketchesOf({ document: { feature }, file }: Feature): Map<string, Pickle[]> {
  const sketches = new Map<string, Pickle[]>()
  for (const { rule, ...outer } of feature?.children ?? []) {
    for (const { id, name, tags, examples } of (rule?.children ?? [outer]).flatMap(({ scenario }) => scenario ?? [])) {
      const inherited = [...(feature?.tags ?? []), ...(rule?.tags ?? []), ...tags]
      const sketch = (own: readonly Tag[]): Pickle => ({
        ...{ id, name, uri: file, language: '', steps: [], astNodeIds: [id] },
        tags: [...inherited, ...own].map((tag) => ({ name: tag.name, astNodeId: tag.id })),
      })
      sketches.set(id, examples.length > 0 ? examples.map((table) => sketch(table.tags)) : [sketch([])])
    }
  }
  return sketches
}
