// Waits for what is true of the app, the device or the browser as a whole, where there is no element to look for.
import { now, sleep } from '../../core/clock'
import { StepFailure } from '../../core/failure'
import { formatDuration } from '../../core/durations'
import { containsText, sameText } from '../../core/text'
import { difference } from './difference'
import type { ScenarioContext } from '../context'
import { noteLook, timed } from '../action-log'

export interface Fact<T> {
  read(): Promise<T>
  holds(seen: T): boolean
  /** A headline that " within 10s" can follow, then details. */
  complaint(seen: T): readonly [string, ...string[]]
}

export function waitForFact<T>(context: ScenarioContext, { read, holds, complaint }: Fact<T>): Promise<T> {
  const { timeout } = context.profile
  return timed('check', async (action) => {
    for (const deadline = now() + timeout; ; await sleep(50)) {
      // On a slow machine one reading can outlast the timeout, so the one that decides starts after it.
      const last = now() >= deadline
      const seen = await read()
      noteLook(action)
      if (holds(seen)) return seen
      if (!last) continue
      const [headline, ...details] = complaint(seen)
      throw new StepFailure([`${headline} within ${formatDuration(timeout)}`, ...details].join('\n'))
    }
  })
}

export async function expectTrue(
  context: ScenarioContext,
  complaint: string,
  read: () => Promise<boolean>,
): Promise<void> {
  await waitForFact(context, { read, holds: Boolean, complaint: () => [complaint] })
}

/** `read` gives undefined while `what`, such as "The cookie", does not exist. */
export async function expectWording(
  context: ScenarioContext,
  what: string,
  [comparison, wanted]: readonly ['reads' | 'contains' | 'exact', string],
  read: () => Promise<string | undefined>,
): Promise<void> {
  const compare = { reads: sameText, contains: containsText, exact: Object.is }[comparison]
  await waitForFact(context, {
    read,
    holds: (seen) => seen !== undefined && compare(seen, wanted),
    complaint: (seen) =>
      seen === undefined
        ? [`${what} did not appear`]
        : [
            `${what} did not ${comparison === 'contains' ? 'contain that' : 'have the expected text'}`,
            ...difference(wanted, seen, comparison),
          ],
  })
}
