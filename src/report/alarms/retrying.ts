// Tries a delivery a bounded number of times.
import { sleep } from '../../core/clock'
import { formatDuration } from '../../core/durations'

/** Why one attempt failed. */
export interface DeliveryFailure {
  readonly reason: string
  /** Another attempt may succeed. */
  readonly passing: boolean
  /** How long the server asked to be left alone, in milliseconds. */
  readonly wait?: number
}

/** Gives why it failed in the end, or else undefined. */
export async function retrying(
  attempt: () => Promise<DeliveryFailure | undefined>,
  once: boolean,
): Promise<string | undefined> {
  for (let tries = 1; ; tries++) {
    const refusal = await attempt()
    if (!refusal) return undefined
    const { reason, passing, wait = 0 } = refusal
    const pause = pauses[tries - 1]
    if (!passing || once || pause === undefined) return tries > 1 ? `${reason} (tried ${tries} times)` : reason
    if (wait > longestWait) return `${reason}, and asked for a wait of ${formatDuration(wait)}`
    await sleep(Math.max(pause, wait))
  }
}

const pauses = [1000, 4000]
const longestWait = 60_000
