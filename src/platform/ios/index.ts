// The iOS platform.
import { appiumServer } from '../../devices/appium'
import type { Adapter } from '../device'
import { deepLinkProblem, phoneCapabilities, settingOf } from '../native/launch'
import { responsesWith } from '../native/session'
import { asText } from '../native/values'
import { iosPhones, iosPorts, isSimulator } from './devices'
import { attributes } from './elements'
import { idleTimeout } from './idle-wait'
import { iosKeyProblem } from './keyboard'
import { IPhone } from './phone'
import { iosLocatorProblem } from './selectors'
import { iosAbilityProblem, iosSupport } from './support'
import { iosEvidence } from './evidence'
import { iosNaming } from './naming'
import { withWebViews } from '../hybrid'
import { iosWebViews } from '../hybrid/listing'

const native: Adapter = {
  launch: {
    shareable: false,
    phones: () => iosPhones,
    server: (port, _profile, root) => appiumServer('xcuitest', port, root),
    capabilities: async (given, profile, options) => ({
      platformName: 'iOS',
      'appium:automationName': 'XCUITest',
      ...(profile.server === 'auto' && (await iosPorts(given, options))),
      ...phoneCapabilities(given, profile, options.root, settings),
    }),
    // WebDriverAgent can set Reduce Motion only on a simulator, which keeps it after the session.
    async prepare({ requested, capabilities, driver }) {
      if (!isSimulator(asText(capabilities.udid)) || settingOf(requested, 'reduceMotion') !== undefined) return
      await driver.updateSettings({ reduceMotion: true })
      return () => driver.updateSettings({ reduceMotion: false })
    },
    // Given only `app`, the driver reads the bundle id from the file and keeps it to itself.
    async learn(driver, requested): Promise<Record<string, string>> {
      if (requested['appium:bundleId'] || !requested['appium:app'] || requested['appium:autoLaunch'] === false)
        return {}
      const { bundleId } = (await driver.executeScript('mobile: activeAppInfo', [{}])) as { bundleId: string }
      return bundleId.startsWith('com.apple.') ? {} : { bundleId }
    },
  },
  device: (driver, profile, requested) => new IPhone(driver, profile, requested),
  evidence: iosEvidence,
  naming: iosNaming,
  locatorProblem: iosLocatorProblem,
  addressProblem: deepLinkProblem,
  support: iosSupport,
  abilityProblem: iosAbilityProblem,
  keyProblem: iosKeyProblem,
}

export const ios = withWebViews(native, iosWebViews)

const settings = {
  // Otherwise nothing can find a system alert, which the driver counts as another app.
  respectSystemAlerts: true,
  // XCTest waits for animations to end before and after a tap: by default for 10 s, which a banner does not outlive.
  waitForIdleTimeout: idleTimeout / 1000,
  // This wait comes before each page source, for the sake of the attribute `visible`, which Trellis leaves out.
  animationCoolOffTimeout: 0,
  // React Native needs more than the usual 50, and XCTest refuses a snapshot that is much deeper than this.
  snapshotMaxDepth: 62,
  ...responsesWith(attributes),
}
