// Runs a checked plan from the first server to the last report, and gives the exit code.
import { join, resolve } from 'node:path'
import type { Envelope } from '@cucumber/messages'
import { clearTimeout, now, setTimeout } from '../core/clock'
import { videoWarning } from '../evidence/ffmpeg'
import { HistoryStore } from '../report/history/store'
import { concealed, concealOnDisk } from '../report/concealing'
import { countsOf } from '../report/judgement'
import type { ProgressPlan } from '../report/terminal/progress'
import type { RunFacts, RunRecord } from '../report/record'
import { Reports } from '../report/reports'
import { statusLineVariable } from '../report/terminal/status-line'
import type { Summary } from '../report/summary'
import { conclude, writeSummary } from '../report/summary-file'
import { Terminal } from '../report/terminal/terminal'
import { EnvironmentError } from '../webdriver/errors'
import type { SessionPoolAccess } from '../devices/session-pool'
import { ownFolder } from '../system/own-folder'
import { reportsFolder, reportsPath } from '../system/reports-folder'
import { placedId } from '../core/run-id'
import { keepSecretsOf, keepSecretVariables } from '../suite/secret-sources'
import { keptSecrets } from '../secrets/secrets'
import { readSettings } from '../suite/settings/read'
import { context, sessionServerVariable } from './context'
import { formatsToStdout, runPlan } from './cucumber'
import { Endings, resultAfter } from './endings'
import { withExcerpts } from './excerpts'
import { exitCodes } from '../core/exit-codes'
import { factsOf, shardFactsOf } from './facts'
import { identityOf } from './identities'
import { serveSessions } from './session-server'
import type { Prepared } from './prepare'
import { Dispatcher } from './queue/dispatcher'
import { rulesOf } from './queue/rules'
import { claimReports } from './reports-claim'
import { loadsOf, type Allocation, allocationOf, settled } from './allocation'
import { concealOutput, shareSecretsWithWorkers } from './secret-sharing'

export interface ExecuteOptions {
  readonly root: string
  /** It is closed when the run ends. */
  readonly sessionPool: SessionPoolAccess
  /** One of the runs of `--watch`: work in progress, which is no part of the suite's record. */
  readonly watching?: boolean
  readonly facts?: RunFacts
  readonly failOnFlaky?: boolean
  /** The command line has named an order, which timings must not change. */
  readonly ordered?: boolean
  /** Where the reports go, if not to reports/. */
  readonly folder?: string
  /** Gets each of Cucumber's messages, without its secrets. */
  onMessage?(envelope: Envelope): void
  /** Called right after the run's first line has been printed. */
  onBegin?(): void
  onEnd?(summary: Summary): void
}

/** A process does this once, since the suite's code cannot be unloaded. */
export async function execute(prepared: Prepared, options: ExecuteOptions): Promise<number> {
  const { root, sessionPool, watching, failOnFlaky = false } = options
  const { dryRun, strict, order } = prepared.configuration.flat
  const facts = {
    ...(options.facts ?? factsOf([], dryRun)),
    dryRun,
    remembered: !dryRun && !watching,
    shard: shardFactsOf(prepared),
  }
  const wanted = allocationOf(prepared)
  const profiles = [...wanted.slots.keys()]
  keepSecretVariables(root)
  profiles.forEach(keepSecretsOf)
  concealOutput()

  const command = process.env.npm_lifecycle_event === 'bdd' ? 'npm run bdd --' : 'npx trellis run'
  const stream = formatsToStdout(prepared) ? process.stderr : process.stdout
  const terminal = new Terminal({ stream, root, command, dryRun })
  if (!options.folder) await claimReports(root)
  const folder = options.folder ?? reportsFolder(root)
  const store = new HistoryStore(root)
  const settings = { facts, history: store.read(), profiles, links: readSettings(root).links, strict, failOnFlaky }
  const idOf = identitiesOf(wanted)
  const reports = await writing(() => new Reports(folder, terminal, { ...settings, idOf, planned: wanted.runs.length }))
  const endings = new Endings(root)
  const started = now()

  terminal.begin(wanted.runs.length, profiles)
  options.onBegin?.()
  if (reportsPath() !== 'reports')
    terminal.news(`Another run is writing to reports/, so this one writes to ${reportsPath()}/.`)
  const lack = dryRun ? undefined : videoWarning(profiles)
  if (lack) terminal.print(`Warning: ${lack}`, '')
  let allocation = wanted
  const plan = (): ProgressPlan => ({
    profiles: loadsOf(allocation),
    workers: allocation.workers,
    waitingFor: () => sessionPool.waitingFor(),
  })
  // One of Cucumber's formatters may draw its own.
  const live = !dryRun && !formatsToStdout(prepared) && terminal.follow(plan())
  const tell = (news: string): void => terminal.news(news)
  sessionPool.listen(tell)
  await Promise.race([sessionPool.prepareFor(dryRun ? [] : [...wanted.slots]), endings.sudden])
  allocation = settled(wanted, sessionPool)
  terminal.replan(plan())
  const timings = options.ordered || order !== 'defined' ? undefined : { history: settings.history, idOf }
  const rules = rulesOf(allocation, sessionPool, timings)
  const dispatcher = new Dispatcher({
    ...rules,
    sessionPool,
    workers: allocation.workers,
    strict,
    dryRun,
    tell,
    endings,
  })
  context.sessionSource = dispatcher.sessionSource
  const lending = allocation.workers > 1 ? await serveSessions(dispatcher.sessionSource) : undefined

  const onMessage = (envelope: Envelope): void => {
    endings.notice(envelope)
    // Cucumber's formatters and plugins get this envelope next. What it held is left as it was, for the runtime.
    Object.assign(envelope, reports.add(envelope))
    options.onMessage?.(envelope)
  }
  const env = {
    ...process.env,
    ...(lending && shareSecretsWithWorkers()),
    [sessionServerVariable]: lending?.url,
    [statusLineVariable]: live ? '1' : undefined,
  }
  const runs = withExcerpts(allocation.runs)
  const success = runPlan(prepared, {
    root,
    runs,
    workers: lending ? allocation.workers : 0,
    dispatcher,
    env,
    onMessage,
  })
  const ending = await endings.first(success)

  const stopped = ending.code === exitCodes.interrupted
  await dispatcher.stop(resultAfter(ending))
  lending?.close()
  const closing = sessionPool.close()
  // Whoever has sent the signal may soon kill the run, so its reports do not wait for a slow server.
  if (!stopped) await closing
  // Cucumber has its last message to send, and its formatters to close.
  await success.catch(() => undefined)
  const { outcomes, slowSteps } = await writing(() => {
    concealLeftovers(prepared, root, folder, reports.stale)
    return reports.close()
  })
  const counts = countsOf(outcomes)
  const flaky = failOnFlaky && outcomes.some((each) => each.status === 'passed' && each.fault && !each.quarantined)
  const exitCode = endings.conclude(ending, flaky ? { ...counts, failed: counts.failed + 1 } : counts, dryRun)
  const { stray } = endings
  const complaints = [stopped ? ending.reason : ending.complaint, stray !== ending && !stopped && stray?.reason]
  const untested =
    exitCode === exitCodes.wrong && !ending.complaint && 'Every scenario was skipped, so nothing was tested.'
  const record: RunRecord = {
    version: 1,
    ...facts,
    exitCode,
    started: true,
    problem: concealed([...complaints, untested].filter(Boolean).join('\n\n')) || undefined,
    duration: now() - started,
    profiles: reports.profiles,
    outcomes,
    slowSteps,
  }
  const { summary, warning } = await conclude(record, store, settings.history)
  await writing(() => {
    reports.keep(record)
    writeSummary(folder, summary)
  })
  const reminder = setTimeout(tell, 1000, slowStop)
  await closing.finally(() => clearTimeout(reminder))

  // A scenario without a verdict has told the first complaint already.
  for (const text of complaints.slice(stopped || counts.broken === 0 ? 0 : 1)) if (text) terminal.print('', text)
  if (warning) terminal.print('', `Warning: ${warning}`)
  terminal.end(summary, folder)
  if (untested) terminal.print(untested)
  if (flaky && counts.failed === 0) terminal.print('The run fails because of --fail-on-flaky.')
  if (summary.outcome === 'quarantined') terminal.print('Nothing passed: all that ran is in quarantine, and failed.')
  options.onEnd?.(summary)
  return exitCode
}

const slowStop = 'The reports are written. Waiting for the sessions to end; a second Ctrl-C does not wait.'

function identitiesOf({ runs }: Allocation): (pickleId: string) => string {
  const byId = new Map(
    runs.map((run) => [placedId(run.pickle.id, { platform: run.profile.platform, profile: run.profile.name }), run]),
  )
  return (pickleId) => identityOf(byId.get(pickleId) as (typeof runs)[number])
}

/** What others wrote during the run. `stale` says that a secret became known only on the way. */
function concealLeftovers({ configuration: { run } }: Prepared, root: string, folder: string, stale: boolean): void {
  const formatted = Object.keys(run.formats.files).map((file) => resolve(root, file))
  if (keptSecrets().size > 0) concealOnDisk(join(folder, 'logs'))
  if (stale) [...formatted, join(root, ownFolder, 'last-seen')].forEach(concealOnDisk)
}

async function writing<Result>(write: () => Result): Promise<Awaited<Result>> {
  try {
    return await write()
  } catch (error) {
    throw new EnvironmentError(`The reports cannot be written: ${(error as Error).message}`)
  }
}
