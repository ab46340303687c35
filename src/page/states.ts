// Checks of an element's state, and of all its matches together. Each waits until it holds.
import type { Match } from '../platform/device'
import { StepFailure } from '../core/failure'
import type { Target } from '../suite/locators/references'
import { normalise, sameText } from '../core/text'
import { requireAbility } from './abilities'
import { ask } from './actions'
import { difference, listDifference, quoted } from './waiting/difference'
import type { ScenarioContext } from './context'
import { theOnly, type Verdict, waitFor } from './waiting/wait'

export async function expectChecked(
  context: ScenarioContext,
  target: Target,
  wanted: boolean,
  gone?: 'or gone',
): Promise<void> {
  requireAbility(context, 'checked')
  const claim = `become ${wanted ? 'checked' : 'unchecked'}`
  let went: boolean | undefined
  const judge = theOnly(async (match) => {
    const state = await checkedOf(match)
    return verdict(state === wanted, claim, state === 'mixed' ? ['It is partly checked.'] : [])
  })
  await waitFor(context, target, {
    purpose: 'state',
    provesAbsence: ({ matches }) => matches.length === 0,
    async judge(looked) {
      went = gone && looked.matches.length === 0
      if (!went) return judge(looked)
      const doubt = await looked.doubt?.()
      return verdict(doubt?.kind !== 'overlay', claim, [
        doubt?.cause ?? '',
        'Write "I tap", and check its state after the alert.',
      ])
    },
  })
  if (went) context.note(`${target.name} went away when it was tapped, so its new state could not be confirmed.`)
}

export async function checkedOf(match: Match): Promise<boolean | 'mixed'> {
  const checked = await ask(match, 'checked')
  if (checked === undefined) throw new StepFailure(`It is ${match.description}, which cannot be checked or unchecked.`)
  return checked
}

export async function expectFocused(context: ScenarioContext, target: Target, wanted: boolean): Promise<void> {
  requireAbility(context, 'focused')
  const claim = wanted ? 'have the focus' : 'lose the focus'
  await waitFor(context, target, {
    purpose: 'state',
    judge: theOnly(async (match) => verdict((await ask(match, 'focused')) === wanted, claim)),
  })
}

export async function readAttribute(
  context: ScenarioContext,
  target: Target,
  name: string,
): Promise<string | undefined> {
  requireAbility(context, 'attribute')
  return waitFor(context, target, {
    purpose: 'state',
    judge: theOnly(async (match) => ({ result: await ask(match, 'attribute', name) })),
  })
}

export async function expectAttribute(
  context: ScenarioContext,
  target: Target,
  [name, value]: readonly [string, string],
  wanted = true,
): Promise<void> {
  requireAbility(context, 'attribute')
  const claim = `${wanted ? '' : 'cease to '}have that value of the attribute "${name}"`
  await waitFor(context, target, {
    purpose: 'state',
    judge: theOnly(async (match) => {
      const seen = await ask(match, 'attribute', name)
      const details = seen === undefined ? ['It has no such attribute.'] : difference(value, seen, 'exact')
      return verdict((seen === value) === wanted, claim, target.secret ? [] : details)
    }),
  })
}

export function expectPattern(context: ScenarioContext, target: Target, pattern: RegExp, wanted = true): Promise<void> {
  const claim = `${wanted ? '' : 'cease to '}match the pattern ${pattern.source}`
  return waitFor(context, target, {
    purpose: 'read',
    judge: theOnly(async (match) => {
      const seen = normalise(await match.text())
      // Unlike test(), search() keeps no place in a pattern that has the g flag.
      const fits = [seen, normalise(match.writtenText ?? seen)].some((text) => text.search(pattern) !== -1)
      return verdict(fits === wanted, claim, target.secret ? [] : [`Seen: ${quoted(seen)}`])
    }),
  })
}

export function expectCount(context: ScenarioContext, target: Target, count: number, wanted = true): Promise<void> {
  const claim = `${wanted ? '' : 'cease to '}have ${count} visible match${count === 1 ? '' : 'es'}`
  return waitFor(context, target, {
    needsClearView: count === 0 && wanted,
    purpose: 'see',
    provesAbsence: ({ matches }) => matches.length === 0,
    judge(looked) {
      const { length } = looked.matches
      if ((length === count) === wanted) return { result: undefined }
      return length === 0 && wanted ? { kind: 'absent', looked } : verdict(false, claim, [`It has ${length}.`])
    },
  })
}

/** Waits for at least one match. */
export function readTexts(context: ScenarioContext, target: Target): Promise<string[]> {
  return waitFor<string[]>(context, target, {
    purpose: 'read',
    judge: async (looked) =>
      looked.matches.length > 0 ? { result: await textsOf(inScreenOrder(looked.matches)) } : { kind: 'absent', looked },
  })
}

export function expectTexts(context: ScenarioContext, target: Target, texts: readonly string[]): Promise<void> {
  if (texts.length === 0) return expectCount(context, target, 0)
  return waitFor(context, target, {
    purpose: 'read',
    async judge(looked) {
      if (looked.matches.length === 0) return { kind: 'absent', looked }
      const matches = inScreenOrder(looked.matches)
      const seen = await textsOf(matches)
      const same =
        seen.length === texts.length &&
        texts.every((text, index) =>
          [seen[index], matches[index]?.writtenText].some((form) => form !== undefined && sameText(form, text)),
        )
      return verdict(same, 'have those texts', same || target.secret ? [] : listDifference(texts, seen))
    },
  })
}

function inScreenOrder(matches: readonly Match[]): Match[] {
  return matches.toSorted((one, other) => (one.screenOrder ?? 0) - (other.screenOrder ?? 0))
}

function textsOf(matches: readonly Match[]): Promise<string[]> {
  return Promise.all(matches.map((match) => match.text()))
}

function verdict(holds: boolean, wanted: string, details: readonly string[] = []): Verdict<undefined> {
  return holds ? { result: undefined } : { kind: 'mismatch', wanted, details }
}
