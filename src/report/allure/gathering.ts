// Gathers the results of one or more runs for Allure: merged, judged by the history, and with their trends.
import { copyFileSync, linkSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type * as allure from 'allure-js-commons'
import type { History } from '../history/model'
import { SuiteError } from '../../core/mistake'
import { allureIdOf, withMarks } from './marks'
import { trendFiles } from './trends'
import { executorOf } from '../build'
import { readRecord, type RunRecord } from '../record'
import type { Summary } from '../summary'
import { readSummary, unstartedRecord } from '../summary-file'

/** A run that could not start or was killed early has no results, and those of another tool have no record. */
export interface Part {
  readonly results?: string
  readonly record?: RunRecord
}

/** The folder is one of results, one of reports, or a suite. */
export function partIn(root: string, folder: string): Part {
  const candidates = ['', 'allure-results', 'reports/allure-results'].map((inner) => resolve(root, folder, inner))
  const results = candidates.find((each) => filesIn(each).some((file) => file.endsWith('-result.json')))
  const places = [resolve(root, folder), resolve(root, folder, 'reports')]
  const beside = results && basename(results) === 'allure-results' && places.includes(dirname(results))
  const summary = (results ? (beside ? [dirname(results)] : []) : places).map(readSummary).find(Boolean)
  const record = results === undefined ? undefined : readRecord(results)
  // The results beside it are those of an earlier run.
  if (summary && (!summary.started || (summary.problem && !record))) return { record: recordOf(summary) }
  if (results) return { results, record }
  const killed = candidates.map(readRecord).find((each) => each?.planned !== undefined)
  if (killed) return { record: killed }
  throw new SuiteError({
    cause: `There are no results in "${folder}".`,
    remedy: 'Run some scenarios first, or name a folder that holds allure-results.',
  })
}

export interface Judged {
  readonly record: RunRecord
  readonly summary: Summary
  readonly past: History
}

/**
 * Gives the folders for Allure to read. The given ones are never changed, so a report can be built twice.
 * `needsHtml` is for Allure 3, which shows no description that is in Markdown.
 */
export function copyForAllure(
  parts: readonly Part[],
  { record, summary, past }: Judged,
  folder: string,
  needsHtml: boolean,
): string[] {
  const failures = new Map(summary.failures.map((failure) => [failure.id, failure]))
  const groups = new Map(
    summary.groups.flatMap(({ cause, failures: ids }) => {
      const isAlike = new Set(ids.map((id) => failures.get(id)?.message)).size === 1
      return ids.map((id) => [id, { size: ids.length, message: isAlike ? undefined : cause }] as const)
    }),
  )
  const ids = new Map(record.outcomes.filter(({ fault }) => fault).map((each) => [allureIdOf(each), each.id]))
  const marked = (text: string): string => {
    const result = JSON.parse(text) as allure.TestResult
    const failure = failures.get(ids.get(result.historyId ?? '') ?? '')
    const shown = failure ? withMarks(result, failure, groups.get(failure.id)) : result
    return JSON.stringify({
      ...shown,
      ...(needsHtml && { descriptionHtml: shown.description && asHtml(shown.description) }),
    })
  }

  mkdirSync(join(folder, 'history'), { recursive: true })
  for (const [name, content] of Object.entries(trendFiles(past, record.outcomes)))
    writeFileSync(join(folder, 'history', name), JSON.stringify(content))
  const number = Math.max(0, ...past.runs.map((run) => run.number)) + 1
  writeFileSync(join(folder, 'executor.json'), JSON.stringify(executorOf(record.build, number)))

  const staged = parts.flatMap(({ results, record: own }, index) => {
    if (!results || !own) return results ?? []
    const copy = join(folder, String(index))
    mkdirSync(copy)
    for (const name of filesIn(results).filter((each) => each !== 'executor.json')) {
      const [from, to] = [join(results, name), join(copy, name)]
      if (name.endsWith('-result.json') && (needsHtml || failures.size > 0))
        writeFileSync(to, orAsItIs(marked, readFileSync(from, 'utf8')))
      else linkOrCopy(from, to)
    }
    return copy
  })
  return [folder, ...staged]
}

/** Our descriptions have paragraphs and a bold headline. All else in them is escaped already. */
function asHtml(markdown: string): string {
  const text = markdown.replaceAll('<', '&lt;').replace(/^\*\*(.+?)\*\*/, '<strong>$1</strong>')
  return `<p>${text.replace(/\n{2,}/g, '</p><p>')}</p>`
}

function recordOf({ id, startedAt, dryRun, build, exitCode, problem, duration }: Summary): RunRecord {
  const facts = { id, parts: [id], at: Date.parse(startedAt), selection: '', dryRun, remembered: !dryRun, build }
  return { ...unstartedRecord(facts, exitCode, problem), duration }
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => statSync(join(folder, name)).isFile())
  } catch {
    return []
  }
}

/** Allure itself says which file it cannot read. */
function orAsItIs(change: (text: string) => string, text: string): string {
  try {
    return change(text)
  } catch {
    return text
  }
}

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to)
  } catch {
    copyFileSync(from, to)
  }
}
