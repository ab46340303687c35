// Judges a result by the scenario's earlier ones. A run that did not include the scenario says nothing about it.
import type { History, PastResult } from './model'

export interface Standing {
  readonly mark: 'new' | 'known' | 'flaky'
  /** When it began to fail in this way, if that was in an earlier run. */
  readonly since?: number
}

export function standingOf(
  history: History,
  id: string,
  status: PastResult['status'],
  signatures: readonly string[],
): Standing {
  if (status === 'flaky') return { mark: 'flaky' }
  const past = status === 'broken' ? resultsOf(history, id) : verdictsOf(history, id)
  const isSame = (result?: PastResult): boolean =>
    result?.status === status && signatures.includes(result.signature ?? '')
  const since = isSame(past[0]) ? (past[0]?.since ?? past[0]?.at) : undefined
  const recoveries = past.filter((result, index) => isSame(result) && past[index - 1]?.status === 'passed')
  const flaked = past.some((result) => result.status === 'flaky' && signatures.includes(result.signature ?? ''))
  // One recovery is a fix, and what has failed three times running is no longer a matter of luck.
  const settled = isSame(past[0]) && isSame(past[1])
  if (status === 'failed' && !settled && (flaked || recoveries.length > 1)) return { mark: 'flaky', since }
  return since === undefined ? { mark: 'new' } : { mark: 'known', since }
}

export function failedLastTime(history: History, id: string): boolean {
  return verdictsOf(history, id)[0]?.status === 'failed'
}

/** The scenarios whose last run failed or gave no verdict, each with its profile. */
export function lastFailures({ scenarios }: History): Map<string, string> {
  const failing = Object.entries(scenarios).filter(([, { results }]) => results[0]?.since !== undefined)
  return new Map(failing.map(([id, { profile }]) => [id, profile]))
}

export function resultsOf({ scenarios }: History, id: string): readonly PastResult[] {
  return (Object.hasOwn(scenarios, id) && scenarios[id]?.results) || []
}

function verdictsOf(history: History, id: string): PastResult[] {
  return resultsOf(history, id).filter(({ status }) => status !== 'broken')
}
