// Reads the driver's refusals: as a step's failure, or as the news that this is no simulator.
import { asEnvironmentError, driverMessage } from '../../webdriver/errors'
import { StepFailure } from '../../core/failure'
import type { PhoneSession } from '../native/session'

/** `what` is a sentence without its end, such as "The phone could not be locked". */
export async function orFail<T>(what: string, work: Promise<T>): Promise<T> {
  try {
    return await work
  } catch (error) {
    throw refusal(error) === undefined ? error : new StepFailure(`${what}: ${driverMessage(error)}`)
  }
}

/** Undefined when the driver refuses the work in these words. */
export async function unlessRefused<T>(words: RegExp, work: Promise<T>): Promise<T | undefined> {
  try {
    return await work
  } catch (error) {
    if (words.test(refusal(error) ?? '')) return undefined
    throw error
  }
}

/** Undefined on a real device, which is asked only once in a session. */
export async function onSimulator<T>(phone: PhoneSession, work: () => Promise<T>): Promise<{ result: T } | undefined> {
  if (phone.isRealDevice) return undefined
  const done = await unlessRefused(
    /^(unknown method|unknown command|unsupported operation):|can only be performed on Simulator/,
    work().then((result) => ({ result })),
  )
  phone.isRealDevice = !done
  return done
}

/** The error's code and words, if it comes from a server that is still there. */
function refusal(error: unknown): string | undefined {
  const answered = error instanceof Error && error.message.startsWith('WebDriverError: ') && !asEnvironmentError(error)
  return answered ? `${error.name}: ${driverMessage(error)}` : undefined
}
