// Offers the YAML line that would mend a locator which stopped matching. It is never used in its place.
import type { ScreenNode } from '../../platform/screen-node'
import { formatDuration } from '../../core/durations'
import type { Mend } from '../../core/failure'
import type { Platform } from '../../suite/model'
import { fillHoles, type Target } from '../../suite/locators/references'
import { quoted } from './difference'
import type { ScenarioContext } from '../context'

/** What is known of an element that is not there. */
export interface Absence {
  readonly lines: readonly string[]
  /** It seems to be there after all, and its locator to be out of date. */
  readonly isStale?: boolean
  readonly mend?: Mend
}

export async function suggestion(
  { device, lastSeen, profile: { platform } }: ScenarioContext,
  lost: Target,
  screen: ScreenNode,
): Promise<Absence | undefined> {
  // The screen's outline stops at a frame.
  if (isInFrame(lost)) return undefined
  const { nearest } = await import('../../platform/nearest/index.js')
  const [best, ...others] = nearest(screen, {
    platform: lost.context ? 'web' : platform,
    element: lost.definition?.name ?? '',
    strategy: lost.strategy === 'words' || lost.strategy === 'toast' ? 'text' : lost.strategy,
    value: fillHoles(lost.value, lost.values),
    name: lost.roleName && fillHoles(lost.roleName, lost.values),
    appPackage: device.appId,
    before: lost.definition && lastSeen.of(lost.definition),
  })
  if (!best) return undefined
  const closest = `The closest on the screen is ${best.description}.`
  if (!lost.definition) return { lines: [closest] }
  // A list that merely lacks the row has other rows, which are very like it.
  const hasValues = Object.values(lost.values).every((value) => `${best.description} ${best.locator}`.includes(value))
  // A locator with parameters serves many elements, and one that fits this one alone would not replace it.
  if (lost.definition.parameters.length > 0) return { lines: [closest], isStale: hasValues }
  const line = (locator: string): string => `${keyOf(lost, platform)}: ${withModifiers(locator, lost)}`
  const lines = [
    `${closest} Try`,
    `  ${line(best.locator)}`,
    ...others.map(({ description, locator }) => `Less likely is ${description}: ${locator}`),
  ]
  return { lines, isStale: true }
}

export async function whatItSays(screen: ScreenNode): Promise<string> {
  const texts = (await import('../../platform/nearest/wording.js')).textsOn(screen)
  const shown = texts.slice(0, 8).map((text) => quoted(text.length > 50 ? `${text.slice(0, 50)}…` : text))
  if (shown.length === 0) return 'The screen shows no text.'
  return `The screen says ${shown.join(', ')}${texts.length > shown.length ? ', …' : ''}`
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

function withModifiers(locator: string, { context, secret, timeout }: Target): string {
  const kept = [
    ...(context ? [`context: ${context}`] : []),
    ...(secret ? ['secret: true'] : []),
    ...(timeout === undefined ? [] : [`timeout: ${formatDuration(timeout)}`]),
  ]
  return locator.replace(/ \}$/, () => `${kept.map((modifier) => `, ${modifier}`).join('')} }`)
}
