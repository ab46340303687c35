// A worker as its parent sees it: a process to call, which may end or freeze at any moment.
import { type ChildProcess, fork } from 'node:child_process'
import { join } from 'node:path'
import { clearTimeout, setTimeout } from '../../core/clock'
import { formatDuration } from '../../core/durations'
import { SuiteError } from '../../core/mistake'
import { EnvironmentError } from '../../core/failure'
import { keepSecret, keptSecrets, onSecret } from '../../secrets/secrets'
import { type Channel, channelOptions, channelToChild } from '../../system/channel'
import { endIfKilled } from '../../system/watchdog'
import type { CodeExit, LoadedCode, ParentCalls, WorkerCalls, WorkerListener } from './protocol'

export interface WorkerOptions {
  readonly root: string
  readonly env?: NodeJS.ProcessEnv
  /** Gets what the worker prints, which otherwise goes to this process's terminal. */
  onOutput?(text: string): void
}

/** The calls that wait for a worker are rejected with this when it ends. */
export class WorkerEnded extends Error {
  constructor(
    /** As in "was ended by SIGKILL". */
    readonly how: string,
    /** If the suite's code is to blame. */
    readonly blame?: { readonly exit: CodeExit } | { readonly frozenFor: number },
  ) {
    super(`A worker process ${how}.`)
  }
}

export class WorkerProcess {
  readonly pid: number
  readonly calls: Channel<WorkerCalls>
  /** Set by the run that it works for. */
  listener?: Partial<WorkerListener>
  ending?: WorkerEnded
  readonly ended: Promise<WorkerEnded>
  private readonly child: ChildProcess
  private blame?: WorkerEnded['blame']
  private freezeTimer?: NodeJS.Timeout
  /** Those that came before there was a listener. */
  readonly earlyStrays: string[] = []

  constructor(readonly options: WorkerOptions) {
    const { root, env, onOutput } = options
    const output = onOutput ? 'pipe' : 'inherit'
    // Under --inspect a worker needs a port of its own.
    const port = process.execArgv.some((arg) => arg.startsWith('--inspect')) ? ['--inspect-port=0'] : []
    this.child = fork(join(__dirname, 'worker.js'), process.argv.slice(2), {
      ...{ ...channelOptions, cwd: root, env, execArgv: [...process.execArgv, ...port] },
      stdio: [onOutput ? 'ignore' : 'inherit', output, output, 'ipc'],
    })
    this.pid = this.child.pid ?? 0
    for (const stream of [this.child.stdout, this.child.stderr])
      stream?.setEncoding('utf8').on('data', (text: string) => onOutput?.(text))
    this.calls = channelToChild<WorkerCalls>(this.child, this.answers())
    this.ended = this.untilEnd()
  }

  /** Whatever the suite's code does as it loads, the outcome is its description or a mistake. */
  async load(...args: Parameters<WorkerCalls['load']>): Promise<LoadedCode> {
    const share = (values: readonly string[]): void =>
      void this.calls.keepSecrets.asEvent(values).catch(() => undefined)
    share([...keptSecrets()])
    void this.ended.then(onSecret((value) => share([value])))
    return this.ask((calls) => calls.load(...args)).catch((error: unknown) => {
      if (!(error instanceof WorkerEnded)) throw error
      const { blame } = error
      if (!blame) throw new EnvironmentError(`The process that loads the suite's code ${error.how}.`)
      if ('exit' in blame) throw new SuiteError(blame.exit.mistake)
      throw new SuiteError({
        cause: `The suite's code was still loading after ${formatDuration(blame.frozenFor)}.`,
        remedy: 'Look for a loop without an end, and move slow work into a BeforeAll hook.',
      })
    })
  }

  /** Rejects with WorkerEnded also if it had ended before. */
  ask<Answer>(call: (calls: Channel<WorkerCalls>) => Promise<Answer>): Promise<Answer> {
    return this.ending ? Promise.reject(this.ending) : call(this.calls)
  }

  /** It first gets a moment to end by itself, so that all it has printed comes out and its exit handlers run. */
  async close(patience = 1000): Promise<void> {
    this.listener = {}
    if (this.child.connected && patience > 0) this.child.disconnect()
    const timer = setTimeout(() => this.child.kill('SIGKILL'), patience)
    await this.ended
    clearTimeout(timer)
  }

  private answers(): ParentCalls {
    const gone = (): Promise<never> => Promise.reject(new EnvironmentError('The run is ending.'))
    return {
      message: (envelope) => this.listener?.message?.(envelope),
      failed: (result) => this.listener?.failed?.(result),
      screen: (...screen) => this.listener?.screen?.(...screen),
      stray: (complaint) => (this.listener ? this.listener.stray?.(complaint) : this.earlyStrays.push(complaint)),
      acquire: (...args) => this.listener?.acquire?.(...args) ?? gone(),
      release: (...args) => this.listener?.release?.(...args) ?? gone(),
      addCleanUp: (call) => this.listener?.addCleanUp?.(call) ?? gone(),
      cleanUp: () => this.listener?.cleanUp?.() ?? gone(),
      stateFor: (key) => this.listener?.stateFor?.(key) ?? gone(),
      keepState: (...args) => this.listener?.keepState?.(...args) ?? gone(),
      keepSecrets: (values) => values.forEach(keepSecret),
      alive: (limit) => this.watchFor(limit),
      interrupt: () => void process.emit('SIGINT', 'SIGINT'),
      exiting: (exit) => void (this.blame ??= { exit }),
    }
  }

  /** The second wait is for a sign of life that was held up, as when this process was itself busy or suspended. */
  private watchFor(limit: number): void {
    const kill = (): void => {
      this.blame ??= { frozenFor: limit }
      this.child.kill('SIGKILL')
    }
    clearTimeout(this.freezeTimer)
    if (limit >= 0 && limit < 2 ** 31)
      this.freezeTimer = setTimeout(() => (this.freezeTimer = setTimeout(kill, 2000)), limit)
  }

  private async untilEnd(): Promise<WorkerEnded> {
    const { child } = this
    const kill = (): unknown => child.kill('SIGKILL')
    const release = child.pid ? endIfKilled({ process: child.pid }) : undefined
    if (alive.add(kill).size === 1) process.once('exit', killAll)
    const how = await new Promise<string>((resolve) => {
      child.on('error', (error) => child.pid ?? resolve(`could not be started (${error.message})`))
      child.once('exit', (code, signal) => {
        release?.()
        const end = (): void => resolve(signal ? `was ended by ${signal}` : `exited with code ${code}`)
        // Its last messages may still be on their way. A program that it has left running keeps the pipes open.
        const timer = setTimeout(end, 500)
        const open = child.connected || child.stdout?.readable
        child.once('close', () => (clearTimeout(timer), end()))
        if (!open) setTimeout(() => (clearTimeout(timer), end()), 0)
      })
    })
    if (alive.delete(kill) && alive.size === 0) process.off('exit', killAll)
    clearTimeout(this.freezeTimer)
    this.ending = new WorkerEnded(how, this.blame)
    this.calls.$close(this.ending)
    return this.ending
  }
}

const alive = new Set<() => unknown>()

function killAll(): void {
  for (const kill of alive) kill()
}
