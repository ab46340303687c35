// What the queue needs to know of a run's profiles: their seats, and whether their order is free to change.
import type { History } from '../../history/model'
import type { LabAccess } from '../../session/lab'
import type { Seating } from '../seats'
import type { DispatchOptions } from './dispatcher'
import { longestFirst, usualDuration } from './order'

/** Without `timings` the order stays as it is. */
export function rulesOf(
  { seats, workers }: Seating,
  lab: LabAccess,
  timings?: { readonly history: History; idOf(pickleId: string): string },
): Pick<DispatchOptions, 'seatsOf' | 'hasSeveral' | 'keepsState' | 'order' | 'onDone'> {
  const profiles = new Map([...seats].map(([{ name, reset }, count]) => [name, { count, reset }]))
  const keepsState = (name: string): boolean => profiles.get(name)?.reset !== 'scenario'
  const hasSeveral = (name: string): boolean => (profiles.get(name)?.count ?? 1) > 1
  const sortable = [...profiles.keys()].filter((name) => hasSeveral(name) && !keepsState(name))
  return {
    keepsState,
    hasSeveral,
    // With no seat left, one scenario still goes to ask for one, and learns why there is none.
    seatsOf: (name) => Math.min(profiles.get(name)?.count ?? 1, lab.capacity(name)) || 1,
    order: (jobs) =>
      timings && workers > 1
        ? longestFirst(jobs, sortable, (id) => usualDuration(timings.history, timings.idOf(id)))
        : jobs,
    onDone: (name) => lab.finish?.(name),
  }
}
