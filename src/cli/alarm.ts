// `trellis alarm`, and the alarms at the end of a run.
import { statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Circumstances } from '../report/alarms/arming'
import type { News } from '../report/alarms/notice'
import type { Delivery } from '../report/alarms/raise'
import { unstarted } from '../report/alarms/unstarted'
import type { Summary } from '../report/summary'
import { readSummary } from '../report/summary-file'
import { exitCodes } from '../core/exit-codes'
import { loadVariables } from '../run/variables'
import { printable, SuiteError } from '../core/mistake'
import { reportsPath } from '../system/reports-folder'
import { keepSecretVariables } from '../suite/secret-sources'
import { conceal } from '../secrets/secrets'
import { readSettings, type Settings } from '../suite/settings/read'
import type { Arguments } from './flags/arguments'
import { printFindings } from './findings'

export async function command({ positionals, given }: Arguments): Promise<number> {
  const root = process.cwd()
  keepSecretVariables(root)
  const settings = readSettings(root, loadVariables(root).variables)
  const tiers = given.get('profile') ?? []
  const test = given.has('test')
  const summary = test ? testSummary() : lastSummary(root, positionals)
  if (given.has('markdown')) {
    const [{ noticeOf }, { markdown }] = await Promise.all([
      import('../report/alarms/notice.js'),
      import('../report/alarms/pages.js'),
    ])
    console.log(markdown(noticeOf({ suite: settings.name, reportUrl: settings.reportUrl, tiers, summary, test }, 100)))
    return exitCodes.passed
  }
  const wrong = settings.mistakes.some(({ warning }) => !warning)
  if (test && wrong) throw new SuiteError(...settings.mistakes)
  if (test && settings.alarms.length === 0)
    throw new SuiteError({ cause: 'There is no alarm to test.', remedy: 'Add one under "alarms:" in trellis.yaml.' })
  printFindings(settings.mistakes, process.stderr)
  if (settings.alarms.length === 0) console.error('No alarm is sent: trellis.yaml has no alarm.')
  const remark = test ? 'Alarms from this suite arrive here. No scenario has run.' : undefined
  const states = await sendAlarms(
    settings,
    { summary, test, remark },
    circumstancesOf(tiers, true),
    positionals.join(),
    positionals,
  )
  if (states.length > 0 && states.every((state) => state === 'held')) console.error('No alarm is due.')
  return wrong ? exitCodes.wrong : states.includes('failed') ? exitCodes.broken : exitCodes.passed
}

/** Never throws: an alarm does not change a verdict. */
export async function afterRun({ positionals, given }: Arguments, summary: Summary): Promise<void> {
  if (summary.dryRun || given.has('no-alarms') || given.has('dry-run')) return
  try {
    const settings = readSettings(process.cwd())
    if (settings.alarms.length === 0) {
      if (given.has('alarms')) console.error('No alarm is sent: trellis.yaml has no alarm that can be read.')
      return
    }
    const circumstances = circumstancesOf(given.get('profile') ?? [], given.has('alarms'))
    const selection = JSON.stringify([
      positionals,
      ...['on', 'tags', 'name', 'shard', 'failed'].map((flag) => given.get(flag)),
    ])
    await sendAlarms(settings, { summary }, { ...circumstances, shard: given.has('shard') }, selection)
  } catch (error) {
    console.error(printable(conceal(`The alarms could not be sent: ${(error as Error).message}`)))
  }
}

export function circumstancesOf(tiers: readonly string[], asked: boolean): Circumstances {
  const terminal = [process.stdin, process.stdout, process.stderr].some(({ isTTY }) => isTTY)
  return { tiers, asked, shard: false, terminal, env: process.env }
}

/** Prints what became of each. */
export async function sendAlarms(
  settings: Settings,
  told: Omit<News, 'suite' | 'tiers' | 'reportUrl'>,
  circumstances: Circumstances,
  selection: string,
  parts: readonly string[] = [],
): Promise<Delivery['state'][]> {
  const root = process.cwd()
  const { tiers } = circumstances
  const { raise } = await import('../report/alarms/raise.js')
  const deliveries = await raise({
    ...{ root, settings, circumstances, selection: `${tiers.join()} ${selection}` },
    news: { suite: settings.name, reportUrl: settings.reportUrl, tiers, ...told },
    singleFile: () => singleFileOf(root, told.summary, parts),
  })
  for (const { line, warnings } of deliveries) {
    if (line) console.error(printable(conceal(line)))
    printFindings(warnings, process.stderr)
  }
  return deliveries.map(({ state }) => state)
}

/** Never the report of another run, which reports/ may still hold after a merge. */
async function singleFileOf(root: string, { id }: Summary, parts: readonly string[]): Promise<string> {
  const { buildReport, reportPath } = await import('../tools/allure/report.js')
  const { partIn } = await import('../report/allure/gathering.js')
  const written = (file: string): number => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0
  if (written(reportPath(true)) > written(`${reportsPath()}/summary.json`)) return join(root, reportPath(true))
  if (parts.length === 0 && partIn(root, reportsPath()).record?.id !== id)
    throw new Error('the results in reports/ are those of another run.')
  const present = parts.filter((part) => resultIn(root, part))
  return join(root, await buildReport(root, present, { singleFile: true }))
}

/** Undefined for a job that left no result. A dry run is none. */
function resultIn(root: string, part: string): Summary | undefined {
  const summary = summaryIn(resolve(root, part)) ?? summaryIn(resolve(root, part, 'reports'))
  return summary?.dryRun ? undefined : summary
}

/** A job that died left nothing to merge, and neither the rest nor an older merge must pass for the whole. */
function lastSummary(root: string, parts: readonly string[]): Summary {
  const summary = resultIn(root, 'reports')
  if (!summary && parts.length === 0)
    throw new SuiteError({
      cause: 'There is no result in reports/ to send an alarm for.',
      remedy: 'Run some scenarios first, or merge results with "trellis report FOLDER…". --test needs no result.',
    })
  const merged = [summary?.id, ...(summary?.parts ?? [])]
  const ids = new Map(parts.map((part) => [part, resultIn(root, part)?.id]))
  const missing = parts.filter((part) => !ids.get(part))
  const unmerged = parts.filter((part) => ids.get(part) && !merged.includes(ids.get(part)))
  const lost = [
    missing.length > 0 && `No result came from ${missing.join(', ')}.`,
    unmerged.length > 0 && `The results of ${unmerged.join(', ')} were not merged. See what "trellis report" printed.`,
  ].filter(Boolean)
  if (summary && lost.length === 0) return summary
  if (!summary || missing.length + unmerged.length === parts.length) return unstarted(lost.join('\n'))
  const problem = [...lost, summary.problem].filter(Boolean).join('\n')
  return { ...summary, problem, ...(summary.exitCode === 0 && { outcome: 'broken', exitCode: exitCodes.broken }) }
}

function summaryIn(folder: string): Summary | undefined {
  try {
    return readSummary(folder)
  } catch (error) {
    return unstarted((error as Error).message)
  }
}

function testSummary(): Summary {
  return { ...unstarted(''), problem: undefined, outcome: 'passed', exitCode: exitCodes.passed }
}
