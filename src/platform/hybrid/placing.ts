// Puts what a page has found in its place on the phone's screen.
import { centreOf, holdsPoint, type Rect } from '../../screen/geometry'
import type { LookResult, Match } from '../device'
import { StepFailure } from '../../core/failure'
import type { Browser } from '../web/browser'
import { inContext, type ContextRunner } from './contexts'

/** A match of a web view, with the page's own match behind it. */
export interface PlacedMatch extends Match {
  readonly inPage?: { readonly match: Match; readonly browser: Browser }
}

/** A page measures from its own corner in CSS pixels, and pictures and native gestures from the screen's. */
export function onScreen(
  match: Match,
  browser: Browser,
  inPage: ContextRunner,
  frameOfPage: () => Promise<Rect>,
): PlacedMatch {
  return {
    ...inContext(match, inPage),
    inPage: { match, browser },
    // A page knows nothing of the app's dialogs.
    mayBeCovered: true,
    async rect() {
      const { x, y, width, height } = await inPage(() => match.rect())
      const across = await inPage(() => browser.surface.width())
      const frame = await frameOfPage()
      const scale = frame.width / (across ?? frame.width)
      return { x: frame.x + x * scale, y: frame.y + y * scale, width: width * scale, height: height * scale }
    },
    async drag({ inPage: onto }: PlacedMatch) {
      if (onto?.browser !== browser) throw new StepFailure('It cannot be dragged out of its web view.')
      return inPage(async () => (await match.drag?.(onto.match)) ?? false)
    },
  }
}

/** From a look for native web views, where the driver does not say which page lies in which. */
export async function onlyFrame({ matches }: LookResult): Promise<Rect> {
  const [first, ...others] = await Promise.all(matches.map((match) => match.rect()))
  // One web view may be listed as several, one inside the other.
  if (first && others.every((other) => holds(first, other))) return first
  throw new StepFailure('Its place on the screen is known only while exactly one web view shows.')
}

export function holds(area: Rect, inner: Rect): boolean {
  return holdsPoint(area, centreOf(inner))
}
