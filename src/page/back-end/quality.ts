// Checks on the app as a whole: its uncaught errors, and its accessibility.
import { StepFailure } from '../../core/failure'
import type { Violation } from '../../screen/accessibility'
import { use } from '../abilities'
import type { ScenarioContext } from '../context'
import { waitForFact } from '../waiting/facts'
import { requirePrepared } from './preparing'

export function pageErrorsOf(context: ScenarioContext): Promise<readonly string[]> {
  requirePrepared(context, 'pageErrors', "The page's errors")
  return use(context, 'pageErrors')
}

export async function expectNoPageErrors(context: ScenarioContext): Promise<void> {
  const errors = [...new Set(await pageErrorsOf(context))]
  if (errors.length === 0) return
  const shown = errors.slice(0, 5).flatMap((error) =>
    error
      .split('\n')
      .slice(0, 3)
      .map((line) => `  ${line.slice(0, 300)}`),
  )
  const count = errors.length === 1 ? 'an uncaught error' : `${errors.length} uncaught errors`
  throw new StepFailure([`The page has had ${count}:`, ...shown].join('\n'), { code: 'page-error' })
}

/** It looks again, since a screen that is fading in has too little contrast for a moment. */
export async function expectAccessible(context: ScenarioContext, except: readonly string[]): Promise<void> {
  const read = (): Promise<readonly Violation[]> => use(context, 'violations', except)
  const brief = { ...context, profile: { ...context.profile, timeout: Math.min(context.profile.timeout, 1000) } }
  const complaint = (violations: readonly Violation[]): [string, ...string[]] => [
    'The screen did not become accessible',
    ...violations.flatMap(({ rule, help, elements }) => [
      `${rule}: ${help}`,
      ...elements.slice(0, mostElements).map((element) => `  ${element}`),
      ...(elements.length > mostElements ? [`  and ${elements.length - mostElements} more`] : []),
    ]),
    `To leave a rule out, write: the screen is accessible except for "${violations[0]?.rule}"`,
  ]
  await waitForFact(brief, { read, holds: ({ length }) => length === 0, complaint })
  const trouble = await context.device.trouble()
  if (trouble) throw new StepFailure(`${trouble}\nSo Trellis cannot tell whether the screen is accessible.`)
}

const mostElements = 20
