// Says why a wait ran out, and what to do about it.
import { now } from '../../core/clock'
import { type Doubt, saysSessionIsLost, type LookResult, type Purpose } from '../../platform/device'
import { formatDuration } from '../../core/durations'
import { type FailureCode, type Mend, StepFailure } from '../../core/failure'
import type { Target } from '../../suite/locators/references'
import type { ScenarioContext } from '../context'
import { whyNarrowedOut } from './narrowing'
import { isPageShowing } from './showing'
import { type Absence, suggestion, whatItSays } from './suggestion'

export type Unmet =
  | { readonly kind: 'absent' | 'several' | 'present'; readonly looked: LookResult }
  | { readonly kind: 'obstacle'; readonly obstacle: string }
  | { readonly kind: 'disabled' | 'unsettled' }
  | { readonly kind: 'mismatch'; readonly wanted: string; readonly details: readonly string[] }

export async function explain(
  context: ScenarioContext,
  target: Target,
  unmet: Unmet,
  timeout: number,
  doubt?: Doubt,
  purpose: Purpose = 'see',
): Promise<StepFailure> {
  const time = formatDuration(timeout)
  const expected = unmet.kind === 'mismatch' ? unmet.wanted : undefined
  const say = (
    headline: string,
    details: readonly string[] = [],
    code: FailureCode = unmet.kind,
    mend?: Mend,
  ): StepFailure => {
    const words = [`${target.name} ${headline}`, ...locatorLine(target), ...details].join('\n')
    return new StepFailure(words, { code, element: target.name, expected, ...(mend && { mend }) })
  }
  switch (unmet.kind) {
    case 'absent': {
      const { hidden, missing, among } = unmet.looked
      const headline =
        hidden.length > 0 && !missing && !among
          ? `is there, but was still hidden after ${time}`
          : `did not appear within ${time}`
      if (doubt?.kind === 'trouble') return say(headline, [doubt.cause])
      // Some drivers answer a find with nothing when their phone is gone, and only another request says so.
      const trouble = await context.device.trouble().catch((error: unknown) => {
        if (saysSessionIsLost(error)) throw error
      })
      if (trouble) return say(headline, [trouble])
      // The first failure matters more than anything that goes wrong while it is being looked into.
      const why = await whyAbsent(context, target, unmet.looked, purpose).catch((): Absence => ({ lines: [] }))
      return say(
        headline,
        doubt?.remedy ? [doubt.cause, ...why.lines] : why.lines,
        why.isStale ? 'look-alike' : 'absent',
        why.mend,
      )
    }
    case 'several': {
      const remedy = target.at
        ? 'Narrow the locator, or add "within:" or "index:" to it.'
        : 'Name an element with a narrower locator instead.'
      return say(`still had ${unmet.looked.matches.length} visible matches after ${time}, and the step needs one`, [
        ...listed(unmet.looked),
        remedy,
      ])
    }
    case 'present':
      return say(`was still visible after ${time}`, listed(unmet.looked))
    case 'disabled':
      return say(`is visible, but was still disabled after ${time}`)
    case 'obstacle':
      return say(`is visible, but after ${time} it ${unmet.obstacle}`)
    case 'mismatch':
      return say(`did not ${unmet.wanted} within ${time}`, unmet.details)
    case 'unsettled':
      return say(`could not be looked for within ${time}, because the screen kept changing or loading`)
  }
}

export function locatorLine({ at }: Target): string[] {
  return at ? [`  ${at.file}:${at.line}   ${at.text.trim()}`] : []
}

const inFrame = 'It shows inside a frame. To reach it there, give an element a locator with "frame:".'

function listed({ matches, framed }: LookResult): string[] {
  if (framed) return [inFrame]
  const lines = matches
    .slice(0, 10)
    .map(({ description }, index) => `  ${matches.length > 1 ? `index ${index}: ` : 'It is '}${description}`)
  return matches.length > 10 ? [...lines, `  and ${matches.length - 10} more`] : lines
}

async function whyAbsent(
  context: ScenarioContext,
  target: Target,
  { hidden, missing, among, miss, framed }: LookResult,
  purpose: Purpose,
): Promise<Absence> {
  if (framed) return { lines: [inFrame] }
  const lost = missing ?? target
  const lines = missing ? [`It lies in ${missing.name}, which is not on the screen`, ...locatorLine(missing)] : []
  if (among) {
    const count = `${lost.name} has index ${lost.index}, which counts from 0, and only ${among} ${among === 1 ? 'match is' : 'matches are'} visible.`
    return { lines: [...lines, count] }
  }
  lines.push(
    ...[...new Set(hidden)]
      .slice(0, 3)
      .map((reason) => `${hidden.length > 1 ? 'A match' : 'The match'} is hidden: ${reason}.`),
  )
  const elsewhere = await otherPageShowing(context, lost.definition?.page)
  if (elsewhere)
    lines.push(`The "${elsewhere}" page is showing${lost.definition ? `, not "${lost.definition.page}"` : ''}.`)
  if (miss) context.attach('Best candidate', 'image/png', await miss.picture())
  if (miss) return { lines: [...lines, miss.remark] }
  if (hidden.length > 0) return { lines }
  const narrowed = await whyNarrowedOut(context, lost)
  if (narrowed.length > 0) return { lines: [...lines, ...narrowed] }
  const screen = await context.device.screen(lost)
  // On another page, whatever resembles the element is not it.
  const offered = elsewhere && lost.definition ? undefined : await suggestion(context, lost, screen)
  const mend = elsewhere ? undefined : (await import('./mending.js')).mendFor(context, lost, screen, purpose)
  return { ...offered, mend, lines: [...lines, ...(offered?.lines ?? [await whatItSays(screen)])] }
}

async function otherPageShowing(context: ScenarioContext, expected: string | undefined): Promise<string | undefined> {
  const own = expected === undefined ? undefined : context.pages.get(expected)
  if (own && (await isPageShowing(context, own))) return undefined
  // A page with no proof of its own, such as a menu bar, may well be part of another.
  if (own && !own.ready[context.profile.platform]) return undefined
  const deadline = now() + 5000
  // On a slow device the time runs out, so the likeliest page goes first.
  const last = context.pages.get(context.currentPage ?? '')
  for (const page of new Set([...(last ? [last] : []), ...context.pages.values()])) {
    if (now() > deadline) break
    if (page !== own && (await isPageShowing(context, page))) return page.name
  }
  return undefined
}
