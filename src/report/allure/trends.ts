// Says the history in the files from which Allure draws its trends and each test's past.
import { createHash } from 'node:crypto'
import { resultsOf } from '../history/marks'
import type { History, PastResult, PastRun } from '../history/model'
import type { Outcome } from '../record'

/** By the file's name in the `history` folder of the results. */
export function trendFiles(past: History, outcomes: readonly Outcome[]): Record<string, unknown> {
  const runs = past.runs.filter((run) => totalOf(run) > 0)
  const trend = (data: (run: PastRun) => object): object[] =>
    runs.map((run) => ({ buildOrder: run.build?.number ?? run.number, reportUrl: run.build?.url, data: data(run) }))
  return {
    'history.json': Object.fromEntries(outcomes.map((each) => [keyOf(each), pastOf(resultsOf(past, each.id))])),
    'history-trend.json': trend((run) => ({ ...run.statuses, total: totalOf(run) })),
    'duration-trend.json': trend(({ duration }) => ({ duration })),
    'categories-trend.json': trend(({ categories }) => categories),
    'retry-trend.json': trend((run) => ({ run: totalOf(run), retry: run.retries })),
  }
}

function totalOf({ statuses }: PastRun): number {
  return Object.values(statuses).reduce((sum, count) => sum + count, 0)
}

/** Allure's "retry hash": of the test case's id, and of the parameters that are not excluded. */
function keyOf({ id, platform }: Outcome): string {
  return [id, `platform:${platform}`].map((text) => createHash('md5').update(text).digest('hex')).join('.')
}

function pastOf(results: readonly PastResult[]): object {
  const statistic = { passed: 0, failed: 0, broken: 0, total: results.length }
  const items = results.map(({ run, at, status: kept, duration, cause, since }) => {
    const status = kept !== 'flaky' ? kept : since === undefined ? 'passed' : 'failed'
    statistic[status]++
    const statusDetails = kept === 'flaky' ? `Flaky: ${cause}` : cause
    return { uid: run, status, statusDetails, time: { start: at, stop: at + duration, duration } }
  })
  return { statistic, items }
}
