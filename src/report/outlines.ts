// Where a pickle stands in its feature file, and what to call it.
import type { GherkinDocument, Pickle, PickleStep, Scenario, Step } from '@cucumber/messages'
import { conceal } from '../secrets/secrets'

export interface Outline {
  /** The scenario's name, and for a row of examples its values, where the name does not hold them already. */
  readonly title: string
  readonly feature: string
  readonly rule?: string
  readonly description: string
  readonly file: string
  readonly line: number
  readonly tags: readonly string[]
  /** The columns of its row of examples. */
  readonly example: readonly (readonly [string, string])[]
  /** From 1, under `--repeat`. */
  readonly repetition?: number
}

export function titleOf({ title, repetition }: Pick<Outline, 'title' | 'repetition'>): string {
  return repetition ? `${title} #${repetition}` : title
}

interface ScenarioNode {
  readonly feature: string
  readonly rule?: string
  readonly scenario: Scenario
}

export class Outlines {
  private readonly places = new Map<string, ScenarioNode>()
  private readonly steps = new Map<string, Step>()

  add({ feature }: GherkinDocument): void {
    for (const outer of feature?.children ?? []) {
      for (const { background, scenario } of outer.rule?.children ?? [outer]) {
        for (const step of (background ?? scenario)?.steps ?? []) this.steps.set(step.id, step)
        if (scenario) this.places.set(scenario.id, { feature: feature?.name ?? '', rule: outer.rule?.name, scenario })
      }
    }
  }

  written({ astNodeIds: [id = ''] }: PickleStep): Step | undefined {
    return this.steps.get(id)
  }

  of({ astNodeIds: [scenarioId = '', rowId], id: pickleId, name, uri, tags }: Pickle): Outline {
    const { feature, rule, scenario } = this.places.get(scenarioId) as ScenarioNode
    const table = scenario.examples.find(({ tableBody }) => tableBody.some(({ id }) => id === rowId))
    const row = table?.tableBody.find(({ id }) => id === rowId)
    const example =
      row?.cells.map(({ value }, column) => [table?.tableHeader?.cells[column]?.value ?? '', value] as const) ?? []
    const { line } = (row ?? scenario).location
    const values = example.map(([, value]) => conceal(value)).join(', ')
    const title = row && scenario.name.startsWith(name) ? `${name} [${values}]` : name
    const description = scenario.description.replace(/^[ \t]+/gm, '')
    return {
      title: title.trim() || `${uri}:${line}`,
      feature,
      rule,
      description,
      file: uri,
      line,
      tags: tags.map((tag) => tag.name),
      example,
      repetition: Number(/^[^/]*~(\d+)/.exec(pickleId)?.[1]) || undefined,
    }
  }
}
