// All that an Android phone can do, and where that ends.
import type { Capabilities, Profile } from '../../../suite/model'
import type { Ability, AlertAbilities, AppAbilities, GestureAbilities, Support, SystemAbilities } from '../../abilities'
import type { Problem } from '../../device'
import { screenGestures } from '../../native/gestures'
import { relayProblem } from '../../native/relay'
import type { PhoneSession } from '../../native/session'
import { asText } from '../../native/values'
import type { Keyboard } from '../keyboard'
import { alertAbilities } from './alerts'
import { appAbilities } from './app'
import { contentAbilities } from './contents'
import { hardwareAbilities } from './hardware'
import { permissionAbilities } from './permissions'
import { settingAbilities } from './settings'

export function androidAbilities(
  phone: PhoneSession,
  keyboard: Keyboard,
  requested: Capabilities,
): GestureAbilities & AppAbilities & Omit<SystemAbilities, 'violations'> & AlertAbilities {
  const { deviceUDID, udid, avd } = phone.driver.capabilities as Capabilities
  // An app may turn the screen by itself, so each gesture asks for the size anew.
  const window = (): ReturnType<PhoneSession['window']> => phone.driver.getWindowRect()
  // A finger that lands on the keyboard would type.
  const clear = screenGestures({ driver: phone.driver, window: () => keyboard.hide().then(window) })
  const { tapAt, touch } = screenGestures({ driver: phone.driver, window })
  return {
    ...{ ...clear, tapAt, touch },
    ...appAbilities(phone, requested),
    ...permissionAbilities(phone),
    ...hardwareAbilities(phone, keyboard),
    ...settingAbilities(phone, isEmulator(deviceUDID ?? udid, avd)),
    ...contentAbilities(phone),
    ...alertAbilities(phone),
  }
}

const unlimited = [
  ...(['doubleTap', 'longPress', 'table', 'choose', 'slide', 'drag', 'swipeOn', 'pullOn', 'pinchOn'] as const),
  ...(['checked', 'focused', 'attribute', 'swipe', 'pull', 'pinch', 'tapAt', 'touch'] as const),
  ...(['launchApp', 'closeApp', 'restartApp', 'resetApp', 'backgroundApp', 'installApp', 'removeApp'] as const),
  ...(['appState', 'activity', 'back', 'home', 'pressKey', 'pressKeyCode', 'hideKeyboard', 'keyboardShown'] as const),
  ...(['setLocked', 'locked', 'rotate', 'orientation', 'setOnline', 'setRadio', 'setLocation', 'setLocale'] as const),
  ...(['setClipboard', 'clipboard', 'openNotifications', 'notifications', 'alert', 'answerAlert'] as const),
] satisfies Ability[]

export const androidSupport: Support = {
  ...Object.fromEntries(unlimited.map((name) => [name, true])),
  ...{ setDarkMode: 'from Android 10', violations: 'names and sizes', intercept: 'through the relay' },
  keepState: 'for a debuggable build',
  restoreState: true,
  rightClick: 'a long press',
  pressKeyIn: 'in text fields',
  appStrings: "with the SDK's build tools",
  setPermission: 'revoking restarts the app',
  shake: 'on emulators',
  pushFile: 'paths without spaces',
  pullFile: 'paths without spaces',
}

export function androidAbilityProblem(ability: Ability, profile: Profile): Problem | undefined {
  const { capabilities, devices } = profile
  if (ability === 'intercept') return relayProblem(profile, 'optionalIntentArguments: --es server ${relay.url}')
  if (ability === 'hover')
    return { cause: 'A finger cannot hover on Android.', remedy: 'Tag the scenario @web, or long press instead.' }
  if (ability === 'upload')
    return {
      cause: 'Android apps have no file inputs.',
      remedy: "Push the file to the phone, and pick it in the app's own way.",
    }
  if (ability !== 'shake') return undefined
  const real = (Array.isArray(devices) ? (devices as Capabilities[]) : [{}])
    .map((own) => ({ ...capabilities, ...own }))
    .map((given) => [given.udid ?? given['appium:udid'], given.avd ?? given['appium:avd']])
    .find(([udid, avd]) => udid && !isEmulator(udid, avd))
  return (
    real && {
      cause: `Only an emulator can be shaken, and ${asText(real[0])} is none.`,
      remedy: 'Run this scenario on an emulator.',
    }
  )
}

/** By the driver's own rule. */
function isEmulator(udid: unknown, avd: unknown): boolean {
  return Boolean(avd) || /\bemulator\b/i.test(asText(udid))
}
