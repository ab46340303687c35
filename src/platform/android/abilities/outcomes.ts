// Words what the phone refused, and keeps from it what its shell would misread.
import { asEnvironmentError, driverMessage } from '../../../webdriver/errors'
import { StepFailure } from '../../../core/failure'

/** For `catch`: the driver's refusal is the step's failure, unless the session is lost. */
export function refused(what: string): (error: unknown) => never {
  return (error) => {
    throw asEnvironmentError(error) ?? new StepFailure(`${what}: ${driverMessage(error)}`)
  }
}

/** The driver hands packages and permissions to the phone's shell with no quotes. */
export function plainName(name: string, kind: string): string {
  if (/^[a-z][\w.]*$/i.test(name)) return name
  throw new StepFailure(`"${name}" cannot be ${kind} on Android, which has only letters, digits, _ and dots.`)
}
