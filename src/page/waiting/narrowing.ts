// Says which part of a locator left nothing over, where its strategy alone has matches.
import { normalise } from '../../core/text'
import { fillHoles, type Target } from '../../suite/locators/references'
import type { ScenarioContext } from '../context'
import { quoted } from './difference'
import { isShowing } from './showing'

export async function whyNarrowedOut(context: ScenarioContext, lost: Target): Promise<string[]> {
  const { holds, neighbours = [] } = lost
  const matchesOf = async (without: Partial<Target>) =>
    (await context.device.look({ ...lost, index: undefined, neighbours: undefined, ...without }, 'read')).matches
  for (const { of } of neighbours)
    if (!(await isShowing(context, of))) return [`Its neighbour ${of.name} is not on the screen.`]
  const unplaced = neighbours.length > 0 ? await matchesOf({}) : []
  if (unplaced.length > 0) {
    const places = neighbours.map(({ side, of }) => `${side.replace('Of', ' of')} ${of.name}`)
    return [`${counted(unplaced)}, and none lies ${places.join(' and ')}.`]
  }
  const all = holds ? await matchesOf({ holds: undefined }) : []
  if (!holds || all.length === 0) return []
  const texts = lost.secret ? [] : await Promise.all(all.slice(0, 8).map((match) => match.text()))
  const isPart = texts.some((text) => normalise(text).includes(normalise(fillHoles(holds.value, lost.values))))
  return [
    `${counted(all)}, and none holds the text ${quoted(fillHoles(holds.value, lost.values))}.`,
    ...texts.map((text) => `  ${quoted(normalise(text).slice(0, 100))}`),
    ...(isPart ? ['"text" is the whole text of something in it. For a part, write "contains".'] : []),
  ]
}

function counted({ length }: readonly unknown[]): string {
  return `Its strategy has ${length} visible match${length === 1 ? '' : 'es'}`
}
