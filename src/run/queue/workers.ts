// Cucumber's workers, in this process or in processes of their own, behind one face that also tells of their death.
import type { ChildProcess } from 'node:child_process'
import { EventEmitter } from 'node:events'
import type { Pickle } from '@cucumber/messages'
import { endIfKilled } from '../../system/watchdog'
import type { Tidings } from './one-attempt'
import type { Item } from './queue'

/** What Cucumber would run the scenarios with. It has `worker` if that is to happen in this process. */
export type Adapter = OwnAdapter | ForkingAdapter

export interface Death {
  /** As in "was ended by SIGKILL". */
  readonly how: string
  /** Null if a signal ended it. */
  readonly code: number | null
}

/** Each promise gives the worker's death, if that came first. */
export interface Worker {
  readonly pid: number
  /** It has loaded the suite's code, and run the BeforeAll hooks. */
  readonly ready: Promise<Death | undefined>
  run(item: Item, failing: boolean): Promise<Death | undefined>
  /** Runs the AfterAll hooks. */
  finish(): Promise<Death | undefined>
  kill(): Promise<unknown>
}

export interface Listener {
  hear(tidings: Tidings): void
  /** An error was thrown in the worker while no step was running. */
  strayed(complaint: string): void
}

export const strayType = 'TRELLIS_STRAY'

export function startWorker(adapter: Adapter, id: number, total: number, listener: Listener): Worker {
  return 'worker' in adapter ? inThisProcess(adapter, listener) : forked(adapter, String(id), total, listener)
}

/** The suite's `setParallelCanAssign`, which Cucumber asks only when it has processes. */
export function assignmentRuleOf(adapter: Adapter): (pickle: Pickle, running: Pickle[]) => boolean {
  return 'worker' in adapter ? () => true : adapter.supportCodeLibrary.parallelCanAssign
}

interface OwnAdapter {
  readonly worker: {
    eventBroadcaster: EventEmitter
    runBeforeAllHooks(): Promise<unknown>
    runTestCase(item: Item, failing: boolean): Promise<unknown>
    runAfterAllHooks(): Promise<unknown>
  }
}

interface ForkingAdapter {
  readonly supportCodeLibrary: { readonly parallelCanAssign: (pickle: Pickle, running: Pickle[]) => boolean }
  readonly workers: Readonly<Record<string, { readonly process: ChildProcess }>>
  startWorker(id: string, total: number): void
  parseWorkerMessage(): void
  onWorkerProcessClose(): void
}

type Message =
  | { readonly type: 'READY' | 'FINISHED' }
  | { readonly type: 'ENVELOPE'; readonly envelope: Tidings }
  | { readonly type: typeof strayType; readonly complaint: string }

function inThisProcess({ worker }: OwnAdapter, listener: Listener): Worker {
  worker.eventBroadcaster = new EventEmitter().on('envelope', listener.hear)
  const lives = (): undefined => undefined
  return {
    pid: process.pid,
    ready: worker.runBeforeAllHooks().then(lives),
    run: (item, failing) => worker.runTestCase(item, failing).then(lives),
    finish: () => worker.runAfterAllHooks().then(lives),
    kill: () => Promise.resolve(),
  }
}

function forked(adapter: ForkingAdapter, id: string, total: number, listener: Listener): Worker {
  adapter.parseWorkerMessage = adapter.onWorkerProcessClose = () => undefined
  adapter.startWorker(id, total)
  const child = adapter.workers[id]?.process as ChildProcess
  const pid = child.pid ?? 0
  const release = child.pid ? endIfKilled({ process: pid }) : undefined
  const kill = (): void => {
    child.kill('SIGKILL')
    release?.()
  }
  if (alive.size === 0) process.once('exit', killAll)
  alive.add(kill)
  child.once('exit', () => release?.())

  let death: Death | undefined
  let answer: (death?: Death) => void = () => undefined
  const answered = (): Promise<Death | undefined> =>
    new Promise((resolve) => (death ? resolve(death) : (answer = resolve)))
  const ask = (command: object): Promise<Death | undefined> => {
    if (!death) child.send(command)
    return answered()
  }
  // Sending to a worker that has just died is an error, and its end follows.
  child.on('error', () => undefined)
  child.on('message', (message: Message) => {
    if (message.type === 'ENVELOPE') listener.hear(message.envelope)
    else if (message.type === strayType) listener.strayed(message.complaint)
    else if (message.type === 'READY' || message.type === 'FINISHED') answer()
  })
  const closed = new Promise<void>((resolve) =>
    child.once('close', (code, signal) => {
      alive.delete(kill)
      if (alive.size === 0) process.off('exit', killAll)
      answer((death = { code, how: signal ? `was ended by ${signal}` : `exited with code ${code}` }))
      resolve()
    }),
  )
  return {
    pid,
    ready: answered(),
    run: (assembledTestCase, failing) => ask({ type: 'RUN', assembledTestCase, failing }),
    finish: () => ask({ type: 'FINALIZE' }),
    kill: () => (kill(), closed),
  }
}

const alive = new Set<() => unknown>()

function killAll(): void {
  for (const kill of alive) kill()
}
