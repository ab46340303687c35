// The stage of a run that reports: from its first line in the terminal to its summary and its place in the history.
import { join, resolve } from 'node:path'
import type { Envelope } from '@cucumber/messages'
import { now } from '../core/clock'
import { exitCodes } from '../core/exit-codes'
import { EnvironmentError } from '../core/failure'
import { formatMistakes } from '../core/mistake'
import { placedId } from '../core/run-id'
import { withoutFailure } from '../core/step-result'
import { formatsToStdout } from '../cucumber/configuration'
import type { SessionPoolAccess } from '../devices/session-pool'
import { videoWarning } from '../evidence/ffmpeg'
import { claimReports } from '../report/claim'
import { concealOnDisk } from '../report/concealing'
import type { History } from '../report/history/model'
import { HistoryStore } from '../report/history/store'
import { countsOf } from '../report/judgement'
import type { RunFacts, RunRecord } from '../report/record'
import { type ReportOptions, Reports } from '../report/reports'
import type { Summary } from '../report/summary'
import { conclude } from '../report/summary-file'
import type { ProgressPlan } from '../report/terminal/progress'
import { Terminal, type TerminalStream } from '../report/terminal/terminal'
import { conceal, keptSecrets } from '../secrets/secrets'
import { readSettings } from '../suite/settings/read'
import { ownFolder } from '../system/own-folder'
import { reportsFolder, reportsPath } from '../system/reports-folder'
import { appVersionsOf } from '../tools/app-file/versions'
import { type EarlyEnd, exitCodeOf, interruption } from './ending'
import { factsOf, shardFactsOf } from './facts'
import { type Allocation, loadsOf } from './plan/allocation'
import { identityOf } from './plan/identities'
import { mayPause } from './plan/pausing'
import type { Prepared } from './plan/prepare'

export interface ReportingOptions extends Pick<ReportOptions, 'onTrace'> {
  readonly root: string
  readonly sessionPool: Pick<SessionPoolAccess, 'waitingFor'>
  /** Work in progress, which is no part of the suite's history. */
  readonly watching?: boolean
  readonly facts?: RunFacts
  readonly failOnFlaky?: boolean
  /** Where the reports go, if not to reports/. */
  readonly folder?: string
  /** Where the run prints, if not to this process's terminal. */
  readonly stream?: TerminalStream
  /** Gets each of Cucumber's messages, without its secrets. */
  onMessage?(envelope: Envelope): void
  /** Called right after the run's first line has been printed. */
  onBegin?(): void
}

/** What is left to say once the reports are written. */
interface Ending {
  readonly summary: Summary
  readonly before: readonly string[]
  readonly after: readonly string[]
}

export class RunReporting {
  readonly timings: { readonly history: History; idOf(pickleId: string): string }
  hasStatusLine = false
  private readonly facts: RunFacts
  private readonly folder: string
  private readonly store: HistoryStore
  private readonly terminal: Terminal
  private readonly reports: Reports
  private readonly complaints = new Set<string>()
  private readonly started = now()

  static async open(prepared: Prepared, allocation: Allocation, options: ReportingOptions): Promise<RunReporting> {
    if (!options.folder) await claimReports(options.root)
    const reporting = new RunReporting(
      prepared,
      allocation,
      options,
      await appVersionsOf(options.root, allocation.profiles),
    )
    reporting.begin(allocation)
    return reporting
  }

  private constructor(
    private readonly prepared: Prepared,
    { runs, profiles }: Allocation,
    private readonly options: ReportingOptions,
    appVersions: Readonly<Record<string, string>>,
  ) {
    const { root, watching, onTrace, failOnFlaky = false } = options
    const { dryRun, strict } = prepared.configuration.flat
    const remembered = !dryRun && !watching
    this.facts = { ...(options.facts ?? factsOf([], dryRun)), dryRun, remembered, shard: shardFactsOf(prepared) }
    this.folder = options.folder ?? reportsFolder(root)
    this.store = new HistoryStore(root)
    const byId = new Map(
      runs.map((run) => [placedId(run.pickle.id, { ...run.profile, profile: run.profile.name }), run]),
    )
    this.timings = { history: this.store.read(), idOf: (id) => identityOf(byId.get(id) as (typeof runs)[number]) }
    const command = process.env.npm_lifecycle_event === 'bdd' ? 'npm run bdd --' : 'npx trellis run'
    const stream = options.stream ?? (formatsToStdout(prepared.configuration) ? process.stderr : process.stdout)
    this.terminal = new Terminal({ stream, root, command, dryRun })
    const settings = { facts: this.facts, profiles, appVersions, links: readSettings(root).links, strict, failOnFlaky }
    try {
      this.reports = new Reports(this.folder, this.terminal, {
        ...settings,
        ...this.timings,
        onTrace,
        planned: runs.length,
      })
    } catch (error) {
      throw new EnvironmentError(`The reports cannot be written: ${(error as Error).message}`)
    }
  }

  get hasComplaints(): boolean {
    return this.complaints.size > 0
  }

  /** What has happened in the lab, outside any one scenario. */
  readonly tell = (news: string): void => this.terminal.news(news)

  /** The suite's code has failed outside any scenario, which fails the run. */
  readonly complain = (complaint: string): void => void this.complaints.add(complaint)

  /** For when the devices have been counted. */
  replan(allocation: Allocation): void {
    this.terminal.replan(this.progressOf(allocation))
  }

  /** Gives the message as Cucumber's formatters and plugins may see it, if they may. */
  add(envelope: Envelope): Envelope | undefined {
    const shown = this.reports.add(envelope)
    if (!shown) return undefined
    this.options.onMessage?.(shown)
    return withoutFailure(shown)
  }

  /** Call it once no worker is left that could learn another secret. */
  async write(earlyEnd: EarlyEnd | undefined): Promise<Ending> {
    const { reports, facts, prepared } = this
    const errors = prepared.mistakes.filter(({ warning }) => !warning)
    const complaints = [...this.complaints].map(conceal)
    const mistakes = errors.length > 0 ? [conceal(formatMistakes(errors, 10))] : []
    this.concealLeftovers()
    const { outcomes, slowSteps } = await reports.close([...complaints, ...mistakes])
    const counts = countsOf(outcomes)
    const isFlaky = outcomes.some(({ status, fault, quarantined }) => status === 'passed' && fault && !quarantined)
    const failsAsFlaky = isFlaky && this.options.failOnFlaky === true
    const exitCode = exitCodeOf({
      ...{ counts, earlyEnd, dryRun: facts.dryRun, hasMistakes: errors.length > 0 },
      hasOtherFailure: failsAsFlaky || this.hasComplaints,
      lacksReports: reports.losses.length > 0,
    })
    const reason = earlyEnd ? [conceal(earlyEnd.reason)] : []
    const isUntested = exitCode === exitCodes.wrong && !earlyEnd && errors.length === 0
    const untested = isUntested ? ['Every scenario was skipped, so nothing was tested.'] : []
    const problem = [...reason, ...complaints, ...mistakes, ...reports.losses, ...untested].join('\n\n') || undefined
    const record: RunRecord = {
      ...{ version: 1, ...facts, exitCode, started: true, problem },
      ...{ duration: now() - this.started, profiles: reports.profiles, outcomes, slowSteps },
    }
    const { summary, warning } = await conclude(record, this.store, this.timings.history)
    reports.keep(record, summary)
    // A scenario without a verdict has told the reason already.
    const untold = earlyEnd === interruption || counts.broken === 0 ? reason : []
    return {
      summary: exitCode === exitCodes.passed && reports.losses.length > 0 ? { ...summary, ...broken } : summary,
      before: [...untold, ...complaints, ...reports.losses, ...(warning ? [`Warning: ${warning}`] : [])],
      after: [
        ...untested,
        ...(errors.length > 0
          ? ['The suite has mistakes, which are listed at the start. "trellis check" finds them.']
          : []),
        ...(failsAsFlaky && counts.failed === 0 ? ['The run fails because of --fail-on-flaky.'] : []),
        ...(summary.outcome === 'quarantined' ? ['Nothing passed: all that ran is in quarantine, and failed.'] : []),
      ],
    }
  }

  print({ summary, before, after }: Ending): void {
    for (const text of before) this.terminal.print('', text)
    this.terminal.end(summary, this.folder)
    this.terminal.print(...after)
  }

  private begin(allocation: Allocation): void {
    const { terminal, facts, prepared } = this
    terminal.begin(allocation.runs.length, allocation.profiles)
    this.options.onBegin?.()
    if (reportsPath() !== 'reports' && !this.options.folder)
      this.tell(`Another run is writing to reports/, so this one writes to ${reportsPath()}/.`)
    const lack = facts.dryRun ? undefined : videoWarning(allocation.profiles)
    if (lack) terminal.print(`Warning: ${lack}`, '')
    // One of Cucumber's formatters may draw its own.
    if (!facts.dryRun && !formatsToStdout(prepared.configuration) && !mayPause(allocation.runs))
      this.hasStatusLine = terminal.follow(this.progressOf(allocation))
  }

  private progressOf(allocation: Allocation): ProgressPlan {
    const waitingFor = (): string[] => this.options.sessionPool.waitingFor()
    return { profiles: loadsOf(allocation), workers: allocation.workers, waitingFor }
  }

  /** What others have written during the run, perhaps before a secret became known. */
  private concealLeftovers(): void {
    const { root } = this.options
    const formatted = Object.keys(this.prepared.configuration.run.formats.files).map((file) => resolve(root, file))
    const paths = [
      ...(keptSecrets().size > 0 ? [join(this.folder, 'logs')] : []),
      ...(this.reports.stale ? [...formatted, join(root, ownFolder, 'last-seen')] : []),
    ]
    for (const path of paths) this.reports.attempt(() => concealOnDisk(path))
  }
}

const broken = { exitCode: exitCodes.broken, outcome: 'broken' } as const
