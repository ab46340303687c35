// Puts the longest scenarios first, so that a run does not end with one device at work and the others idle.
import { resultsOf } from '../../report/history/marks'
import type { History } from '../../report/history/model'
import type { Job } from './queue'

/** How long a scenario usually takes, by its id. Undefined if it has never come to a verdict. */
export function usualDuration(history: History, id: string): number | undefined {
  const durations = resultsOf(history, id).flatMap(({ status, duration }) => (status === 'broken' ? [] : duration))
  return median(durations.slice(0, 5))
}

/** Sorts these profiles' jobs among the places that they hold. `@serial` ones make one long chain, so they lead. */
export function longestFirst(
  jobs: readonly Job[],
  profiles: readonly string[],
  durationOf: (pickleId: string) => number | undefined,
): Job[] {
  const sorted = new Map(
    profiles.map((name) => {
      const own = jobs.filter(({ profile }) => profile === name)
      const known = new Map(own.map((job) => [job, durationOf(job.pickle.id)]))
      const usual = median([...known.values()].filter((each) => each !== undefined)) ?? 0
      const length = (job: Job): number => known.get(job) ?? usual
      own.sort((one, other) => Number(other.serial) - Number(one.serial) || length(other) - length(one))
      return [name, own.values()]
    }),
  )
  return jobs.map((job) => sorted.get(job.profile)?.next().value ?? job)
}

function median(numbers: number[]): number | undefined {
  return numbers.sort((one, other) => one - other)[numbers.length >> 1]
}
