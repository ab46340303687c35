// Puts the actions of a failed scenario under the steps that took them, as Allure's nested steps.
import { readFileSync } from 'node:fs'
import { stripVTControlCharacters } from 'node:util'
import type * as allure from 'allure-js-commons'
import { type ActionsAttachment, actionsType, type TimedAction } from '../../core/actions-attachment'
import { formatDuration } from '../../core/durations'
import type { ScenarioResult, StepResult } from '../results'

export interface StepWithActions extends StepResult {
  readonly actions?: allure.StepResult[]
}

export function withActions(result: ScenarioResult): ScenarioResult {
  const attachment = result.steps.flatMap((step) => step.attachments).find((each) => each.mediaType === actionsType)
  if (!attachment) return result
  const { actions, omitted } = read(attachment.file)
  const ran = result.steps.filter(({ status }) => status !== 'skipped')
  // One step may end, and the next begin, within the millisecond in which an action begins.
  const ownerOf = ({ start, stop }: TimedAction): StepResult | undefined =>
    ran.find((step) => step.start <= start && stop <= step.stop) ?? ran.findLast((step) => step.start <= start)
  const owners = actions.map(ownerOf)
  const steps = result.steps.map((step): StepWithActions => {
    const own = actions.filter((_, index) => owners[index] === step)
    return {
      ...step,
      attachments: step.attachments.filter((each) => each !== attachment),
      actions: nested(own, step === owners[0] ? omitted : 0, step.stop),
    }
  })
  return { ...result, steps }
}

function read(file: string): Omit<ActionsAttachment, 'version'> {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as ActionsAttachment
  } catch {
    // Another run in the same suite has cleared the folder.
    return { actions: [] }
  }
}

/** What a step that timed out had left running is shown as ending with it, at `end`. */
function nested(actions: readonly TimedAction[], omitted: number | undefined, end: number): allure.StepResult[] {
  const start = actions[0]?.start ?? end
  const gap = { name: `${omitted} earlier actions are left out`, status: 'passed', start, stop: start } as const
  return [...(omitted ? [{ ...gap, actions: [] }] : []), ...actions].map((action: TimedAction) => ({
    name: action.name,
    status: action.status as allure.Status,
    statusDetails: { message: action.message && stripVTControlCharacters(action.message) },
    stage: 'finished' as allure.Stage,
    start: action.start,
    stop: Math.min(action.stop, end),
    parameters: action.looks
      ? [
          {
            name: 'waited',
            value: `${formatDuration(action.waited ?? 0)}, ${action.looks} look${action.looks > 1 ? 's' : ''}`,
          },
        ]
      : [],
    attachments: [],
    steps: nested(action.actions, action.omitted, end),
  }))
}
