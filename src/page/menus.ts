// Chooses from a menu that the app draws itself, so that only words and places tell what its options are.
import { sameText } from '../core/text'
import type { Match } from '../platform/device'
import { type Target, textTarget } from '../suite/locators/references'
import { afterAMoment, searcher, tap } from './actions'
import type { ScenarioContext } from './context'
import { quoted } from './waiting/difference'
import { theOnly, waitFor } from './waiting/wait'

type Spot = Awaited<ReturnType<Match['rect']>>

/** The same words may be on the screen already, above all on the button that opens the menu. */
export async function chooseFromMenu(context: ScenarioContext, opener: Target, words: string): Promise<void> {
  const { context: side, frame, timeout } = opener
  const optionOf = (text: string): Target => ({
    ...textTarget('text', text),
    ...{ name: `the option "${text}" of ${opener.name}`, context: side, frame, timeout },
  })
  // A page says by its roles what is a dropdown, and a phone's app has no such role.
  const shown = context.profile.platform === 'web' ? '' : await textOf(context, opener)
  const [option, current] = [optionOf(words), shown === '' || sameText(shown, words) ? undefined : optionOf(shown)]
  const [before, currentBefore] = [await spotsOf(context, option), await spotsOf(context, current)]
  await tap(context, opener)
  const { index, spot } = await waitFor<{ spot: Spot; index?: number }>(context, option, {
    purpose: 'see',
    async judge(looked) {
      const spots = await Promise.all(looked.matches.map((match) => match.rect()))
      const [fresh, other] = newAmong(spots, before)
      if (!fresh) return { kind: 'absent', looked }
      const result = { spot: fresh, index: spots.length > 1 ? spots.indexOf(fresh) : undefined }
      return other ? { kind: 'several', looked } : { result }
    },
    // Scrolling would move the words that were there before, and they would pass for new ones.
    nudge: before.length === 0 ? afterAMoment(searcher(context, option)) : undefined,
  })
  // A button that shows one of its own options is a dropdown. Any other opens a menu of commands, which has no state.
  const currents = await spotsOf(context, current)
  // Its words may only have moved, as when the page has scrolled. A menu in a window of its own hides the button.
  const isDropdown =
    newAmong(currents, currentBefore).some(inLineWith(spot)) &&
    (currents.length > currentBefore.length || (await spotsOf(context, opener)).length === 0)
  await tap(context, { ...option, index })
  if (isDropdown) await expectChange(context, opener, shown, words)
}

/** It may show the option in short, and a choice may lead to another screen. */
async function expectChange(context: ScenarioContext, opener: Target, old: string, words: string): Promise<void> {
  const details = [
    `${quoted(words)} was tapped, and it still shows ${quoted(old)}.`,
    'If it opens a menu of commands, tap it, and then tap the text of the command.',
  ]
  await waitFor(context, opener, {
    purpose: 'read',
    async judge({ matches }) {
      const texts = await Promise.all(matches.map((match) => match.text()))
      const isOld = texts.length > 0 && texts.every((text) => sameText(text, old))
      return isOld ? { kind: 'mismatch', wanted: 'take the option', details } : { result: undefined }
    },
  })
}

function textOf(context: ScenarioContext, target: Target): Promise<string> {
  const judge = theOnly(async (match) => ({ result: (await match.text()).trim() }))
  return waitFor(context, target, { purpose: 'read', judge })
}

async function spotsOf(context: ScenarioContext, target: Target | undefined): Promise<Spot[]> {
  if (!target) return []
  return waitFor(context, target, {
    purpose: 'see',
    judge: async ({ matches }) => ({ result: await Promise.all(matches.map((match) => match.rect())) }),
  })
}

function newAmong(spots: readonly Spot[], before: readonly Spot[]): Spot[] {
  return spots.filter((spot) => !before.some((old) => JSON.stringify(old) === JSON.stringify(spot)))
}

/** As two items of one list are, unlike an item and the list's title. */
function inLineWith(one: Spot): (other: Spot) => boolean {
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1
  return (other) => isNear(one.height, other.height) && (isNear(one.x, other.x) || isNear(one.y, other.y))
}
