// Where a pickle stands in its feature file, and what to call it.
import type { GherkinDocument, Pickle, PickleStep, Scenario } from '@cucumber/messages'
import type { Placement } from '../suite/run-id'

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
  /** The same from run to run wherever the scenario moves in its file, and different for any two that share a name. */
  readonly identity: string
}

interface Place {
  readonly feature: string
  readonly rule?: string
  readonly scenario: Scenario
}

export class Outlines {
  private readonly places = new Map<string, Place>()
  private readonly keywords = new Map<string, string>()
  private readonly namesakes = new Map<string, Set<number>>()

  add({ feature }: GherkinDocument): void {
    for (const outer of feature?.children ?? []) {
      for (const { background, scenario } of outer.rule?.children ?? [outer]) {
        for (const { id, keyword } of (background ?? scenario)?.steps ?? []) this.keywords.set(id, keyword)
        if (scenario) this.places.set(scenario.id, { feature: feature?.name ?? '', rule: outer.rule?.name, scenario })
      }
    }
  }

  keywordOf({ astNodeIds: [id = ''] }: PickleStep): string {
    return this.keywords.get(id) ?? ''
  }

  of({ astNodeIds: [scenarioId = '', rowId], name, uri, tags }: Pickle, { profile }: Placement): Outline {
    const { feature, rule, scenario } = this.places.get(scenarioId) as Place
    const table = scenario.examples.find(({ tableBody }) => tableBody.some(({ id }) => id === rowId))
    const row = table?.tableBody.find(({ id }) => id === rowId)
    const example =
      row?.cells.map(({ value }, column) => [table?.tableHeader?.cells[column]?.value ?? '', value] as const) ?? []
    const { line } = (row ?? scenario).location
    const title =
      row && scenario.name.startsWith(name) ? `${name} [${example.map(([, value]) => value).join(', ')}]` : name
    const key = JSON.stringify([uri, rule, name, example, profile])
    const lines = (this.namesakes.get(key) ?? new Set<number>()).add(line)
    this.namesakes.set(key, lines)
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
      identity: `${key}${[...lines].indexOf(line) || ''}`,
    }
  }
}
