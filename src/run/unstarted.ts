// Gives a summary to a run that could not start, or that did not live to its end.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { emptyHistory } from '../report/history/model'
import { HistoryStore } from '../report/history/store'
import { judge } from '../report/judgement'
import type { RunFacts } from '../report/record'
import type { Summary } from '../report/summary'
import { conclude, unstartedRecord, writeSummary } from '../report/summary-file'
import { interrupted } from '../core/message-names'
import { formatMistakes, SuiteError } from '../core/mistake'
import { reportsFolder } from '../system/reports-folder'
import { conceal } from '../secrets/secrets'
import { exitCodes } from '../core/exit-codes'

export async function summariseFailure(root: string, facts: RunFacts, error: unknown): Promise<Summary> {
  const code = error instanceof SuiteError ? exitCodes.wrong : exitCodes.broken
  const record = unstartedRecord(
    { ...facts, remembered: facts.remembered && isSuite(root) },
    code,
    conceal(problemOf(error)),
  )
  const { summary, warning } = await conclude(record, new HistoryStore(root))
  if (warning) process.stderr.write(`Warning: ${warning}\n`)
  write(root, summary)
  return summary
}

/** For the process's last moment, as when a formatter ends it. Gives the exit code, which is never that of a pass. */
export function summariseExit(root: string, facts: RunFacts, code: number): number {
  const record =
    code === exitCodes.interrupted
      ? unstartedRecord(facts, code, interrupted)
      : unstartedRecord(facts, exitCodes.broken, 'The process ended in the middle of the run.')
  if (code !== exitCodes.interrupted) process.stderr.write(`${record.problem}\n`)
  write(root, judge(record, emptyHistory).summary)
  return record.exitCode
}

function problemOf(error: unknown): string {
  if (!(error instanceof SuiteError)) return error instanceof Error ? error.message : String(error)
  return formatMistakes(
    error.mistakes.filter(({ warning }) => !warning),
    10,
  )
}

function write(root: string, summary: Summary): void {
  try {
    if (isSuite(root)) writeSummary(reportsFolder(root), summary)
  } catch {
    // What kept the run from starting is the news, and it may well be this folder.
  }
}

/** A run that was started in the wrong folder leaves nothing there. */
export function isSuite(root: string): boolean {
  return ['features', 'profiles', 'locators', 'trellis.yaml'].some((name) => existsSync(join(root, name)))
}
