// What can be checked of an element. Each waits until it holds.
import { now } from '../core/clock'
import type { Match } from '../platform/device'
import { StepFailure } from '../core/failure'
import { isSeenOnly, type Target } from '../suite/locators/references'
import { keepSecret } from '../secrets/secrets'
import { containsText, normalise, sameText } from '../core/text'
import { type Comparison, difference, quoted } from './waiting/difference'
import type { ScenarioContext } from './context'
import type { Likeness } from './pixels/likeness'
import { theOnly, waitFor } from './waiting/wait'

export function expectVisible(context: ScenarioContext, target: Target, wanted = true): Promise<void> {
  if (wanted) {
    return waitFor(context, target, {
      purpose: 'see',
      judge: (looked) => (looked.matches.length > 0 ? passed : { kind: 'absent', looked }),
    })
  }
  return waitFor(context, target, {
    purpose: 'see',
    provesAbsence: () => true,
    needsClearView: true,
    async judge(looked) {
      if (looked.matches.length > 0 || looked.framed) return { kind: 'present', looked }
      return (await looked.isFramed?.()) ? { kind: 'present', looked: { ...looked, framed: true } } : passed
    },
  })
}

export async function expectEnabled(context: ScenarioContext, target: Target, wanted = true): Promise<void> {
  if (isSeenOnly(target))
    throw new StepFailure(`${target.name} is found in a screenshot, which does not show whether it is enabled.`)
  return waitFor(context, target, {
    purpose: 'see',
    judge: theOnly(({ enabled }) =>
      enabled === wanted
        ? passed
        : wanted
          ? { kind: 'disabled' }
          : { kind: 'mismatch', wanted: 'become disabled', details: [] },
    ),
  })
}

/** Whether it shows within a short time, for a step that is carried out only then. */
export function appears(context: ScenarioContext, target: Target, patience?: number): Promise<boolean> {
  const timeout = patience ?? target.timeout ?? Math.min(context.profile.timeout, 2000)
  const deadline = now() + timeout
  let overdue = timeout === 0
  return waitFor<boolean>(
    context,
    // The time is kept here. The wait's own limit is left for a screen that never settles.
    { ...target, timeout: timeout + context.profile.timeout },
    {
      purpose: 'see',
      provesAbsence: ({ matches }) => matches.length === 0,
      judge(looked) {
        if (looked.matches.length > 0 || overdue) return { result: looked.matches.length > 0 }
        overdue = now() >= deadline
        return { kind: 'absent', looked }
      },
    },
  )
}

export function expectText(
  context: ScenarioContext,
  target: Target,
  text: string,
  comparison: Comparison,
  wanted = true,
): Promise<void> {
  const claim = { reads: 'have the text', contains: 'contain the text', exact: 'have exactly the text' }[comparison]
  return expectReading(context, target, {
    claim,
    read: (match) => match.text(),
    text,
    comparison,
    wanted,
    orAsWritten: true,
  })
}

export function expectValue(context: ScenarioContext, target: Target, value: string, wanted = true): Promise<void> {
  return expectReading(context, target, {
    claim: 'have the value',
    read: valueOf,
    text: value,
    comparison: 'reads',
    wanted,
  })
}

/** Loads the image libraries, which are optional, only when it is called. */
export async function expectLikeness(context: ScenarioContext, likeness: Likeness): Promise<void> {
  await (await import('./pixels/likeness.js')).untilAlike(context, likeness)
}

export function readText(context: ScenarioContext, target: Target, only?: 'not empty'): Promise<string> {
  return readOnce(context, target, (match) => match.text(), only)
}

export function readValue(context: ScenarioContext, target: Target, only?: 'not empty'): Promise<string> {
  return readOnce(context, target, valueOf, only)
}

const passed = { result: undefined }

interface Reading {
  readonly claim: string
  readonly read: (match: Match) => Promise<string>
  readonly text: string
  readonly comparison: Comparison
  readonly wanted: boolean
  readonly orAsWritten?: true
}

async function expectReading(
  context: ScenarioContext,
  target: Target,
  { claim, read, text, comparison, wanted, orAsWritten }: Reading,
): Promise<void> {
  if (comparison === 'contains' && normalise(text) === '')
    throw new StepFailure('Every text contains the empty text, so this check proves nothing.', { code: 'misuse' })
  if (target.secret && comparison !== 'contains') keepSecret(text)
  const holds = { reads: sameText, contains: containsText, exact: Object.is }[comparison]
  await waitFor(context, target, {
    purpose: 'read',
    judge: theOnly(async (match) => {
      const seen = await read(match)
      if (!wanted && /^•+$/.test(seen) && !text.includes('•'))
        throw new StepFailure(
          'It shows only dots, as a password does on a phone. So Trellis cannot tell what it holds.',
          { code: 'misuse' },
        )
      const written = orAsWritten && comparison !== 'exact' ? (match.writtenText ?? seen) : seen
      if ((holds(seen, text) || holds(written, text)) === wanted) return passed
      const details = target.secret
        ? ['What it holds is secret, and is not shown.']
        : wanted
          ? difference(text, seen, comparison)
          : [`Seen: ${quoted(seen)}`]
      return { kind: 'mismatch', wanted: wanted ? claim : `cease to ${claim}`, details }
    }),
  })
}

function readOnce(
  context: ScenarioContext,
  target: Target,
  read: Reading['read'],
  only?: 'not empty',
): Promise<string> {
  return waitFor<string>(context, target, {
    purpose: 'read',
    judge: theOnly<string>(async (match) => {
      const result = await read(match)
      return only && normalise(result) === '' ? { kind: 'mismatch', wanted: 'hold any text', details: [] } : { result }
    }),
  })
}

async function valueOf(match: Match): Promise<string> {
  const value = await match.value()
  if (value === undefined)
    throw new StepFailure(`It is ${match.description}, which holds no value. Check its text instead.`, {
      code: 'misuse',
    })
  return value
}
