// Runs the scenarios that use some elements, with locators that are in no file yet, and leaves no report.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { reachFinder } from '../../check/reach'
import { EnvironmentError } from '../../core/failure'
import { SuiteError } from '../../core/mistake'
import type { Summary } from '../../report/summary'
import type { Prepared } from '../../run/plan/prepare'
import type { WarmPool } from '../../run/warm-pool'
import { runWarm } from '../../run/warm-run'
import { ownFolder } from '../../system/own-folder'
import type { Change, Drafts } from './drafts'
import type { Rerun } from './repair'

/** On the profiles of the `last` run. */
export function rerunsIn(root: string, last: Summary, warmPool: WarmPool, signal: AbortSignal): Rerun {
  const folder = join(root, ownFolder, `repair-${process.pid}`)
  const proven = new Set<Change>()
  return async (drafts, { platform }) => {
    const fresh = drafts.changes.filter((change) => !proven.has(change))
    const platforms = new Set([platform, ...fresh.map((change) => change.platform)])
    const on = last.profiles.filter((profile) => platforms.has(profile.platform)).map(({ name }) => name)
    const failed = last.failures.filter((each) => each.mend && fresh.some((change) => isFor(change, each.mend)))
    const { exitCode, failures, problem, counts } = await runWarm(warmPool, {
      request: { root, paths: [], on, profiles: [], provided: { retry: 0, dryRun: false } },
      ...{ signal, folder, stream: { write: () => undefined } },
      narrow: (prepared) => narrowed(prepared, drafts, fresh, failed),
    }).finally(() => rmSync(folder, { recursive: true, force: true }))
    const broken = failures.find(({ status }) => status === 'broken')
    if (broken ?? (failures.length === 0 && (exitCode !== 0 || counts.passed === 0)))
      throw new EnvironmentError(`The scenarios could not be run again: ${broken?.message ?? problem ?? 'none ran.'}`)
    if (failures.length === 0) for (const change of fresh) proven.add(change)
    return failures
  }
}

/** Code may compute an element's name, so a scenario that has failed on the element counts too. */
function narrowed(
  prepared: Prepared,
  drafts: Drafts,
  changes: readonly Change[],
  failed: Summary['failures'],
): Prepared {
  const reachOf = reachFinder(prepared.subject)
  const runs = prepared.runs.filter((run) => {
    const { elements } = reachOf(run)
    const platforms = [run.profile, ...(run.guests ?? [])].map(({ platform }) => platform)
    const uses = ({ page, element, platform }: Change): boolean =>
      platforms.includes(platform) && elements.has(`${page}.${element}`)
    const hasFailed = ({ file, scenario, profile }: Summary['failures'][number]): boolean =>
      file === run.feature.file && profile === run.profile.name && scenario.startsWith(run.pickle.name)
    return changes.some(uses) || failed.some(hasFailed)
  })
  if (runs.length > 0) return { ...prepared, runs, subject: { ...prepared.subject, pages: drafts.pages } }
  throw new SuiteError({ cause: 'No scenario uses the stale element any more.', remedy: 'Run the suite again.' })
}

function isFor(change: Change, other: Omit<Change, 'locator'> | undefined): boolean {
  return change.page === other?.page && change.element === other.element && change.platform === other.platform
}
