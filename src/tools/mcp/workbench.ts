// What an agent works on: the suite, and one session that stays open between its steps and runs.
import { rmSync } from 'node:fs'
import { isAbsolute, join, relative, resolve } from 'node:path'
import { formatMistakes, SuiteError } from '../../core/mistake'
import type { ScenarioContext } from '../../page/context'
import { releaseReports } from '../../report/claim'
import { prepare, type Request } from '../../run/plan/prepare'
import { describeStep, stepsMentioning } from '../../run/step-catalogue'
import { WarmPool } from '../../run/warm-pool'
import { runWarm, type WarmRunOptions } from '../../run/warm-run'
import { loadCodeIn } from '../../run/workers/load-code'
import { AttachedSessions } from '../../scenario/attached'
import { matchPhrase } from '../../steps/phrases'
import { ProfileChoices } from '../../studio/device/profiles'
import { StudioSession, withoutReset } from '../../studio/device/session'
import { readPages } from '../../suite/locators/read'
import type { PageDefinition } from '../../suite/model'
import { ownFolder, writeOwnFile } from '../../system/own-folder'

export interface Answer {
  readonly text: string
  readonly isError?: boolean
}

/** One call at a time. */
export class Workbench {
  private readonly warmPool: WarmPool
  private readonly profiles: ProfileChoices
  private readonly attached = new AttachedSessions()
  private readonly pages = new Map<string, PageDefinition>()
  private session?: StudioSession
  private output = ''

  constructor(
    private readonly root: string,
    headed: boolean,
  ) {
    this.warmPool = new WarmPool({ root, headed, onOutput: (text) => this.print(text) })
    this.profiles = new ProfileChoices(root)
  }

  /** Reads the profiles again. The chosen one stays until another is named. */
  async choose(name: string | undefined): Promise<void> {
    const before = this.profiles.describe().profile?.name
    this.profiles.read(this.warmPool.environment())
    if (name !== undefined) this.profiles.choose(name)
    if (this.profiles.describe().profile?.name !== before) await this.leaveSession()
  }

  async steps(words: string, signal: AbortSignal): Promise<Answer> {
    const steps = await this.warmPool.withWorker(signal, (worker) => stepsMentioning(words, worker))
    const wantsChinese = /\p{sc=Han}/u.test(words)
    return { text: steps.map((step) => describeStep(wantsChinese ? step : { ...step, chinese: [] })).join('\n') }
  }

  async check(paths: readonly string[], signal: AbortSignal): Promise<Answer> {
    const request = this.requestFor(paths, [])
    const { mistakes } = await this.warmPool.withWorker(signal, (worker) =>
      prepare(request, 'check', loadCodeIn(worker, request)),
    )
    return { text: formatMistakes(mistakes, 50) || 'No mistakes.', isError: mistakes.some(({ warning }) => !warning) }
  }

  async use<Result>(work: (context: ScenarioContext) => Promise<Result>): Promise<Result> {
    return (await this.takeSession()).use(work)
  }

  async restart(): Promise<void> {
    await (await this.takeSession()).reset()
  }

  async step(written: string, table: string[][] | undefined, signal: AbortSignal): Promise<Answer> {
    const text = written.trim().replace(/^(Given|When|Then|And|But|\*) +/, '')
    if (/[\r\n]/.test(text))
      throw new SuiteError({ cause: 'A step is one line.', remedy: 'Send each step by itself, and rows as "table".' })
    const session = await this.takeSession()
    if (!matchPhrase(text)) return this.ownStep(text, table, signal)
    const { status, message } = await session.runStep(text, { table, signal })
    return { text: message ?? status, isError: status !== 'passed' }
  }

  run(paths: readonly string[], tags: string | undefined, signal: AbortSignal): Promise<Answer> {
    const request = this.requestFor(paths, [this.profiles.usable().name])
    return this.runWith({ request: { ...request, provided: { parallel: 1, ...(tags && { tags }) } }, signal })
  }

  async close(): Promise<void> {
    await this.leaveSession()
    await this.warmPool.close()
  }

  /** Only a run's worker loads the suite's code, so the step becomes a scenario that neither resets nor has hooks. */
  private async ownStep(text: string, table: string[][] = [], signal: AbortSignal): Promise<Answer> {
    const { name, platform } = this.profiles.usable()
    const cell = (value: string): string => value.replace(/[\\|]/g, '\\$&').replaceAll('\n', '\\n')
    const rows = table.map((cells) => `| ${cells.map(cell).join(' | ')} |`)
    const lines = ['# language: en', `@${platform}`, 'Feature: A step', 'Scenario: A step', `* ${text}`, ...rows]
    const folder = join(ownFolder, 'mcp', String(process.pid))
    const failure = writeOwnFile(this.root, `mcp/${process.pid}/step.feature`, lines.join('\n'))
    if (failure) throw failure
    const { access } = this.warmPool
    try {
      const summary = await this.execute({
        request: this.requestFor([join(folder, 'step.feature')], [name]),
        ...{ signal, withoutHooks: true, folder: join(this.root, folder, 'reports') },
        sessionPool: { ...access, ...withoutReset(access) },
      })
      const message = summary.failures[0]?.message ?? summary.problem
      return { text: message ?? 'passed', isError: summary.exitCode !== 0 }
    } finally {
      rmSync(join(this.root, folder), { recursive: true, force: true })
    }
  }

  private async runWith(options: WarmRunOptions): Promise<Answer> {
    const { exitCode } = await this.execute(options).finally(releaseReports)
    return { text: this.output.trim(), isError: exitCode !== 0 }
  }

  /** The run takes the session, and leaves the app as its last step has. */
  private async execute(options: WarmRunOptions): ReturnType<typeof runWarm> {
    await this.leaveSession()
    this.output = ''
    const stream = { write: (text: string) => this.print(text) }
    return runWarm(this.warmPool, { stream, followed: { onScreen: () => undefined }, ...options })
  }

  private print(text: string): void {
    this.output = (this.output + text).slice(-30_000)
  }

  private requestFor(paths: readonly string[], on: readonly string[]): Request {
    const outside = paths.find((path) => {
      const fromRoot = relative(this.root, resolve(this.root, path))
      return /^\.\.($|[\\/])/.test(fromRoot) || isAbsolute(fromRoot) || /^@|[*?{]/.test(path)
    })
    if (outside === undefined) return { root: this.root, paths, on, profiles: [], provided: {} }
    throw new SuiteError({
      cause: `${outside} is not a file or folder inside the suite.`,
      remedy: 'Give a path such as features/login.feature:12.',
    })
  }

  /** With the locator files as they are now. */
  private async takeSession(): Promise<StudioSession> {
    const { pages, mistakes } = readPages(this.root)
    const errors = mistakes.filter(({ warning }) => !warning)
    if (errors.length > 0) throw new SuiteError(...errors)
    this.pages.clear()
    for (const [name, page] of pages) this.pages.set(name, page)
    if (this.session?.loss) await this.leaveSession()
    if (this.session) return this.session
    const profile = this.profiles.usable()
    const source = await this.warmPool.sessionSourceOf(profile)
    return (this.session = await StudioSession.take(source, this.attached, profile.name, this.pages))
  }

  private async leaveSession(): Promise<void> {
    const { session } = this
    this.session = undefined
    // The session pool has the session back even then, and replaces it.
    await session?.leave().catch(() => undefined)
  }
}
