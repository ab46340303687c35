// Collects one piece of evidence, so that neither its failure nor its delay can hide the scenario's own error.
import { clearTimeout, setTimeout } from '../core/clock'
import { driverMessage } from '../webdriver/errors'
import { formatDuration } from '../core/durations'

/** Where a scenario's evidence goes: under the step or hook that is running. */
export interface EvidenceSink {
  attach(name: string, mediaType: string, content: Buffer | string): void
  log(text: string): void
}

const usualLimit = 20_000

/** As `collect`, and then has `show` attach it. A server's answer may be of any shape, so that can fail too. */
export async function attachEvidence<T>(
  sink: EvidenceSink,
  what: string,
  work: () => Promise<T>,
  show: (piece: T) => void,
): Promise<void> {
  const had = await collect(sink, what, async () => ({ piece: await work() }))
  if (had) await collect(sink, what, async () => show(had.piece))
}

/** Undefined, with a line in the report that says why, if it could not be had within `limit` milliseconds. */
export async function collect<T>(
  sink: EvidenceSink,
  what: string,
  work: () => Promise<T>,
  limit = usualLimit,
): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`it did not come within ${formatDuration(limit)}.`)), limit)
  })
  try {
    return await Promise.race([work(), late])
  } catch (error) {
    sink.log(`No ${what}: ${driverMessage(error)}`)
    return undefined
  } finally {
    clearTimeout(timer)
  }
}
