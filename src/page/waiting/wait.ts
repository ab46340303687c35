// The one waiting loop: look, judge, and look again until the time is up.
import { type Clock, clock } from '../../core/clock'
import { type Doubt, doubtAbout, isAction, type Match, type Purpose, type LookResult } from '../../platform/device'
import { StepFailure } from '../../core/failure'
import type { Target } from '../../suite/locators/references'
import { explain, locatorLine, type Unmet } from './explain'
import { interruptionsOf, watchedFor } from './interruptions'
import { isShowing } from './showing'
import type { ScenarioContext } from '../context'
import { type Action, noteLook, timed } from '../action-log'

export type Verdict<T> = { readonly result: T } | Unmet

export interface Wait<T> {
  readonly purpose: Purpose
  judge(looked: LookResult): Verdict<T> | Promise<Verdict<T>>
  /** Called after a look that fell short. If it gives true it has changed the screen, and the clock starts again. */
  nudge?(): Promise<boolean>
  /** Whether a result rests on something not being there, which an interruption or a dead app would also bring about. */
  provesAbsence?(looked: LookResult): boolean
  /** Such a result also needs a screen that no alert hides. */
  readonly needsClearView?: boolean
}

export function waitFor<T>(context: ScenarioContext, target: Target, wait: Wait<T>, time = clock): Promise<T> {
  return timed(`${verbs[wait.purpose] ?? wait.purpose} ${target.name}`, async (action) => {
    const traced = context.tracer?.(action, target, wait.purpose)
    if (!traced) return loop(context, target, wait, action, time)
    const judge: Wait<T>['judge'] = (looked) => traced.looked(looked).then(() => wait.judge(looked))
    const waiting = loop(context, target, { ...wait, judge }, action, time)
    const [{ status }] = await Promise.allSettled([waiting])
    await traced.end(status === 'rejected')
    return waiting
  })
}

/** Judges by `judge` once there is exactly one visible match. */
export function theOnly<T>(judge: (match: Match) => Verdict<T> | Promise<Verdict<T>>): Wait<T>['judge'] {
  return (looked) => {
    const [match, other] = looked.matches
    if (!match) return { kind: 'absent', looked }
    return other ? { kind: 'several', looked } : judge(match)
  }
}

const verbs: Partial<Record<Purpose, string>> = { see: 'look for', state: 'check', type: 'type into' }

async function loop<T>(
  context: ScenarioContext,
  target: Target,
  wait: Wait<T>,
  action: Action,
  time: Clock,
): Promise<T> {
  const { now } = time
  const timeout = target.timeout ?? context.profile.timeout
  const dismiss = interruptionsOf(context, target, time)
  const dismissOne = async ({ uninterrupted }: LookResult): Promise<boolean> => !uninterrupted && dismiss()
  const watched = watchedFor(context, target)
  // A step that taps a text may well mean the interruption's own button.
  const looksForCovers = target.definition && isAction(wait.purpose)
  const sought: Target = context.lastSeen.isNew(target) ? { ...target, wantsPeers: true } : target
  let deadline = now() + timeout
  let nextDismissal = now() + usualDelay
  let unmet: Unmet = { kind: 'unsettled' }
  let looked: LookResult | undefined
  for (let grace = 4; ;) {
    // On a slow machine one look can outlast the timeout, so the look that decides starts after it.
    const last = now() >= deadline
    looked = await naming(target, context.device.look(sought, wait.purpose, looked, watched))
    noteLook(action)
    if (looked.unsettled) {
      if (last && grace-- === 0) break
      continue
    }
    if (looksForCovers && looked.matches[0]?.mayBeCovered && (await dismissOne(looked))) {
      deadline = now() + timeout
      looked = undefined
      continue
    }
    const verdict = await naming(target, wait.judge(looked))
    if ('result' in verdict) {
      context.lastSeen.note(target, looked)
      if (!wait.provesAbsence?.(looked)) return verdict.result
      if (await dismissOne(looked)) continue
      const doubt = await naming(target, doubtAbout(context.device, looked))
      if (!doubt || (await isBesideThePoint(context, doubt, wait))) return verdict.result
      if (doubt.kind === 'trouble' || (last && doubt.kind !== 'change')) throw unproven(target, doubt)
      if (last && grace-- === 0) break
      continue
    }
    unmet = verdict
    const mayBeInterrupted = /^(absent|obstacle|disabled)$/.test(verdict.kind) && (last || now() >= nextDismissal)
    if (mayBeInterrupted) nextDismissal = now() + usualDelay
    if ((mayBeInterrupted && (await dismissOne(looked))) || (await wait.nudge?.())) {
      deadline = now() + timeout
      looked = undefined
    } else if (last) break
  }
  // A selector that the device refuses is the better explanation.
  const doubt = unmet.kind === 'absent' ? await naming(target, unmet.looked.doubt?.()) : undefined
  throw await explain(context, target, unmet, timeout, doubt, wait.purpose)
}

/** If what the scenario last saw still shows, it is on the alert, and the scenario is about that. */
async function isBesideThePoint(context: ScenarioContext, doubt: Doubt, wait: Wait<unknown>): Promise<boolean> {
  if (doubt.kind !== 'overlay') return false
  if (!wait.needsClearView) return true
  const { latest } = context.lastSeen
  return !doubt.wasBehind && latest !== undefined && latest.strategy !== 'toast' && isShowing(context, latest)
}

function unproven({ name }: Target, { cause, remedy }: Doubt): StepFailure {
  const advice = remedy ? ` ${remedy} in a step before this one.` : ''
  return new StepFailure(`${cause}\nSo Trellis cannot tell whether ${name} is there.${advice}`)
}

/** An element that is this late is still just late, and no requests are spent on looking for interruptions. */
const usualDelay = 500

async function naming<T>(target: Target, work: T | Promise<T>): Promise<T> {
  try {
    return await work
  } catch (error) {
    throw error instanceof StepFailure
      ? error.reworded([`${target.name}: ${error.message}`, ...locatorLine(target)].join('\n'))
      : error
  }
}
