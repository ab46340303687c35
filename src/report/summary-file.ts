// Ends a run's bookkeeping: adds it to the history, and writes reports/summary.json.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { wallTime } from '../core/clock'
import { before, type History, type PastRun, withRun } from './history/model'
import { fields, flag, listOf, number, oneOf, optional, text } from './history/shape'
import type { HistoryStore } from './history/store'
import { categoryName } from './allure/marks'
import { judge, type Judgement } from './judgement'
import { readStored, type RunFacts, type RunRecord } from './record'
import { type Summary, summaryVersion } from './summary'

export interface Conclusion {
  readonly summary: Summary
  /** The history before this run. */
  readonly past: History
  /** About the history. */
  readonly warning?: string
}

export async function conclude(record: RunRecord, store: HistoryStore, known = store.read()): Promise<Conclusion> {
  const past = before(known, record)
  const judgement = judge(record, past)
  const add = (history: History): History => withRun(history, pastRunOf(record, judgement), judgement.results)
  return { summary: judgement.summary, past, warning: record.remembered ? await store.update(add) : undefined }
}

export function unstartedRecord(facts: RunFacts, exitCode: number, problem?: string): RunRecord {
  const nothing = { profiles: [], outcomes: [], slowSteps: [] }
  return { version: 1, ...facts, exitCode, started: false, problem, duration: wallTime() - facts.at, ...nothing }
}

/** Another program may be reading it at any time. */
export function writeSummary(folder: string, summary: Summary): void {
  const [file, draft] = [join(folder, summaryFile), join(folder, `${summaryFile}.${process.pid}`)]
  mkdirSync(folder, { recursive: true })
  writeFileSync(draft, `${JSON.stringify(summary, undefined, 2)}\n`)
  renameSync(draft, file)
}

/** Undefined if the folder has none. Throws a SuiteError if it is damaged or too new. */
export function readSummary(folder: string): Summary | undefined {
  return readStored<Summary>(join(folder, summaryFile), isSummary)
}

export const summaryFile = 'summary.json'

const isSummary = fields({
  version: oneOf(summaryVersion),
  id: text,
  parts: optional(listOf(text)),
  outcome: text,
  exitCode: oneOf(0, 1, 2, 3, 130),
  started: flag,
  problem: optional(text),
  startedAt: (value) => typeof value === 'string' && !Number.isNaN(Date.parse(value)),
  duration: number,
  dryRun: flag,
  counts: fields({ total: number }),
  failures: listOf(fields({ id: text, message: text })),
})

function pastRunOf(record: RunRecord, { summary }: Judgement): Omit<PastRun, 'number'> {
  const { id, parts, at, duration, selection, build } = record
  const { passed, failed, quarantined, broken, skipped } = summary.counts
  const categories: Record<string, number> = {}
  for (const name of summary.failures.map(categoryName)) categories[name] = (categories[name] ?? 0) + 1
  return {
    id,
    parts,
    at,
    duration,
    outcome: summary.outcome,
    selection,
    statuses: { passed, failed: failed + quarantined, broken, skipped },
    categories,
    retries: record.outcomes.reduce((sum, { retries }) => sum + retries, 0),
    build: build && { number: build.number, url: build.url },
  }
}
