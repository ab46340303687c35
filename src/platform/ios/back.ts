// Goes back on a phone that has no key for it. The driver's own command taps any button of the navigation bar, and
// reports success when there is none.
import { centreOf, holdsPoint } from '../../screen/geometry'
import { StepFailure } from '../../core/failure'
import type { PhoneSession } from '../native/session'
import { touchActions } from '../strokes'
import { soon } from '../native/effects'
import { type IosElement, find, ofType } from './elements'

export async function goBack(phone: PhoneSession): Promise<void> {
  const showing = async (): Promise<IosElement[]> =>
    (await find(phone, ofType('NavigationBar', 'Button', 'StaticText'))).filter(({ visible }) => visible)
  const before = await showing()
  const button = backButton(before)
  if (button) await phone.driver.elementClick(button.id)
  else await phone.driver.performActions(touchActions([fromTheEdge], await phone.window(), 300))
  // A banner that fades takes something away, and a late row adds something. Another screen does both.
  const changed = await soon(async () => {
    const now = await showing()
    return hasMore(before, now) && hasMore(now, before)
  })
  if (changed) return
  throw new StepFailure(
    button
      ? 'The back button was tapped, and the screen stayed as it was.'
      : 'There is nowhere to go back to: no navigation bar has a back button, and a swipe from the edge changed nothing.',
  )
}

const fromTheEdge = [0, 0.8].map((x) => ({ x, y: 0.5 }))

/** It bears the last screen's title, and unlike Edit or Cancel it touches the bar's edge. */
function backButton(nodes: readonly IosElement[]): IosElement | undefined {
  const bars = nodes.filter(({ type }) => type === 'NavigationBar')
  return nodes.findLast(
    ({ type, rect, name }) =>
      type === 'Button' &&
      bars.some(
        (bar) => holdsPoint(bar.rect, centreOf(rect)) && (rect.x === bar.rect.x || /^Back(Button)?$/.test(name)),
      ),
  )
}

function hasMore(these: readonly IosElement[], those: readonly IosElement[]): boolean {
  return these.some(({ id }) => !those.some((other) => other.id === id))
}
