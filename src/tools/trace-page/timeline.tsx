// The steps of a trace and what each did, as one list that the arrow keys move through.
import { useEffect, useRef } from 'preact/hooks'
import type { Entry } from '../../core/trace'
import { Duration, StatusIcon } from '../../studio/page/results/status'

export interface Row {
  readonly entry: Entry
  readonly depth: number
  /** The place of its step. */
  readonly step: number
}

export function rowsOf(steps: readonly Entry[]): Row[] {
  const rows = (entry: Entry, depth: number, step: number): Row[] => [
    { entry, depth, step },
    ...entry.entries.flatMap((inner) => rows(inner, depth + 1, step)),
  ]
  return steps.flatMap((entry, step) => rows(entry, 0, step))
}

export function Timeline({ rows, chosen, onChoose }: { rows: Row[]; chosen: number; onChoose(place: number): void }) {
  const list = useRef<HTMLUListElement>(null)
  useEffect(() => list.current?.focus(), [])
  useEffect(() => void list.current?.children[chosen]?.scrollIntoView({ block: 'nearest' }), [chosen])
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = { ArrowUp: chosen - 1, ArrowDown: chosen + 1, Home: 0, End: rows.length - 1 }[event.key]
    if (next === undefined) return
    event.preventDefault()
    if (rows[next]) onChoose(next)
  }
  return (
    <ul
      ref={list}
      class="timeline"
      role="listbox"
      aria-label="Steps"
      aria-activedescendant={`row-${chosen}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {rows.map(({ entry, depth }, place) => (
        <li
          key={place}
          id={`row-${place}`}
          class={depth > 0 ? 'row inner' : 'row'}
          role="option"
          aria-selected={place === chosen}
          style={{ paddingLeft: `${8 + 14 * depth}px` }}
          onClick={() => onChoose(place)}
        >
          <StatusIcon status={entry.status} />
          <span class="name">{entry.name}</span>
          <Duration of={entry.status === 'skipped' ? undefined : entry.duration} />
        </li>
      ))}
    </ul>
  )
}
