// Notes what each step of a scenario does and how long that takes, in case the scenario fails.
import { AsyncLocalStorage } from 'node:async_hooks'
import { now } from '../core/clock'

export interface Action {
  /** Never holds what is typed, or the values of a method's step. */
  readonly name: string
  readonly start: number
  /** Absent while it runs. */
  stop?: number
  error?: Error
  /** How long it took until the look that decided, and how many there were. */
  waited?: number
  looks?: number
  /** How many of the earliest `actions` have been let go. */
  omitted?: number
  readonly actions: Action[]
}

/** Runs a step or a hook, whose actions go to its scenario's log. */
export function withActionLog<T>(scenario: object, work: () => T): T {
  if (!actionLogs.has(scenario)) actionLogs.set(scenario, { name: '', start: now(), actions: [] })
  return running.run(actionLogs.get(scenario) as Action, work)
}

export function actionLogOf(scenario: object): Action | undefined {
  return actionLogs.get(scenario)
}

/** Notes `work` as a part of the action that is running. */
export async function timed<T>(name: string, work: (action: Action) => Promise<T>): Promise<T> {
  const action: Action = { name, start: now(), actions: [] }
  const parent = running.getStore()
  if (parent && parent.actions.push(action) > mostActions) {
    parent.actions.shift()
    parent.omitted = (parent.omitted ?? 0) + 1
  }
  try {
    return await running.run(action, work, action)
  } catch (error) {
    action.error = error instanceof Error ? error : new Error(String(error))
    throw error
  } finally {
    action.stop = now()
  }
}

export function noteLook(action: Action): void {
  action.looks = (action.looks ?? 0) + 1
  action.waited = now() - action.start
}

const mostActions = 200
const running = new AsyncLocalStorage<Action>()
const actionLogs = new WeakMap<object, Action>()
