// Makes a match of what the page has said about one element.
import type { Target } from '../../../suite/locators/references'
import type { Match } from '../../device'
import { handlingOf } from '../input/handling'
import type { Question, Seen } from '../protocol'
import type { Finder } from './finder'

export async function matchOf(
  finder: Finder,
  target: Target,
  inFrame: Seen,
  purpose: Question['purpose'],
): Promise<Match> {
  const seen = await finder.surfaced(target, inFrame)
  const match: Match = {
    ...handlingOf(finder, target, seen),
    description: seen.description,
    summary: seen.summary,
    control: seen.state?.control ?? undefined,
    takesText: seen.state?.takesText,
    rect: () => finder.inTopWindow(target, seen.rect),
    outOfView: seen.outOfView,
    enabled: seen.enabled,
    obstacle: seen.obstacle ?? undefined,
    isOpen: seen.isOpen ?? undefined,
    screenOrder: seen.screenOrder ?? undefined,
    text: () => Promise.resolve(seen.text ?? ''),
    writtenText: seen.writtenText ?? undefined,
    value: () => Promise.resolve(seen.value ?? undefined),
    tap: () => (purpose === 'toggle' ? flip(finder, target, seen) : finder.input.click(target, seen)),
    fill: (text, reshaped) => finder.input.enter(target, seen, text, true, reshaped),
    type: (text, reshaped) => finder.input.enter(target, seen, text, false, reshaped),
  }
  finder.targets.set(match, target)
  return match
}

/** A look to toggle sets no guard, since no tap may follow and the guard would then stop somebody else's. */
async function flip(finder: Finder, target: Target, before: Seen): Promise<boolean> {
  const seen = await finder.only(target, 'flip')
  if (!seen?.point) return false
  if (!seen.obstacle && seen.state?.checked === before.state?.checked) return finder.input.click(target, seen)
  await finder.input.receipt(target, false)
  return false
}
