// Builds the Allure report, with Allure's own command-line program.
import { mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { HistoryStore } from '../../report/history/store'
import { type Judged, type Part, partIn, copyForAllure } from '../../report/allure/gathering'
import { mergeRecords, recordFile } from '../../report/record'
import { checkShards, type ShardFindings } from '../../report/shards'
import type { Summary } from '../../report/summary'
import { conclude, writeSummary } from '../../report/summary-file'
import { EnvironmentError } from '../../core/failure'
import { startFailure } from '../../devices/readiness'
import { SuiteError } from '../../core/mistake'
import { reportsFolder, reportsPath } from '../../system/reports-folder'
import { readSettings } from '../../suite/settings/read'
import { type Allure, findAllure } from './program'

/** From the suite's root. */
export function reportPath(singleFile = false): string {
  return `${reportsPath()}/allure-report${singleFile ? '.html' : ''}`
}

export interface BuildOptions {
  /** Builds one file in place of a folder. */
  readonly singleFile?: boolean
  /** Called for given folders once their summary is written, which needs no Allure. */
  onMerged?(summary: Summary, shards: ShardFindings): void
  /** Called if the suite's own last run did not live to its end. */
  onIncomplete?(problem: string): void
  /** Gets the exit code of the runs as one. `unjudged` are the folders that it leaves out, such as another tool's. */
  onJudged?(exitCode: number, unjudged: readonly string[]): void
}

/** Each of `folders` is a folder of results, or one that holds allure-results. Gives the report's path. */
export async function buildReport(
  root: string,
  folders: readonly string[],
  options: BuildOptions = {},
): Promise<string> {
  const found = (folders.length > 0 ? folders : [reportsPath()]).map((folder) => ({ ...partIn(root, folder), folder }))
  // A shard's own report is of that shard alone.
  const shards = checkShards(
    folders.length > 0 ? found.flatMap(({ record, folder }) => (record?.shard ? { ...record.shard, folder } : [])) : [],
  )
  const parts = [...new Map(found.map((part) => [part.record?.id ?? part.results, part])).values()]
  const judged = await judgeParts(
    root,
    parts,
    shards,
    folders.length > 0 ? (options.onMerged ?? (() => undefined)) : undefined,
  )
  options.onJudged?.(
    judged?.summary.exitCode ?? 0,
    found.flatMap(({ record, folder }) => (record ? [] : folder)),
  )
  const killed = parts.find(({ record }) => record?.planned !== undefined)?.record
  if (killed && folders.length === 0) options.onIncomplete?.(killed.problem ?? '')
  if (!parts.some(({ results }) => results))
    throw new SuiteError({
      cause: 'There are no results, since the run did not come to its scenarios or to its end.',
      remedy: killed ? 'Run it again.' : 'See "problem" in reports/summary.json, mend that, and run again.',
    })

  const allure = allureFor(root)
  const name = readSettings(root).name.replace(/^[@\s-]+/, '') || 'Trellis'
  mkdirSync(reportsFolder(root), { recursive: true })
  const work = mkdtempSync(join(reportsFolder(root), '.building-'))
  const clear = (): void => rmSync(work, { recursive: true, force: true })
  process.once('exit', clear)
  try {
    const results = judged
      ? copyForAllure(parts, judged, join(work, 'results'), allure.name === 'Allure 3')
      : parts.flatMap((part) => part.results ?? [])
    const built = join(work, 'report')
    const child = allure.generate({
      results,
      work,
      output: built,
      name: killed || shards.problems.length > 0 ? `${name} (incomplete)` : name,
      singleFile: options.singleFile ?? false,
    })
    const succeeded = await child.succeeded
    await child.stop()
    if (!succeeded) throw startFailure(child, `Allure ${child.ending}.`)
    const target = reportPath(options.singleFile)
    rmSync(join(root, target), { recursive: true, force: true })
    renameSync(options.singleFile ? join(built, 'index.html') : built, join(root, target))
    return target
  } finally {
    clear()
    process.off('exit', clear)
  }
}

/** The suite's own last run has its summary and its place in the history already. Others get theirs here. */
async function judgeParts(
  root: string,
  parts: readonly Part[],
  shards: ShardFindings,
  onMerged: BuildOptions['onMerged'],
): Promise<Judged | undefined> {
  const records = parts.flatMap(({ record }) => record ?? [])
  if (records.length === 0) return undefined
  const merged = mergeRecords(records)
  const problem = [...shards.problems, ...(merged.problem ? [merged.problem] : [])].join('\n') || undefined
  const record = { ...merged, problem, exitCode: merged.exitCode || shards.exitCode }
  const { summary, past, warning } = await conclude(
    onMerged ? record : { ...record, remembered: false },
    new HistoryStore(root),
  )
  if (warning) process.stderr.write(`Warning: ${warning}\n`)
  if (onMerged) {
    for (const { results } of parts.filter((part) => !part.record))
      process.stderr.write(`Warning: ${results} has no ${recordFile}, so it is in the report but not in the summary.\n`)
    writeSummary(reportsFolder(root), summary)
    onMerged(summary, shards)
  }
  return { record, summary, past }
}

function allureFor(root: string): Allure {
  try {
    return findAllure(root)
  } catch (error) {
    const kept = 'The results are kept in reports/allure-results; then run "trellis report".'
    throw new EnvironmentError(`${(error as Error).message}\n${kept}`)
  }
}
