// Offers the YAML line that would mend a locator which stopped matching. It is never used in its place.
import { formatDuration } from '../suite/durations'
import type { Platform } from '../suite/model'
import { fillHoles, type Target } from '../suite/references'
import type { Scene } from './scene'

export async function suggestion({ device, profile: { platform } }: Scene, lost: Target): Promise<string[]> {
  // The screen's outline stops at a frame.
  if (isInFrame(lost)) return []
  const { nearest } = await import('../platform/nearest/index.js')
  const [best, ...others] = nearest(await device.screen(), {
    platform,
    element: lost.definition?.name ?? '',
    strategy: lost.strategy === 'words' || lost.strategy === 'toast' ? 'text' : lost.strategy,
    value: fillHoles(lost.value, lost.values),
    name: lost.roleName && fillHoles(lost.roleName, lost.values),
    appPackage: device.appId,
  })
  if (!best) return []
  const closest = `The closest on the screen is ${best.description}.`
  // A locator with parameters serves many elements, and one that fits this one alone would not replace it.
  if (!lost.definition || lost.definition.parameters.length > 0) return [closest]
  const line = (locator: string): string => `${keyOf(lost, platform)}: ${withModifiers(locator, lost)}`
  return [
    `${closest} Try`,
    `  ${line(best.locator)}`,
    ...others.map(({ description, locator }) => `Less likely is ${description}: ${locator}`),
  ]
}

function isInFrame({ frame, within }: Target): boolean {
  return frame !== undefined || (within !== undefined && isInFrame(within))
}

/** The element's own name where one locator serves all platforms, and otherwise the platform. */
function keyOf({ definition, at }: Target, platform: Platform): string {
  const shared = Object.values(definition?.locators ?? {}).filter(
    (locator) => locator.at.line === at?.line && locator.at.column === at.column,
  )
  return shared.length > 2 && definition
    ? (/^\s*("[^"]*"|'[^']*'|[^:]+):/.exec(definition.at.text.slice(definition.at.column - 1))?.[1] ?? definition.name)
    : platform
}

function withModifiers(locator: string, { secret, timeout }: Target): string {
  const kept = [
    ...(secret ? ['secret: true'] : []),
    ...(timeout === undefined ? [] : [`timeout: ${formatDuration(timeout)}`]),
  ]
  return locator.replace(/ \}$/, () => `${kept.map((modifier) => `, ${modifier}`).join('')} }`)
}
