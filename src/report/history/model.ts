// What the history holds, how a run is added to it, and how it stays small.

export const historyVersion = 1

export interface History {
  readonly version: typeof historyVersion
  /** Newest first, as are each scenario's results. */
  readonly runs: readonly PastRun[]
  readonly scenarios: Readonly<Record<string, PastScenario>>
}

export interface PastRun {
  readonly id: string
  /** The runs that were merged into it, or its own id alone. */
  readonly parts: readonly string[]
  /** Counts the runs of this history, from 1. */
  readonly number: number
  /** In milliseconds since 1970, as are all times here. */
  readonly at: number
  readonly duration: number
  readonly outcome: string
  /** The same for runs that asked for the same scenarios. */
  readonly selection: string
  readonly statuses: Readonly<Record<string, number>>
  readonly categories: Readonly<Record<string, number>>
  readonly retries: number
  readonly build?: { readonly number?: number; readonly url?: string }
}

export interface PastScenario {
  readonly profile: string
  readonly results: readonly PastResult[]
}

export interface PastResult {
  readonly run: string
  /** When its run started. */
  readonly at: number
  /** `flaky` both failed and passed within the run. */
  readonly status: 'passed' | 'failed' | 'broken' | 'flaky'
  readonly duration: number
  readonly cause?: string
  /** The same for two failures of one kind at one step. */
  readonly signature?: string
  /** When it began to fail in this way, which may be longer ago than the results that are kept. */
  readonly since?: number
}

export const emptyHistory: History = { version: historyVersion, runs: [], scenarios: {} }

export type RunIdentity = Pick<PastRun, 'id' | 'parts' | 'at'>

/** The history as it was before this run, whether or not the run has been added since. */
export function before(history: History, run: RunIdentity): History {
  const own = overlapping(history, run)
  if (own.size === 0 && history.runs.every(({ at }) => at <= run.at)) return history
  return filtered(history, (id, at) => !own.has(id) && at <= run.at)
}

/** A run that is there already changes nothing, and a merged run takes the place of its parts. */
export function withRun(
  history: History,
  run: Omit<PastRun, 'number'>,
  results: ReadonlyMap<string, { readonly profile: string; readonly result: PastResult }>,
): History {
  if (history.runs.some(({ parts }) => run.parts.every((part) => parts.includes(part)))) return history
  const replaced = overlapping(history, run)
  const rest = replaced.size > 0 ? filtered(history, (id) => !replaced.has(id)) : history
  const scenarios = new Map(Object.entries(rest.scenarios))
  for (const [id, { profile, result }] of results) {
    const all = newestFirst([result, ...(scenarios.get(id)?.results ?? [])])
    scenarios.set(id, { profile, results: all.slice(0, most.results) })
  }
  const lastRan = ([, { results: own }]: [string, PastScenario]): number => own[0]?.at ?? 0
  const recent = [...scenarios].filter((each) => lastRan(each) > run.at - most.age)
  const number = Math.max(0, ...rest.runs.map((each) => each.number)) + 1
  return {
    version: historyVersion,
    runs: newestFirst([{ ...run, number }, ...rest.runs]).slice(0, most.runs),
    scenarios: Object.fromEntries(recent.sort((one, other) => lastRan(other) - lastRan(one)).slice(0, most.scenarios)),
  }
}

const most = { runs: 100, results: 10, scenarios: 20_000, age: 90 * 24 * 3_600_000 }

function overlapping({ runs }: History, { id, parts }: RunIdentity): Set<string> {
  const same = runs.filter((run) => run.id === id || run.parts.some((part) => parts.includes(part)))
  return new Set(same.map((run) => run.id))
}

function filtered({ runs, scenarios }: History, keep: (run: string, at: number) => boolean): History {
  const entries = Object.entries(scenarios).map(([id, { profile, results }]): [string, PastScenario] => [
    id,
    { profile, results: results.filter(({ run, at }) => keep(run, at)) },
  ])
  return {
    version: historyVersion,
    runs: runs.filter(({ id, at }) => keep(id, at)),
    scenarios: Object.fromEntries(entries),
  }
}

function newestFirst<Item extends { readonly at: number }>(items: Item[]): Item[] {
  return items.sort((one, other) => other.at - one.at)
}
