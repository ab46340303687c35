// The Android platform.
import { appiumServer } from '../../devices/appium'
import type { Adapter } from '../device'
import { deepLinkProblem, phoneCapabilities } from '../native/launch'
import { androidAbilityProblem, androidSupport } from './abilities'
import { androidKeyProblem } from './abilities/keys'
import { androidPhones, androidPorts } from './devices'
import { AndroidPhone } from './phone'
import { reversePorts } from './reversing'
import { androidLocatorProblem } from './selectors'
import { androidEvidence } from './evidence'
import { androidNaming } from './naming'
import { withWebViews } from '../hybrid'
import { androidWebViews } from '../hybrid/listing'

const native: Adapter = {
  launch: {
    shareable: false,
    phones: () => androidPhones,
    prepare: reversePorts,
    server: (port, _profile, root) => appiumServer('uiautomator2', port, root),
    capabilities: async (given, profile, options) => ({
      platformName: 'Android',
      'appium:automationName': 'UiAutomator2',
      // Android turns them on again when the driver's server ends.
      'appium:disableWindowAnimation': true,
      ...(profile.server === 'auto' && (await androidPorts(given, options))),
      ...phoneCapabilities(given, profile, options.root, settings),
    }),
  },
  device: (driver, profile, requested) => new AndroidPhone(driver, profile, requested),
  evidence: androidEvidence,
  naming: androidNaming,
  locatorProblem: androidLocatorProblem,
  addressProblem: deepLinkProblem,
  support: androidSupport,
  abilityProblem: androidAbilityProblem,
  keyProblem: androidKeyProblem,
}

export const android = withWebViews(native, androidWebViews)

const settings = {
  // Otherwise the server waits 10 s for an element that has just gone, and Trellis does its own waiting.
  waitForSelectorTimeout: 0,
  // Otherwise the server waits for half a second of quiet before each source, search and attribute, and where a spinner
  // turns that never comes. Trellis tells what is at rest from two trees.
  waitForIdleTimeout: 0,
  // The server's own limit is 70.
  snapshotMaxDepth: 200,
}
