// Notes, when a locator has failed, what `trellis repair` may try in its place, or why it may try nothing.
import type { Mend } from '../../core/failure'
import { isAction, type Purpose } from '../../platform/device'
import { identify } from '../../platform/nearest/identity'
import { locatorsFor } from '../../platform/nearest/locators'
import type { ScreenNode } from '../../platform/screen-node'
import { isSeenOnly, type Target, withRelatives } from '../../suite/locators/references'
import type { ScenarioContext } from '../context'

export function mendFor(
  context: ScenarioContext,
  lost: Target,
  screen: ScreenNode,
  purpose: Purpose,
): Mend | undefined {
  const { definition } = lost
  if (!definition) return undefined
  const { device, lastSeen, profile } = context
  const subject = { page: definition.page, element: definition.name, platform: profile.platform }
  const left = (doubt: string): Mend => ({ ...subject, locators: [], doubt })
  const isNarrowed = lost.holds ?? lost.index ?? lost.context ?? context.inWebView
  if (
    definition.parameters.length > 0 ||
    withRelatives(lost).length > 1 ||
    isNarrowed !== undefined ||
    isSeenOnly(lost)
  )
    return left('Its locator has a parameter, a picture or a condition, which a new one would lose.')
  const [before, peers] = [lastSeen.of(definition), lastSeen.peersOf(definition)]
  if (!before || peers === undefined)
    return left('No earlier run in this folder has found it, so Trellis does not know what it looked like.')
  const identity = identify(screen, before, peers)
  if ('doubt' in identity) return left(identity.doubt)
  if (identity.isReworded && !isAction(purpose)) return left('A step checks its words, and they have changed.')
  const locators = locatorsFor(screen, identity.node, profile.platform, device.appId)
  const steady = locators.filter((locator) => !/, index: \d+ \}$/.test(locator)).slice(0, 3)
  return steady.length > 0
    ? { ...subject, locators: steady }
    : left('A new locator could find it only by its position.')
}
