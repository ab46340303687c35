// Tells a broken environment from a failed test, and reads WebdriverIO's errors.
import { EnvironmentError } from '../core/failure'

/** Whether the server answered with one of these W3C error codes, which WebdriverIO keeps as the error's name. */
export function isDriverError(error: unknown, ...codes: readonly string[]): boolean {
  return error instanceof Error && codes.includes(error.name)
}

/** The server's own words, without WebdriverIO's frame and chromedriver's footer. */
export function driverMessage(error: unknown): string {
  return (error instanceof Error ? error.message : String(error))
    .replace(/^WebDriverError: /, '')
    .replace(/ when running "[^"]*" with method "\w+".*$/s, '')
    .replace(/\s*\((Session|Driver) info:.*$/s, '')
    .replace(/^An unknown server-side error occurred while processing the command\. Original error: /, '')
    .trim()
}

/** The error as an EnvironmentError, if it says that the session, its browser or its device is gone. */
export function asEnvironmentError(error: unknown): EnvironmentError | undefined {
  if (error instanceof EnvironmentError) return error
  if (!(error instanceof Error) || !error.message.startsWith('WebDriverError: ')) return undefined
  const message = driverMessage(error)
  if (error.name !== 'invalid session id' && !lost.test(message)) return undefined
  // WebdriverIO would have the user raise an option that no profile has.
  const cause = late.test(message) ? `no answer within the profile's "requestTimeout"` : message
  return new EnvironmentError(`The session was lost: ${cause}\nLook at the server's log, and at the browser or device.`)
}

/** An EnvironmentError that was thrown as one, such as for an app that is down, leaves the session sound. */
export function saysSessionIsLost(error: unknown): boolean {
  return !(error instanceof EnvironmentError) && asEnvironmentError(error) !== undefined
}

const late = /^Request (timed out|failed with error code UND_ERR_(HEADERS|BODY)_TIMEOUT)/

const lost = new RegExp(
  [
    // WebdriverIO, when no answer came.
    '^(Request failed with error code|Request timed out|Failed to fetch|Could not parse response body|terminated)',
    // chromedriver.
    '^(chrome not reachable|disconnected:|tab crashed|session deleted)',
    // Appium, when the server on the phone is gone.
    'Could not proxy command|cannot be proxied to|instrumentation process is not running',
    // Appium, which ends the session when the chromedriver of a web view or of a phone's Chrome dies.
    'Chromedriver quit unexpectedly',
    // Selenium Grid, BrowserStack and Sauce Labs, for a session that they no longer have.
    'Unable to find session with ID|Unable to execute request for an existing session',
    "Session not started or terminated|has already finished, and can't receive further commands",
    // adb.
    "device offline|device '[^']*' not found",
  ].join('|'),
)
