// The iOS platform.
import { appiumServer } from '../../devices/appium'
import type { Capabilities } from '../../suite/model'
import type { Adapter } from '../device'
import { deepLinkProblem, phoneCapabilities } from '../native/launch'
import { iosPhones, iosPorts } from './devices'
import { iosKeyProblem } from './keyboard'
import { attributes } from './nodes'
import { IPhone } from './phone'
import { iosLocatorProblem } from './selectors'
import { iosAbilityProblem, iosSupport } from './support'

export const ios: Adapter = {
  launch: {
    shareable: false,
    phones: () => iosPhones,
    server: (port, _profile, root) => appiumServer('xcuitest', port, root),
    capabilities: async (given, profile, options) => ({
      platformName: 'iOS',
      'appium:automationName': 'XCUITest',
      ...(profile.server === 'auto' && (await iosPorts(given, options))),
      ...phoneCapabilities(given, profile, options.root, attributes, settingsFor(given)),
    }),
    // Given only `app`, the driver reads the bundle id from the file and keeps it to itself.
    async learn(driver, requested): Promise<Record<string, string>> {
      if (requested['appium:bundleId'] || !requested['appium:app'] || requested['appium:autoLaunch'] === false)
        return {}
      const { bundleId } = (await driver.executeScript('mobile: activeAppInfo', [{}])) as { bundleId: string }
      return bundleId.startsWith('com.apple.') ? {} : { bundleId }
    },
  },
  device: (driver, _profile, requested) => new IPhone(driver, requested),
  locatorProblem: iosLocatorProblem,
  addressProblem: deepLinkProblem,
  support: iosSupport,
  abilityProblem: iosAbilityProblem,
  keyProblem: iosKeyProblem,
}

/** Those that the profile does not set in a capability of their own. */
function settingsFor(given: Capabilities): Capabilities {
  const unset = ([name]: [string, unknown]): boolean =>
    given[`appium:${name}`] === undefined && given[`appium:settings[${name}]`] === undefined
  return Object.fromEntries(Object.entries(settings).filter(unset))
}

const settings = {
  // Otherwise nothing can find a system alert, which the driver counts as another app.
  respectSystemAlerts: true,
  // XCTest waits for animations to end before and after a tap: by default for 10 s, which a banner does not outlive.
  // One second still lets a screen slide into place.
  waitForIdleTimeout: 1,
  animationCoolOffTimeout: 1,
}
