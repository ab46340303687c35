// The Android platform.
import { appiumServer } from '../../devices/appium'
import type { Adapter } from '../device'
import { deepLinkProblem, phoneCapabilities } from '../native/launch'
import { androidAbilityProblem, androidSupport } from './abilities'
import { androidKeyProblem } from './abilities/keys'
import { androidPhones, androidPorts } from './devices'
import { attributes } from './node'
import { AndroidPhone } from './phone'
import { androidLocatorProblem } from './selectors'

export const android: Adapter = {
  launch: {
    shareable: false,
    phones: () => androidPhones,
    server: (port, _profile, root) => appiumServer('uiautomator2', port, root),
    capabilities: async (given, profile, options) => ({
      platformName: 'Android',
      'appium:automationName': 'UiAutomator2',
      ...(profile.server === 'auto' && (await androidPorts(given, options))),
      ...phoneCapabilities(given, profile, options.root, attributes, settings),
    }),
  },
  device: (driver, _profile, requested) => new AndroidPhone(driver, requested),
  locatorProblem: androidLocatorProblem,
  addressProblem: deepLinkProblem,
  support: androidSupport,
  abilityProblem: androidAbilityProblem,
  keyProblem: androidKeyProblem,
}

const settings = {
  // Otherwise the server waits 10 s for an element that has just gone, and Trellis does its own waiting.
  waitForSelectorTimeout: 0,
  // The server waits for half a second of quiet around each tap and search, which lets a screen come to rest. Where a
  // spinner turns that never comes, and the default of 10 s would outlast any toast.
  waitForIdleTimeout: 1000,
}
