// Starts and stops Studio's runs, one at a time, and tells the page how each goes.
import { stripVTControlCharacters } from 'node:util'
import { wallTime } from '../../core/clock'
import { exitCodes } from '../../core/exit-codes'
import type { WarmPool } from '../../run/warm/warm-pool'
import { driverMessage } from '../../webdriver/errors'
import { conceal } from '../../secrets/secrets'
import type { Aftermath } from '../device/hold'
import type { Checker } from '../editing/checker'
import { placeOf } from '../files/places'
import { Refusal } from '../refusal'
import type { Services } from '../services'
import { unlessStopped } from '../stopping'
import { Archive, keepScreen } from './archive'
import type { LoneStep } from './lone-step'
import type { RunTarget, RunView, ScenarioView, StepView } from './protocol'
import type { News, Order } from './runner'

export type RunnerPool = WarmPool<Order, News>

export class Runs {
  readonly archive: Archive
  latest?: RunView
  private stopper = new AbortController()
  private ended: Promise<void> = Promise.resolve()

  constructor(
    private readonly services: Services,
    private readonly sessionPool: RunnerPool,
    private readonly checker: Checker,
  ) {
    this.archive = new Archive(services.root)
  }

  start(target: RunTarget, title: string): void {
    const { root, hold, emit } = this.services
    if (this.latest?.status === 'running') throw new Refusal('busy', 'A run is going on. Wait for it, or stop it.')
    if (target.kind !== 'tags' && placeOf(root, target.file).kind !== 'feature')
      throw new Refusal('forbidden', `${target.file} is not a feature.`)
    const profile = hold.profile().name
    this.forgetStep()
    const heading = { id: this.archive.newId(), title: conceal(title), target, profile, started: wallTime() }
    const run: RunView = (this.latest = { ...heading, status: 'running', scenarios: [], findings: [], output: '' })
    const { signal } = (this.stopper = new AbortController())
    emit('run', run)
    this.ended = this.carryOut(run, signal)
      .catch((error: unknown): RunView['status'] => {
        run.problem = conceal(driverMessage(error))
        return 'broken'
      })
      .then((status) => this.end(run, signal.aborted ? 'stopped' : status))
  }

  stop(): void {
    this.stopper.abort()
  }

  print(printed: string): void {
    const run = this.latest
    if (run?.status !== 'running') return
    const text = stripVTControlCharacters(printed)
    run.output = (run.output + text).slice(-100_000)
    this.services.emit('output', { run: run.id, text })
  }

  async close(): Promise<void> {
    this.stop()
    await this.ended
    this.forgetStep()
  }

  private async carryOut(run: RunView, signal: AbortSignal): Promise<RunView['status']> {
    const { target, profile } = run
    if (target.kind !== 'step') return this.inRunner(run, signal)
    const step = await unlessStopped(
      signal,
      this.checker.ask('step', target.file, target.line, profile, this.services.secrets.all()),
    )
    if (!step) return 'stopped'
    if (!('findings' in step))
      return step.needsCode ? this.inRunner(run, signal) : this.inHold(run, target, step, signal)
    run.findings = step.findings
    return 'wrong'
  }

  private async inRunner(run: RunView, signal: AbortSignal): Promise<RunView['status']> {
    const { hold, secrets, emit } = this.services
    const order = {
      target: run.target,
      profile: hold.profile(),
      folder: this.archive.folderOf(run.id),
      secrets: secrets.all(),
    }
    let device: 'asked' | 'had' | undefined
    let code: number | undefined
    const onTold = (news: News): void => {
      if ('device' in news) device = news.device
      else if ('code' in news) code = news.code
      else if ('index' in news)
        emit('scenario', { run: run.id, index: news.index, scenario: (run.scenarios[news.index] = news.scenario) })
      else emit('run', Object.assign(run, news))
    }
    await hold.handOut(signal, async (): Promise<Aftermath> => {
      await this.sessionPool.run(order, { onTold, signal })
      if (code === undefined && !signal.aborted)
        run.problem = 'The process of this run ended before the run did. See Output.'
      const cause = run.scenarios.flatMap(({ steps }) => steps).find((step) => step.status === 'broken')
      return { started: device !== undefined, failure: device === 'asked' ? cause?.message : undefined }
    })
    return statusOfCode.get(code) ?? 'broken'
  }

  /** A built-in step needs no process of its own, so it starts at once and shares what earlier ones have remembered. */
  private async inHold(
    run: RunView,
    { file, line }: { file: string; line: number },
    lone: LoneStep,
    signal: AbortSignal,
  ): Promise<RunView['status']> {
    const { hold, emit } = this.services
    const step: StepView = { name: lone.shown, line, status: 'running' }
    const scenario: ScenarioView = { title: run.title, file, line, status: 'running', attempt: 0, steps: [step] }
    emit('run', Object.assign(run, { scenarios: [scenario] }))
    await unlessStopped(signal, hold.connected())
    const began = wallTime()
    const verdict = await unlessStopped(signal, hold.runStep(lone.text, { ...lone, signal }))
    if (!verdict || verdict.status === 'skipped') return 'stopped'
    Object.assign(step, verdict, { duration: wallTime() - began })
    scenario.status = verdict.status
    const picture = await unlessStopped(
      signal,
      hold.use(({ device }) => device.screenshot()).catch(() => undefined),
    )
    if (picture && keepScreen(this.archive.folderOf(run.id), 0, picture)) step.screen = 0
    return verdict.status
  }

  private end(run: RunView, status: RunView['status']): void {
    Object.assign(run, { status, duration: wallTime() - run.started })
    for (const part of run.scenarios.flatMap((scenario) => [scenario, ...scenario.steps]))
      if (part.status === 'running' || part.status === 'pending') part.status = 'skipped'
    const counts: RunView['counts'] = (run.counts = {})
    for (const scenario of run.scenarios) counts[scenario.status] = (counts[scenario.status] ?? 0) + 1
    if (run.target.kind !== 'step' && run.scenarios.length > 0) {
      const failure = this.archive.keep(run)
      if (failure) run.problem ??= `This run cannot be kept: ${failure.message}`
      this.archive.prune()
    } else if (run.scenarios.length === 0) this.archive.remove(run.id)
    this.services.emit('run', run)
  }

  /** A single step is no past run. Its picture stays until the next run. */
  private forgetStep(): void {
    if (this.latest?.target.kind === 'step') this.archive.remove(this.latest.id)
  }
}

const statusOfCode = new Map<number | undefined, RunView['status']>([
  [exitCodes.passed, 'passed'],
  [exitCodes.failed, 'failed'],
  [exitCodes.wrong, 'wrong'],
])
