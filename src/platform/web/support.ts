// What browsers can do, and what some of them cannot.
import { w3cCapabilities } from '../../webdriver/capabilities'
import type { Profile } from '../../suite/model'
import type { Ability, Support } from '../abilities'
import type { Problem } from '../device'
import { familyOf, isChromium, isPhone, isWebKitGtk } from './launch/family'

const everywhere = [
  ...(['doubleTap', 'longPress', 'pressKeyIn', 'choose', 'slide', 'drag', 'swipeOn', 'pullOn', 'pinchOn'] as const),
  ...([
    'rightClick',
    'table',
    'checked',
    'focused',
    'attribute',
    'swipe',
    'pull',
    'pinch',
    'tapAt',
    'touch',
    'pressKey',
  ] as const),
  ...(['launchApp', 'closeApp', 'restartApp', 'alert', 'answerAlert', 'cookie', 'setCookie', 'violations'] as const),
  ...(['url', 'title', 'back', 'forward', 'reload', 'tabs', 'openTab', 'switchTab', 'closeTab'] as const),
] satisfies Ability[]
const onDesktops: readonly Ability[] = ['hover', 'upload', 'setWindowSize', 'setPermission']
/** These take the DevTools protocol. */
const inChromium: readonly Ability[] = [
  'resetApp',
  'setOnline',
  'setLocation',
  'setLocale',
  'clipboard',
  'setClipboard',
  'setDarkMode',
]
/** These take that protocol or WebDriver BiDi. */
const watched: readonly Ability[] = [
  'intercept',
  'pageErrors',
  'downloads',
  'cookies',
  'setTime',
  'moveClock',
  'keepState',
]

/** WebKitGTK's driver has no such command, works fingers as one mouse, and lets go of the left button for the right. */
const notInWebKitGtk: readonly Ability[] = ['setPermission', 'pinch', 'pinchOn', 'rightClick']

export const webSupport: Support = Object.fromEntries([
  ...everywhere.map((ability) => [ability, true]),
  ...onDesktops.map((ability) => [ability, 'not on phones']),
  ...inChromium.map((ability) => [ability, 'in desktop Chrome and Edge']),
  ...[...watched, 'addCookies', 'restoreState'].map((ability) => [ability, 'in desktop Chrome, Edge and Firefox']),
]) as Support

export function webAbilityProblem(
  ability: Ability,
  { capabilities, baseUrl, cloud, at }: Profile,
): Problem | undefined {
  const family = familyOf(w3cCapabilities(capabilities))
  const remedy = 'Tag the scenario, and leave it out with --tags when you run this profile.'
  if (inChromium.includes(ability) && !isChromium(family))
    return { cause: 'This can be done only in desktop Chrome, Chromium and Edge.', remedy }
  if (watched.includes(ability) && !isChromium(family) && family !== 'firefox')
    return { cause: 'This can be done only in desktop Chrome, Chromium, Edge and Firefox.', remedy }
  if (notInWebKitGtk.includes(ability) && isWebKitGtk(capabilities))
    return { cause: "WebKit's driver for Linux cannot do this.", remedy }
  if (ability === 'downloads' && cloud)
    return { cause: "Trellis cannot fetch downloads from a cloud's browser.", remedy }
  if (onDesktops.includes(ability) && isPhone(family))
    return { cause: "This cannot be done in a phone's browser.", remedy }
  if (/^(launch|restart|reset)App$/.test(ability) && !baseUrl) {
    return {
      cause: 'On the web the app is the site at the base URL, and the profile has none.',
      remedy: `Add "baseUrl:" to ${at.platform.file}.`,
    }
  }
  return undefined
}

export function webProfileProblem(profile: Profile): (Problem & { key: string }) | undefined {
  const remedy = 'Remove that line from this profile.'
  if (profile.emulate && !isChromium(familyOf(w3cCapabilities(profile.capabilities))))
    return { key: 'emulate', cause: 'Only desktop Chrome, Chromium and Edge can pass for a phone.', remedy }
  const problem = profile.pageErrors && webAbilityProblem('pageErrors', profile)
  return problem && { key: 'pageErrors', cause: problem.cause, remedy }
}
