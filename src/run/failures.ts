// Puts what a step threw into the form in which it is reported.
import { join, sep } from 'node:path'
import { StepFailure } from '../platform/device'
import { asEnvironmentError, driverMessage, EnvironmentError } from '../webdriver/errors'
import { SuiteError } from '../core/mistake'

/** Tells a dead session from a failed step, and takes WebdriverIO's frame off the server's own words. */
export function asReported(error: unknown): unknown {
  if (!(error instanceof Error)) return error
  if (error.name === 'MissingLibraryError') return asReported(new EnvironmentError(error.message))
  const refused = error.message.startsWith('WebDriverError: ')
  const reported =
    asEnvironmentError(error) ??
    (refused ? new StepFailure(`The driver refused a command (${error.name}): ${driverMessage(error)}`) : error)
  // Any other error is a fault in code, and keeps its whole stack.
  if (reported instanceof StepFailure || reported instanceof EnvironmentError || reported instanceof SuiteError) {
    const frames = error.stack?.match(/^ +at .*:\d+:\d+\)?$/gm)?.filter(isInSuite) ?? []
    reported.stack = [`${reported.name}: ${reported.message}`, ...frames].join('\n')
  }
  return reported
}

// Trellis's own frames would otherwise use up the default ten.
Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 40)

function isInSuite(frame: string): boolean {
  // With source maps, Trellis's frames name its sources.
  const own = [join(__dirname, '..'), join(__dirname, '..', '..', 'src')].map((folder) => folder + sep)
  return ![...own, `${sep}node_modules${sep}`, 'node:'].some((part) => frame.includes(part))
}
