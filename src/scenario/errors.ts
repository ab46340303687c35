// Puts what a step threw into the form in which it is reported, and says what kind of failure it is.
import { join, sep } from 'node:path'
import { EnvironmentError, type Failure, StepFailure } from '../core/failure'
import { SuiteError } from '../core/mistake'
import { asEnvironmentError, driverMessage } from '../webdriver/errors'

/** Tells a dead session from a failed step, and takes WebdriverIO's frame off the server's own words. */
export function asReported(error: unknown): unknown {
  if (!(error instanceof Error)) return error
  if (error.name === 'MissingLibraryError') return asReported(new EnvironmentError(error.message))
  const reported = asEnvironmentError(error) ?? (error.message.startsWith('WebDriverError: ') ? refusal(error) : error)
  // Any other error is a fault in code, and keeps all its frames.
  const isOurs =
    reported instanceof StepFailure || reported instanceof EnvironmentError || reported instanceof SuiteError
  const frames = isOurs ? framesOf(error).filter(isInSuite) : framesOf(error)
  // Cucumber parses a stack with patterns that can backtrack for minutes over a long message, or one with no frame.
  const heading = reported.message.length > 2000 ? [] : [`${reported.name}: ${reported.message}`]
  if (isOurs || frames.length === 0 || heading.length === 0)
    Reflect.set(reported, 'stack', frames.length > 0 ? [...heading, ...frames].join('\n') : '')
  return reported
}

/** For what `asReported` gave, and for Cucumber's own errors. */
export function failureOf(error: unknown): Failure {
  if (error instanceof StepFailure) return error.failure
  if (error instanceof EnvironmentError) return { code: 'environment' }
  if (error instanceof SuiteError) return { code: 'misuse' }
  if (!(error instanceof Error)) return { code: 'thrown' }
  // Of chai and node:assert, and of the `expect` of Jest and WebdriverIO.
  if (error.name === 'AssertionError' || 'matcherResult' in error) return { code: 'assertion' }
  if (/^(Type|Reference|Syntax|Range)Error$/.test(error.name) && !error.cause) return { code: 'code-error' }
  const [thrower = ''] = framesOf(error)
  const library = /node_modules[\\/](chai|webdriver(?:io)?|@wdio)[\\/]/.exec(thrower)?.[1]
  return { code: library && (library === 'chai' || !aboutTheApp.test(error.message)) ? 'misuse' : 'thrown' }
}

function framesOf({ stack = '', message }: Error): string[] {
  const end = stack.indexOf(message)
  const lines = stack.slice(end < 0 ? 0 : end + message.length).split('\n')
  return lines.filter((line) => /^ +at /.test(line) && /:\d+:\d+\)?$/.test(line))
}

// Trellis's own frames would otherwise use up the default ten.
Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 40)

/** WebdriverIO's errors for an element that is missing or a wait that ran out. Its others are about how it was called. */
const aboutTheApp = /wasn't found|not found|still (not )?\w+|timed out|timeout|out of bounds|did not become|stale/i

/** The W3C errors that blame the request, whatever the app shows. */
const badRequests = ['invalid argument', 'invalid selector', 'unknown command', 'unknown method']

function refusal(error: Error): StepFailure {
  const code = badRequests.includes(error.name) ? 'misuse' : 'thrown'
  return new StepFailure(`The driver refused a command (${error.name}): ${driverMessage(error)}`, { code })
}

function isInSuite(frame: string): boolean {
  // With source maps, Trellis's frames name its sources.
  const own = [join(__dirname, '..'), join(__dirname, '..', '..', 'src')].map((folder) => folder + sep)
  return ![...own, `${sep}node_modules${sep}`, 'node:'].some((part) => frame.includes(part))
}
