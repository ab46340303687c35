// Puts what a page has found in its place on the phone's screen.
import { type Match, type LookResult, StepFailure } from '../device'
import { centreOf, type Rect } from '../surface'
import type { Browser } from '../web/browser'

/** A page measures from its own corner in CSS pixels, and pictures and native gestures from the screen's. */
export function onScreen(match: Match, browser: Browser, frameOfPage: () => Promise<Rect>): Match {
  const placed: Match = {
    ...match,
    async rect() {
      const { x, y, width, height } = await match.rect()
      const across = await browser.surface.width()
      const frame = await frameOfPage()
      const scale = frame.width / (across ?? frame.width)
      return { x: frame.x + x * scale, y: frame.y + y * scale, width: width * scale, height: height * scale }
    },
    async drag(other) {
      const onto = originals.get(other)
      if (onto?.browser !== browser) throw new StepFailure('It cannot be dragged out of its web view.')
      return (await match.drag?.(onto.match)) ?? false
    },
  }
  originals.set(placed, { match, browser })
  return placed
}

export function browserHolding(match: Match): Browser | undefined {
  return originals.get(match)?.browser
}

/** From a look for native web views, where the driver does not say which page lies in which. */
export async function onlyFrame({ matches }: LookResult): Promise<Rect> {
  const [first, ...others] = await Promise.all(matches.map((match) => match.rect()))
  // One web view may be listed as several, one inside the other.
  if (first && others.every((other) => holds(first, other))) return first
  throw new StepFailure('Its place on the screen is known only while exactly one web view shows.')
}

export function holds(area: Rect, inner: Rect): boolean {
  const { x, y } = centreOf(inner)
  return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height
}

const originals = new WeakMap<Match, { readonly match: Match; readonly browser: Browser }>()
