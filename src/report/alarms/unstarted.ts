// The summary of a run that never came to write one.
import { randomUUID } from 'node:crypto'
import { type Summary, summaryVersion } from '../summary'

export function unstarted(problem: string): Summary {
  return {
    ...{ version: summaryVersion, id: randomUUID(), outcome: 'broken', exitCode: 3, started: false, problem },
    ...{ startedAt: new Date().toISOString(), duration: 0, dryRun: false },
    ...{ profiles: [], failures: [], groups: [], fixed: [], slowSteps: [] },
    counts: { total: 0, passed: 0, failed: 0, broken: 0, skipped: 0, quarantined: 0, flaky: 0 },
  }
}
