// Keeps what a step does inside that step: all of it is awaited, and none of it goes on once the step is over.
import { AsyncLocalStorage } from 'node:async_hooks'
import { setImmediate } from '../core/clock'
import { StepFailure } from '../core/failure'
import { withActionLog, timed } from './action-log'

/** Thrown at code that goes on after its step has ended. Nobody is left to report it to. */
export class StepIsOver extends Error {}

/**
 * Runs one step or hook of `scenario`. Starting one ends the one before, which is how a step that timed out is stopped.
 * `usersCode` may have left commands of this.driver running.
 */
export async function runActivity<T>(scenario: object, usersCode: boolean, work: () => T): Promise<Awaited<T>> {
  if (latest) latest.over = true
  const activity: Activity = (latest = {
    scenario,
    over: false,
    returned: false,
    commands: 0,
    pendingActions: new Set(),
  })
  try {
    const result = await current.run(activity, () => withActionLog(scenario, work))
    const [forgotten] = activity.pendingActions
    if (forgotten) throw forgottenAwait(forgotten)
    // A command that was started last has not reached the wire yet.
    if (usersCode) await new Promise(setImmediate)
    if (usersCode && activity.commands > 0) throw forgottenAwait(driverCommand(''))
    const late = activity.over ? undefined : latecomers.get(scenario)
    if (late && latecomers.delete(scenario)) throw forgottenAwait(late)
    activity.returned = !activity.over
    return result
  } finally {
    activity.over = true
  }
}

/** The scenario whose step or hook is running in this process, whoever asks. */
export function runningScenario(): object | undefined {
  return latest?.over === false ? latest.scenario : undefined
}

/** The running step sends no further request, since starting an activity ends the one before. */
export function endStep(): void {
  void runActivity({}, false, () => undefined)
}

/** The scenario whose step or hook has started the calling code, however long ago. */
export function currentScenario(): object | undefined {
  return current.getStore()?.scenario
}

/** Called before each request to the device. */
export function refuseIfStepIsOver(): void {
  const activity = current.getStore()
  if (!activity?.over) return
  noteLate(activity, driverCommand(' in an earlier step'))
  throw new StepIsOver('The step that sent this request is over.')
}

/** Counts the commands that the running step has sent and that have not been answered. */
export function countCommand(change: 1 | -1): void {
  const activity = current.getStore()
  if (activity) activity.commands += change
}

/** Notes something that the step has begun and must finish, until the function that this gives is called. */
export function owe(name: string): () => void {
  const [pendingActions, pendingAction] = [current.getStore()?.pendingActions, { name, origin: new Error() }]
  pendingActions?.add(pendingAction)
  return () => pendingActions?.delete(pendingAction)
}

/** Starts an action or assertion, and notes whether the step waits for it. */
export function perform<T>(name: string, work: () => Promise<T>): Promise<T> {
  const activity = current.getStore()
  const pendingAction = { name, origin: new Error() }
  if (activity?.over) {
    noteLate(activity, pendingAction)
    return new Promise(() => undefined)
  }
  activity?.pendingActions.add(pendingAction)
  let [awaited, settled] = [false, false]
  const strike = (): unknown => awaited && settled && activity?.pendingActions.delete(pendingAction)
  const promise = new Watched<T>((resolve, reject) => {
    const finish = (pass: () => void): void => {
      settled = true
      strike()
      // What is left of a step that is over simply stops here.
      if (!activity?.over) pass()
    }
    timed(name, work).then(
      (result) => finish(() => resolve(result)),
      (error: unknown) => finish(() => reject(withOrigin(error, pendingAction.origin))),
    )
  })
  promise.catch(() => undefined)
  promise.onAwait = () => {
    awaited = true
    strike()
  }
  return promise
}

interface PendingAction {
  readonly name: string
  readonly origin: Error
}

interface Activity {
  readonly scenario: object
  commands: number
  over: boolean
  returned: boolean
  /** Those that are still running, or that nobody has awaited. */
  readonly pendingActions: Set<PendingAction>
}

const current = new AsyncLocalStorage<Activity>()
/** By scenario, so that no later one takes the blame. */
const latecomers = new WeakMap<object, PendingAction>()
let latest: Activity | undefined

/** `await` calls `then` on anything but a plain promise, which lets us see it. */
class Watched<T> extends Promise<T> {
  onAwait?: () => void

  static override get [Symbol.species](): PromiseConstructor {
    return Promise
  }

  override then<A = T, B = never>(
    fulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    rejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.onAwait?.()
    return super.then(fulfilled, rejected)
  }
}

function noteLate({ returned, scenario }: Activity, pendingAction: PendingAction): void {
  if (returned && !latecomers.has(scenario)) latecomers.set(scenario, pendingAction)
}

function driverCommand(when: string): PendingAction {
  return { name: `a command of this.driver${when}`, origin: new Error() }
}

function forgottenAwait({ name, origin }: PendingAction): StepFailure {
  return withOrigin(
    new StepFailure(
      `The step did not wait for ${name}.\nPut "await" in front of it, and of each call that leads to it.`,
      { code: 'not-awaited' },
    ),
    origin,
  )
}

/** A failure is found deep inside the waiting loop. The stack that helps is that of the call which asked for it. */
function withOrigin<E>(error: E, origin: Error): E {
  if (error instanceof StepFailure && !placed.has(error)) {
    placed.add(error)
    error.stack = `${error.name}: ${error.message}${origin.stack?.replace(/^.*/, '') ?? ''}`
  }
  return error
}

const placed = new WeakSet<Error>()
