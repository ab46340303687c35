// Gives each scenario, row and profile an id that stays the same wherever it moves in its file.
import type { GherkinDocument } from '@cucumber/messages'
import type { ScenarioRun } from '../../check/subject'
import { digest } from '../../report/causes'

export function identityOf({ feature: { document }, pickle, profile }: ScenarioRun): string {
  if (!known.has(document)) known.set(document, nodesOf(document))
  const { rule, example, namesake } = known.get(document)?.get(original(pickle.astNodeIds.at(-1) ?? '')) as Node
  return digest(`${JSON.stringify([pickle.uri, rule, pickle.name, example, profile.name])}${namesake || ''}`, 32)
}

interface Node {
  readonly rule?: string
  readonly example: readonly (readonly string[])[]
  /** How many with the same name and values stand above it, whether they are selected or not. */
  readonly namesake: number
}

const known = new WeakMap<GherkinDocument, ReadonlyMap<string, Node>>()

function nodesOf({ feature }: GherkinDocument): Map<string, Node> {
  const nodes = new Map<string, Node>()
  const counts = new Map<string, number>()
  for (const { rule, ...outer } of feature?.children ?? []) {
    for (const { id, name, examples } of (rule?.children ?? [outer]).flatMap(({ scenario }) => scenario ?? [])) {
      const add = (node: string, example: Node['example']): void => {
        if (nodes.has(original(node))) return
        const key = JSON.stringify([rule?.name, name, example])
        const namesake = counts.get(key) ?? 0
        counts.set(key, namesake + 1)
        nodes.set(original(node), { rule: rule?.name, example, namesake })
      }
      if (examples.length === 0) add(id, [])
      for (const { tableHeader, tableBody } of examples)
        for (const row of tableBody)
          add(
            row.id,
            row.cells.map(({ value }, column) => [tableHeader?.cells[column]?.value ?? '', value]),
          )
    }
  }
  return nodes
}

/** Without the mark of a repetition. */
function original(id: string): string {
  return id.replace(/~\d+$/, '')
}
