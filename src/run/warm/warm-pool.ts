// A session pool that stays open from run to run. A suite's code cannot be unloaded, so each run has a process of its own,
// which is started beforehand and has loaded all but the suite by the time that it gets its order.
import { type ChildProcess, fork } from 'node:child_process'
import { isDeepStrictEqual } from 'node:util'
import { clearInterval, clearTimeout, setInterval, setTimeout, sleep } from '../../core/clock'
import { EnvironmentError } from '../../webdriver/errors'
import type { SessionPool, SessionSource } from '../../devices/session-pool'
import type { Profile } from '../../suite/model'
import { keepSecretsOf } from '../../suite/secret-sources'
import { readVariables } from '../../suite/variables'
import { meaningOf } from '../changes/meaning'
import { localPool } from '../local-pool'
import type { Call, FromPool, ToPool } from './link'

export interface WarmPoolOptions {
  readonly root: string
  readonly headed: boolean
  /** The script that carries out one order. It begins with `linkToLab`. */
  readonly program: string
  /** Gets what a run prints, which otherwise goes to this process's terminal. */
  onOutput?(text: string): void
}

export class WarmPool<Order, Outcome> {
  private readonly env = { ...process.env }
  private readonly profiles = new Map<string, Profile>()
  private sessionPool?: SessionPool
  /** The values in .env that the session pool and the standby were started with. */
  private variables: unknown
  private standby?: Runner
  private running?: Runner
  private renewing?: Promise<void>
  private closed = false

  constructor(private readonly options: WarmPoolOptions) {
    this.variables = readVariables(options.root, {}).variables
  }

  /** One at a time. Gives what the program told last, and its exit code. */
  async run(
    order: Order,
    { onTold, signal }: { onTold?(outcome: Outcome): void; signal?: AbortSignal } = {},
  ): Promise<{ outcome?: Outcome; code: number | null }> {
    await this.followVariables()
    if (this.closed || signal?.aborted) return { code: null }
    const runner = (this.running = this.standby?.child.connected ? this.standby : this.startRunner())
    this.standby = undefined

    const send = (message: FromPool<Order>): void => void runner.child.send(message, () => undefined)
    let outcome: Outcome | undefined
    runner.child.on('message', (message: ToPool<Outcome>) => {
      if ('outcome' in message) {
        outcome = message.outcome
        return onTold?.(outcome)
      }
      this.answer(message.call).then(
        (result) => send({ id: message.id, result }),
        (error: Error) => send({ id: message.id, error: error.message }),
      )
    })
    send({ order })
    const status = setInterval(() => send({ waitingFor: this.waitingFor() }), 200)
    const stop = (): void => void interrupt(runner, 3000)
    signal?.addEventListener('abort', stop)
    // Not at once, or the next one's loading would compete with this one's first step.
    const soon = setTimeout(() => this.readyStandby(), 1000)
    const code = await runner.ended
    signal?.removeEventListener('abort', stop)
    clearInterval(status)
    clearTimeout(soon)
    this.running = undefined
    this.readyStandby()
    return { outcome, code }
  }

  /** Between runs, this process may borrow the profile's session itself. It must give it back before the next. */
  async sessionSourceOf(profile: Profile): Promise<SessionSource> {
    await this.followVariables()
    await this.answer(['prepareFor', [[profile, 1]], this.environment()])
    if (!this.sessionPool) throw new EnvironmentError('The sessions have been closed.')
    return this.sessionPool
  }

  /** What a run starts with, and the suite's .env under it. */
  environment(): Record<string, string> {
    return readVariables(this.options.root, this.env).variables
  }

  waitingFor(): string[] {
    return this.sessionPool?.waitingFor() ?? []
  }

  /** Starts the process of the next run, unless there is one. */
  readyStandby(): void {
    if (!this.closed) this.standby ??= this.startRunner()
  }

  /** Ends the sessions and their servers. The next run starts them again. */
  async closePool(): Promise<void> {
    if (this.sessionPool) this.renewing = this.sessionPool.close()
    this.sessionPool = undefined
    this.profiles.clear()
    await this.renewing
  }

  /** A run that is going on is interrupted, and writes its reports first. */
  async close(): Promise<void> {
    this.closed = true
    await Promise.all([this.dismissStandby(), this.running && interrupt(this.running, 10_000)])
    await this.closePool()
  }

  private async followVariables(): Promise<void> {
    const { variables } = readVariables(this.options.root, {})
    if (!isDeepStrictEqual(variables, this.variables)) await Promise.all([this.dismissStandby(), this.closePool()])
    this.variables = variables
  }

  private async answer(call: Call): Promise<unknown> {
    if (call[0] === 'acquire') return this.sessionPool?.acquire(call[1], call[2], call[3] ?? undefined)
    if (call[0] === 'release') return this.sessionPool?.release(call[1], call[2], call[3] ?? undefined)
    if (call[0] === 'recall') return this.sessionPool?.recall(call[1])
    const [, slots, env] = call
    const changed = slots.some(
      ([profile]) => meaningOf(this.profiles.get(profile.name) ?? profile) !== meaningOf(profile),
    )
    if (changed || this.sessionPool?.reclaim() === false) await this.closePool()
    if (this.closed) return undefined
    if (!this.sessionPool) {
      // Servers and programs get what they would in an ordinary run: .env, and what the suite's code has set.
      for (const name of Object.keys(process.env)) if (!(name in env)) Reflect.deleteProperty(process.env, name)
      Object.assign(process.env, env)
      this.sessionPool = localPool(this.options.root, this.options.headed)
      this.sessionPool.listen((news) => this.tellCapacities(news))
    }
    for (const [profile] of slots) {
      this.profiles.set(profile.name, profile)
      keepSecretsOf(profile)
    }
    await this.sessionPool.prepareFor(slots)
    return this.tellCapacities()
  }

  private tellCapacities(news?: string): void {
    const capacities = Object.fromEntries(
      [...this.profiles.keys()].map((name) => [name, this.sessionPool?.capacity(name) ?? 0]),
    )
    this.running?.child.send({ capacities, news } satisfies FromPool<Order>, () => undefined)
  }

  private async dismissStandby(): Promise<void> {
    const { standby } = this
    this.standby = undefined
    standby?.child.kill('SIGKILL')
    await standby?.ended
  }

  private startRunner(): Runner {
    const { onOutput } = this.options
    const output = onOutput ? 'pipe' : 'inherit'
    const child = fork(this.options.program, {
      cwd: this.options.root,
      env: this.env,
      stdio: ['ignore', output, output, 'ipc'],
    })
    for (const stream of [child.stdout, child.stderr])
      stream?.setEncoding('utf8').on('data', (text: string) => onOutput?.(text))
    const ended = new Promise<number | null>((resolve) => {
      child.once('close', resolve).on('error', () => resolve(null))
      // A program that the suite's code has left running keeps the pipes open.
      child.once('exit', (code) => setTimeout(resolve, 500, code).unref())
    })
    return { child, ended }
  }
}

interface Runner {
  readonly child: ChildProcess
  readonly ended: Promise<number | null>
}

/** It gets `patience` milliseconds to write its reports. */
async function interrupt({ child, ended }: Runner, patience: number): Promise<void> {
  child.send({ interrupt: true } satisfies FromPool<never>, () => undefined)
  await Promise.race([ended, sleep(patience, 0, { ref: false })])
  child.kill('SIGKILL')
}
