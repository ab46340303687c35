// What the queue needs to know of a run's profiles: their slots, and whether their order is free to change.
import type { History } from '../../report/history/model'
import type { SessionPoolAccess } from '../../devices/session-pool'
import type { Allocation } from '../plan/allocation'
import type { DispatchOptions } from './dispatcher'
import { longestFirst, usualDuration } from './order'
import type { Job } from './queue'

/** Without `timings` the order stays as it is. */
export function rulesOf(
  { slots, workers }: Allocation,
  sessionPool: SessionPoolAccess,
  timings?: { readonly history: History; idOf(pickleId: string): string },
): Pick<DispatchOptions, 'slotsOf' | 'hasSeveral' | 'keepsState' | 'onDone'> & {
  order(jobs: readonly Job[]): readonly Job[]
} {
  const profiles = new Map([...slots].map(([{ name, reset }, count]) => [name, { count, reset }]))
  const keepsState = (name: string): boolean => profiles.get(name)?.reset !== 'scenario'
  const hasSeveral = (name: string): boolean => (profiles.get(name)?.count ?? 1) > 1
  const sortable = [...profiles.keys()].filter((name) => hasSeveral(name) && !keepsState(name))
  return {
    keepsState,
    hasSeveral,
    // With no slot left, one scenario still goes to ask for one, and learns why there is none.
    slotsOf: (name) => Math.min(profiles.get(name)?.count ?? 1, sessionPool.capacity(name)) || 1,
    order: (jobs) =>
      timings && workers > 1
        ? longestFirst(jobs, sortable, (id) => usualDuration(timings.history, timings.idOf(id)))
        : jobs,
    onDone: (name) => sessionPool.finish?.(name),
  }
}
