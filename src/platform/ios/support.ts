// What iOS can do, and what a given profile cannot.
import type { Profile } from '../../suite/model'
import type { Ability, Support } from '../abilities'
import type { Problem } from '../device'
import { StepFailure } from '../../core/failure'
import { relayProblem } from '../native/relay'
import { asText } from '../native/values'

const everywhere: readonly Ability[] = [
  ...(['doubleTap', 'longPress', 'table', 'choose', 'slide', 'drag', 'swipeOn', 'pullOn', 'pinchOn'] as const),
  ...(['checked', 'focused', 'attribute', 'swipe', 'pull', 'pinch', 'tapAt', 'touch'] as const),
  ...(['launchApp', 'closeApp', 'restartApp', 'backgroundApp', 'installApp', 'removeApp', 'appState'] as const),
  ...(['back', 'home', 'keyboardShown', 'locked', 'rotate', 'orientation', 'setClipboard', 'clipboard'] as const),
  ...(['pushFile', 'pullFile', 'openNotifications', 'notifications', 'alert', 'answerAlert'] as const),
]

export const iosSupport: Support = {
  ...Object.fromEntries(everywhere.map((ability) => [ability, true])),
  ...{
    setDarkMode: true,
    violations: 'names and sizes',
    intercept: 'through the relay',
    keepState: 'on simulators',
    restoreState: true,
  },
  rightClick: 'a long press',
  pressKey: 'Enter, Backspace, Space and characters',
  pressKeyIn: 'Enter, Backspace, Space and characters',
  hideKeyboard: 'if a tap beside it or a toolbar closes it',
  resetApp: 'on an iPhone, with `app` or a launch argument',
  appStrings: 'with `app`',
  setLocked: 'without a passcode',
  setLocation: 'from iOS 16.4',
  setLocale: 'for the app, which restarts',
  setPermission: 'on simulators',
  shake: 'on simulators',
}

export function iosAbilityProblem(ability: Ability, profile: Profile): Problem | undefined {
  if (ability === 'intercept') return relayProblem(profile, "processArguments: { env: { SERVER: '${relay.url}' } }")
  const devices = Array.isArray(profile.devices) && profile.devices.length > 0 ? profile.devices : [{}]
  const given = (name: string): string[] =>
    devices.map((device) => {
      const all = { ...profile.capabilities, ...device }
      return asText(all[`appium:${name}`] ?? all[name])
    })
  // A simulator's udid is a UUID, and an IPA runs on none.
  const isReal =
    given('udid').some((udid) => !/^(|auto|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i.test(udid)) ||
    given('app').some((app) => /\.ipa$/i.test(app))
  if (ability === 'shake' || ability === 'setPermission') return isReal ? simulatorProblems[ability] : undefined
  if (ability === 'appStrings' && given('app').includes(''))
    return {
      cause: "The driver reads an app's strings from its file.",
      remedy: 'Give the profile the capability "app".',
    }
  return lacks[ability]
}

export function onlyOnSimulators(ability: keyof typeof simulatorProblems): StepFailure {
  const { cause, remedy } = simulatorProblems[ability]
  return new StepFailure(`${cause}\n${remedy}`)
}

const simulatorProblems = {
  shake: {
    cause: 'Only a simulator can be shaken, and this is an iPhone.',
    remedy: 'Run this scenario on a simulator.',
  },
  setPermission: {
    cause: 'Permissions can be set only on a simulator, and this is an iPhone.',
    remedy: 'Let the app ask, and then accept or dismiss the alert.',
  },
}

const noNetwork = {
  cause: "XCTest cannot switch an iPhone's network.",
  remedy: 'Launch the app "com.apple.Preferences" and tap its switches, or keep this scenario off iOS.',
}

const lacks: Partial<Record<Ability, Problem>> = {
  setOnline: noNetwork,
  setRadio: noNetwork,
  hover: { cause: 'A finger does not hover.', remedy: 'Use a long press, or keep this scenario off iOS.' },
  upload: { cause: 'An iOS app has no file input.', remedy: "Push the file, and pick it in the app's own chooser." },
  pressKeyCode: { cause: "Key codes are Android's.", remedy: 'Press the key by its name.' },
  activity: { cause: 'An iOS app has no activities.', remedy: 'Check which page is showing.' },
}
