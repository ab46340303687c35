// The stage of a run that turns its plan into Cucumber's messages: workers run the scenarios, and each gets a verdict.
import { randomUUID } from 'node:crypto'
import type { Envelope } from '@cucumber/messages'
import type { ScenarioRun } from '../check/subject'
import { now, within } from '../core/clock'
import { failedResult, resultOf, timestampOf } from '../core/step-result'
import { type CucumberOptions, hasListeners } from '../cucumber/configuration'
import type { Formatters } from '../cucumber/formatters'
import type { SessionPoolAccess } from '../devices/session-pool'
import { type EarlyEnd, earlyEndOf, interruption, resultAfter } from './ending'
import type { Allocation } from './plan/allocation'
import { withExcerpts } from './plan/excerpts'
import type { Prepared } from './plan/prepare'
import { type SourcedRun, sourcesOf } from './plan/sources'
import { Dispatcher } from './queue/dispatcher'
import { type Job, jobOf, type PlannedJob } from './queue/queue'
import { rulesOf } from './queue/rules'
import { Verdicts } from './queue/verdicts'
import type { RunReporting } from './reporting'
import type { RunOrder } from './workers/protocol'
import { WorkerTeam } from './workers/team'
import type { WorkerProcess } from './workers/worker-process'

export interface ScenarioRunningOptions {
  readonly root: string
  readonly request: CucumberOptions
  /** The one that has loaded the suite's code. The run ends it. */
  readonly worker: WorkerProcess
  readonly sessionPool: SessionPoolAccess
  /** The sessions stay open for another run. */
  readonly watching?: boolean
  readonly followed?: RunOrder['followed'] & { onScreen(picture: Buffer, testCaseId: string): void }
  /** The suite's hooks around scenarios are left out, or those after them. */
  readonly withoutHooks?: boolean | 'after'
}

export class ScenarioRunning {
  private readonly runId = randomUUID()
  private planning?: Promise<void>
  private formatters?: Formatters
  private jobs: readonly Job[] = []
  private needsCoordinator = false
  private team?: WorkerTeam
  private dispatcher?: Dispatcher
  private isOver = false

  constructor(
    private readonly prepared: Prepared,
    private readonly runs: readonly ScenarioRun[],
    private readonly reporting: RunReporting,
    private readonly options: ScenarioRunningOptions,
  ) {}

  /** Sends the messages that come before the first scenario. */
  plan(): Promise<void> {
    return (this.planning ??= this.announce())
  }

  async run(allocation: Allocation): Promise<void> {
    if (this.isOver) return
    const { prepared, reporting, runId, needsCoordinator, emit } = this
    const { worker, sessionPool, request, followed } = this.options
    const { configuration, subject } = prepared
    reporting.replan(allocation)
    const team = (this.team = new WorkerTeam({
      ...{ first: worker, size: allocation.workers, configuration, needsCoordinator, runId },
      ...{ pages: subject.pages, statusLine: reporting.hasStatusLine, followed: followed && { page: followed.page } },
      message: emit,
      screen: (...screen) => followed?.onScreen(...screen),
      complain: reporting.complain,
    }))
    const isOrdered = request.provided.order !== undefined || configuration.flat.order !== 'defined'
    const { order, ...rules } = rulesOf(allocation, sessionPool, isOrdered ? undefined : reporting.timings)
    const flags = configuration.flat
    const options = {
      ...rules,
      canAssign: team.canAssign,
      sessionPool,
      team,
      flags,
      emit,
      tell: reporting.tell,
      complain: reporting.complain,
    }
    const dispatcher = (this.dispatcher = new Dispatcher(order(this.jobs), options))
    await team.around(() => dispatcher.run())
  }

  /** Gives a verdict to each scenario that lacks one, ends the workers, and sends the last message. */
  async end(earlyEnd: EarlyEnd | undefined): Promise<void> {
    const { root, worker, watching } = this.options
    this.isOver = true
    const isPlanned = await within(
      5000,
      this.plan().then(() => true),
    ).catch(() => false)
    if (earlyEnd) this.abandon(earlyEnd)
    if (watching) await this.team?.leaveSessions(earlyEnd === interruption)
    await (this.team?.close(earlyEnd !== undefined) ?? worker.close(0))
    await this.dispatcher?.cleanUp()
    const success = !earlyEnd && !this.dispatcher?.verdicts.failing && !this.reporting.hasComplaints
    if (isPlanned) this.emit({ testRunFinished: { testRunStartedId: this.runId, timestamp: stamp(), success } })
    const isWhole = await this.formatters?.close().catch((error: unknown) => {
      this.reporting.complain(earlyEndOf(error, root).reason)
    })
    if (isWhole === false) this.reporting.complain("One of Cucumber's formatters could not write its file.")
  }

  private async announce(): Promise<void> {
    const { root, request, worker, withoutHooks } = this.options
    const { configuration } = this.prepared
    if (hasListeners(configuration) || configuration.flat.order !== 'defined')
      this.formatters = await (await import('../cucumber/formatters.js')).openFormatters(root, configuration, request)
    const { envelopes, pickles: written } = sourcesOf(withExcerpts(this.runs))
    const sourced = (await this.formatters?.arranged(written)) ?? written
    const pickles = sourced.map(({ pickle }) => pickle)
    const assembly = await worker.ask((calls) => calls.assemble(this.runId, pickles, withoutHooks ?? false))
    await this.formatters?.start(assembly)
    this.needsCoordinator = assembly.needsCoordinator
    this.jobs = assembly.cases.map((each, index) => jobOf({ ...each, ...plannedOf(sourced[index] as SourcedRun) }))
    const started = { testRunStarted: { id: this.runId, timestamp: stamp() } }
    for (const envelope of [assembly.meta, ...envelopes, ...assembly.support, started]) this.emit(envelope)
    for (const { testCase } of this.jobs) {
      this.emit({ testCase: { ...testCase, testSteps: testCase.testSteps.map((step) => ({ ...step })) } })
      // Only reports read these, and a long run would keep them to its end.
      for (const step of testCase.testSteps) step.stepMatchArgumentsLists = undefined
    }
  }

  private abandon(earlyEnd: EarlyEnd): void {
    const result = resultAfter(earlyEnd)
    if (this.dispatcher) return this.dispatcher.stop(result)
    const verdicts = new Verdicts(this.prepared.configuration.flat, this.emit)
    for (const job of this.jobs) verdicts.abandon(job, result)
  }

  /** A formatter or plugin that throws is heard no more, and costs no result. */
  private readonly emit = (envelope: Envelope): void => {
    const shown = this.reporting.add(envelope)
    try {
      if (shown) this.formatters?.add(shown)
    } catch (error) {
      this.formatters = undefined
      this.reporting.complain(earlyEndOf(error, this.options.root).reason)
    }
  }
}

function plannedOf({ gherkinDocument, pickle, run }: SourcedRun): Omit<PlannedJob, 'testCase' | 'retries'> {
  const { mistake, skipped, needs } = run
  const stepId = pickle.steps[mistake?.step ?? -1]?.id
  if (skipped) return { gherkinDocument, pickle, settled: resultOf('SKIPPED', skipped) }
  if (mistake && !stepId) return { gherkinDocument, pickle, settled: failedResult('mistake', mistake.message) }
  return {
    gherkinDocument,
    pickle,
    needs,
    mistake: mistake && stepId ? { stepId, message: mistake.message } : undefined,
  }
}

function stamp(): ReturnType<typeof timestampOf> {
  return timestampOf(now())
}
