// Makes sure that what was asked of the phone has happened, and words what it refused.
import { now, sleep } from '../../../core/clock'
import { asEnvironmentError, driverMessage } from '../../../webdriver/errors'
import { StepFailure } from '../../device'

/** Many commands answer before their effect has come, or without one. */
export async function comesTrue(holds: () => Promise<boolean>, milliseconds = 5000): Promise<boolean> {
  for (const deadline = now() + milliseconds; ; await sleep(100)) {
    const last = now() > deadline
    if (await holds()) return true
    if (last) return false
  }
}

export async function ensure(holds: () => Promise<boolean>, complaint: string): Promise<void> {
  if (!(await comesTrue(holds))) throw new StepFailure(complaint)
}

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
