// The iOS platform.
import { appiumServer } from '../../session/appium'
import { freePort } from '../../session/ports'
import type { Adapter } from '../device'
import { deepLinkProblem, phoneCapabilities } from '../native/launch'
import { attributes, IPhone } from './phone'
import { iosLocatorProblem } from './selectors'

export const ios: Adapter = {
  launch: {
    shareable: false,
    server: (port, _profile, root) => appiumServer('xcuitest', port, root),
    capabilities: async (given, profile, { root }) => ({
      platformName: 'iOS',
      'appium:automationName': 'XCUITest',
      ...(profile.server === 'auto' &&
        !given['appium:webDriverAgentUrl'] && { 'appium:wdaLocalPort': await freePort() }),
      // Otherwise nothing can find a system alert, which the driver counts as another app.
      ...phoneCapabilities(given, profile, root, attributes, { respectSystemAlerts: true }),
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
}
