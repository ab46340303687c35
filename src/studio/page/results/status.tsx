// How a run, a scenario or a step has fared, as an icon and in words.
import { elapsed } from '../../../report/terminal/recap'
import type { Progress, RunHeading } from '../../running/protocol'
import { Icon, type IconName } from '../kit/icon'

type Status = Progress | RunHeading['status']

const looks: Readonly<Record<Status, readonly [IconName, colour: string, words: string]>> = {
  pending: ['pending', 'pending', 'waiting'],
  running: ['spinner', 'running', 'running'],
  passed: ['passed', 'passed', 'passed'],
  failed: ['failed', 'failed', 'failed'],
  broken: ['warning', 'broken', 'without a verdict'],
  skipped: ['skipped', 'skipped', 'skipped'],
  stopped: ['skipped', 'skipped', 'stopped'],
  wrong: ['warning', 'failed', 'nothing was tested'],
}

export function StatusIcon({ status }: { status: Status }) {
  const [name, colour, words] = looks[status]
  return <Icon name={name} class={colour} label={words} />
}

export function Duration({ of }: { of?: number }) {
  return of === undefined ? null : <span class="duration">{of < 1000 ? `${of}ms` : elapsed(of)}</span>
}

/** Such as `2 passed, 1 failed`. */
export function outcomeOf({ status, counts = {}, target }: RunHeading): string {
  const parts = (['passed', 'failed', 'broken', 'skipped'] as const).flatMap((each) =>
    counts[each] ? `${counts[each]} ${looks[each][2]}` : [],
  )
  if (parts.length === 0 || target.kind === 'step') return looks[status][2]
  return [...(status === 'stopped' ? ['stopped'] : []), ...parts].join(', ')
}
