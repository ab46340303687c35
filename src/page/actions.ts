// What can be done to an element. Each waits until a person could do it, and then happens exactly once.
import { now } from '../core/clock'
import type { Direction, ElementAbilities, Keystroke, Outcome } from '../platform/abilities'
import type { Match, Purpose } from '../platform/device'
import { StepFailure } from '../core/failure'
import type { Target } from '../suite/locators/references'
import { keepSecret } from '../secrets/secrets'
import { requireAbility, requireKey } from './abilities'
import type { ScenarioContext } from './context'
import { quoted } from './waiting/difference'
import { theOnly, type Verdict, waitFor } from './waiting/wait'

export function tap(context: ScenarioContext, target: Target): Promise<void> {
  return act(context, target, 'tap', (match) => match.tap())
}

export function fill(context: ScenarioContext, target: Target, text: string): Promise<void> {
  if (target.secret) keepSecret(text)
  return act(context, target, 'fill', (match) => match.fill(text, reporter(context, target)))
}

export function type(context: ScenarioContext, target: Target, text: string): Promise<void> {
  if (target.secret) keepSecret(text)
  return act(context, target, 'type', (match) => match.type(text, reporter(context, target)))
}

function reporter(context: ScenarioContext, { name, secret }: Target): (holds: string) => void {
  return (holds) =>
    context.note(`${name} did not keep the text as it was typed.${secret ? '' : ` It holds ${quoted(holds)}.`}`)
}

type Handling =
  | 'doubleTap'
  | 'rightClick'
  | 'longPress'
  | 'hover'
  | 'pressKeyIn'
  | 'slide'
  | 'swipeOn'
  | 'pullOn'
  | 'pinchOn'
  | 'drag'

/** An action that not every platform has. */
export async function handle<Name extends Handling | 'upload'>(
  context: ScenarioContext,
  target: Target,
  name: Name,
  ...args: Parameters<ElementAbilities[Name]>
): Promise<void> {
  requireAbility(context, name)
  await act(context, target, name === 'upload' ? name : 'touch', (match) => ask(match, name, ...args))
}

/** Android takes a press for a long one after 400 to 500 ms, and iOS after 500 ms. */
export const usualPress = 1000
export const scales = { pinch: 0.4, zoom: 2.5 } as const

export async function pressKeyIn(context: ScenarioContext, target: Target, keystroke: Keystroke): Promise<void> {
  requireKey(context, keystroke)
  await handle(context, target, 'pressKeyIn', keystroke)
}

export async function drag(context: ScenarioContext, target: Target, onto: Target): Promise<void> {
  const find = (each: Target): Promise<Match> =>
    waitFor(context, each, { purpose: 'see', judge: theOnly((match) => ({ result: match })) })
  // The place to drop is taken only once there is something to drag, since the screen may change until then.
  await find(target)
  await handle(context, target, 'drag', await find(onto))
}

export async function scrollTo(context: ScenarioContext, target: Target, only?: Direction): Promise<void> {
  await waitFor(context, target, {
    purpose: 'see',
    judge: (looked) => (looked.matches.length > 0 ? { result: undefined } : { kind: 'absent', looked }),
    nudge: searcher(context, target, only),
  })
  await context.device.reveal(target)
}

/** A wait's `nudge` that scrolls in search of the target. */
export function searcher(context: ScenarioContext, target: Target, only?: Direction): () => Promise<boolean> {
  let scroll = context.device.scroller(target, only)
  let [moves, movesBefore] = [0, 0]
  return async () => {
    if (moves >= mostMoves) return false
    if (await scroll()) return ++moves > 0 && movesBefore === 0
    // The list may not have been there yet, or may load more. The search starts again, but the clock does not.
    scroll = context.device.scroller(target, only)
    movesBefore = moves
    return false
  }
}

/** Calls one of a match's own abilities. */
export function ask<Name extends keyof ElementAbilities>(
  match: Match,
  name: Name,
  ...args: Parameters<ElementAbilities[Name]>
): ReturnType<ElementAbilities[Name]> {
  const ability = match[name] as ((...given: unknown[]) => ReturnType<ElementAbilities[Name]>) | undefined
  if (!ability) throw new StepFailure(`It is ${match.description}, which does not support this action (${name}).`)
  return ability.apply(match, args)
}

export function act(
  context: ScenarioContext,
  target: Target,
  purpose: Purpose,
  send: (match: Match) => Promise<Outcome>,
): Promise<void> {
  return waitFor(context, target, { purpose, judge: theOnly((match) => attempt(match, send)) })
}

export async function attempt(match: Match, send: (match: Match) => Promise<Outcome>): Promise<Verdict<undefined>> {
  if (!match.enabled) return { kind: 'disabled' }
  const outcome = match.obstacle ?? (await send(match))
  if (outcome === true) return { result: undefined }
  return { kind: 'obstacle', obstacle: outcome || 'is replaced or covered each time, just before the input lands' }
}

/** An endless feed has no end to stop at. */
const mostMoves = 200

/** What is merely late must not be scrolled away. */
export function afterAMoment(nudge: () => Promise<boolean>): () => Promise<boolean> {
  const start = now() + 500
  return async () => now() >= start && nudge()
}
