// Starts and stops Studio's runs, one at a time, and tells the page how each goes.
import { stripVTControlCharacters } from 'node:util'
import { wallTime } from '../../core/clock'
import { exitCodes } from '../../core/exit-codes'
import { SuiteError } from '../../core/mistake'
import type { WarmPool } from '../../run/warm-pool'
import { driverMessage } from '../../webdriver/errors'
import { conceal } from '../../secrets/secrets'
import type { Aftermath } from '../device/hold'
import type { Checker } from '../editing/checker'
import { findingsOf } from '../editing/findings'
import { placeOf } from '../files/places'
import { Refusal } from '../refusal'
import type { Services } from '../services'
import { unlessStopped } from '../stopping'
import { Archive, keepScreen } from './archive'
import type { Told } from './follower'
import type { LoneStep } from './lone-step'
import type { RunTarget, RunView, ScenarioView, Sources, StepView } from './protocol'
import { runOrder } from './runner'

export class Runs {
  readonly archive: Archive
  latest?: RunView
  private texts: (readonly [path: string, text: string])[] = []
  private stopper = new AbortController()
  private ended: Promise<void> = Promise.resolve()

  constructor(
    private readonly services: Services,
    private readonly sessionPool: WarmPool,
    private readonly checker: Checker,
  ) {
    this.archive = new Archive(services.root)
  }

  start(target: RunTarget, title: string, others: readonly string[] = []): void {
    const { root, hold, emit } = this.services
    if (this.latest?.status === 'running') throw new Refusal('busy', 'A run is going on. Wait for it, or stop it.')
    if (target.kind !== 'tags' && placeOf(root, target.file).kind !== 'feature')
      throw new Refusal('forbidden', `${target.file} is not a feature.`)
    const profile = hold.profile().name
    this.forgetStep()
    this.texts = this.readTexts(target)
    const alsoOn = target.kind === 'step' ? [] : [...new Set(others)].filter((name) => name !== profile)
    const heading = { id: this.archive.newId(), title: conceal(title), target, profile, alsoOn, started: wallTime() }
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

  /** Of the latest run. */
  sources(isWanted: (path: string) => boolean = () => true): Sources {
    return Object.fromEntries(
      this.texts.filter(([path]) => isWanted(path)).map(([path, text]) => [path, conceal(text)]),
    )
  }

  stop(): void {
    this.stopper.abort()
  }

  print(printed: string): void {
    const run = this.latest
    if (run?.status !== 'running') return
    const text = conceal(stripVTControlCharacters(printed))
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
    const { root, hold, secrets, emit } = this.services
    const tell = (told: Told): void => {
      if (!('index' in told)) return emit('run', Object.assign(run, told))
      emit('scenario', { run: run.id, index: told.index, scenario: (run.scenarios[told.index] = told.scenario) })
    }
    let [started, code] = [false, exitCodes.broken as number]
    const order = {
      ...{
        target: run.target,
        profiles: [run.profile, ...(run.alsoOn ?? [])],
        folder: this.archive.folderOf(run.id),
        secrets: secrets.all(),
      },
      ...{ signal, tell, print: (text: string) => this.print(text), onBegin: () => (started = true) },
    }
    await hold.handOut(signal, async (): Promise<Aftermath> => {
      try {
        const ended = await this.sessionPool.withWorker(signal, (worker) => runOrder(order, this.sessionPool, worker))
        ;[code, run.problem] = [ended.code, ended.problem]
        const cause = run.scenarios.flatMap(({ steps }) => steps).find((step) => step.status === 'broken')
        return { started, failure: ended.hadSession ? undefined : cause?.message }
      } catch (error) {
        if (error instanceof SuiteError) [code, run.findings] = [exitCodes.wrong, findingsOf(root, error.mistakes)]
        else if (!signal.aborted) run.problem = conceal(driverMessage(error))
        return { started }
      }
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
      const told = JSON.stringify(run)
      const failure = this.archive.keep(
        run,
        this.sources((path) => told.includes(path)),
      )
      if (failure) run.problem ??= `This run cannot be kept: ${failure.message}`
      this.archive.prune()
    } else if (run.scenarios.length === 0) this.archive.remove(run.id)
    this.services.emit('run', run)
  }

  private readTexts(target: RunTarget): Runs['texts'] {
    const { files } = this.services
    return files.list().flatMap(({ path, kind }) => {
      if (kind === 'picture' || (kind === 'feature' && target.kind !== 'tags' && path !== target.file)) return []
      try {
        return [[path, files.read(path).text] as const]
      } catch {
        // The run says why it cannot be read.
        return []
      }
    })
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
