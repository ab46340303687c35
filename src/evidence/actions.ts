// Turns a scenario's action log into the attachment that the reports read.
import { now } from '../core/clock'
import { StepIsOver } from '../page/activity'
import type { Action } from '../page/action-log'
import type { ActionsAttachment, TimedAction } from '../core/actions-attachment'
import { conceal } from '../secrets/secrets'

export function actionsAttachment({ actions, omitted }: Action): ActionsAttachment {
  return { version: 1, omitted, actions: actions.map(reported) }
}

function reported(action: Action): TimedAction {
  const { name, start, stop = now(), error } = action
  // `login.submit.tap()` and the one wait inside it are the same thing to a reader.
  const [only, other] = action.actions
  const { waited, looks, omitted, actions } = only?.looks && !other && !action.looks ? only : action
  const unfinished = action.stop === undefined || error instanceof StepIsOver
  return {
    name,
    status: unfinished ? 'broken' : error ? 'failed' : 'passed',
    message: unfinished ? 'Its step ended first.' : error && conceal(error.message).split('\n', 1)[0],
    start,
    stop,
    waited,
    looks,
    omitted,
    actions: actions.map(reported),
  }
}
