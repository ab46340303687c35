// Says what to fix when a web view cannot be entered.
import { driverMessage } from '../../webdriver/errors'
import { EnvironmentError } from '../../core/failure'

/** Any other error is given back as it is. */
export function explainRefusal(error: unknown): unknown {
  const message = driverMessage(error)
  if (!unfit.test(message)) return error
  const [, version] = /(?:automate Chrome '|browser version is |version on the device: \D*)(\d+)/.exec(message) ?? []
  return new EnvironmentError(
    [
      `Appium has no chromedriver that fits the web view: ${message.split('\n', 1).join()}`,
      `Get ${version ? `chromedriver ${version}` : "the chromedriver of the web view's major version"}, and give its whole path as the capability "chromedriverExecutable".`,
      'Or start Appium yourself with --allow-insecure uiautomator2:chromedriver_autodownload, and set "server:" to it.',
    ].join('\n'),
  )
}

/** As appium-chromedriver and chromedriver word it. */
const unfit =
  /No Chromedriver found|at least one Chromedriver|chromedriver binary at the path|only supports Chrome version|Chrome version must be/i
