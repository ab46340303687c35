// The Android platform.
import { appiumServer } from '../../session/appium'
import { freePort } from '../../session/ports'
import type { Adapter } from '../device'
import { deepLinkProblem, phoneCapabilities } from '../native/launch'
import { AndroidPhone, attributes } from './phone'
import { androidLocatorProblem } from './selectors'

export const android: Adapter = {
  launch: {
    shareable: false,
    server: (port, _profile, root) => appiumServer('uiautomator2', port, root),
    capabilities: async (given, profile, { root }) => ({
      platformName: 'Android',
      'appium:automationName': 'UiAutomator2',
      ...(profile.server === 'auto' && { 'appium:systemPort': await freePort() }),
      // Otherwise the server waits 10 s for an element that has just gone, and Trellis does its own waiting.
      ...phoneCapabilities(given, profile, root, attributes, { waitForSelectorTimeout: 0 }),
    }),
  },
  device: (driver, _profile, requested) => new AndroidPhone(driver, requested),
  locatorProblem: androidLocatorProblem,
  addressProblem: deepLinkProblem,
}
