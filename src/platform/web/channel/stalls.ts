// Says why a page has kept the browser from answering for longer than it may take to load.
import { within } from '../../../core/clock'
import { formatDuration } from '../../../core/durations'
import { StepFailure } from '../../../core/failure'
import { isOnThisMachine } from '../../../core/loopback'
import { send } from '../../../webdriver/transport'
import { isDriverError } from '../../../webdriver/errors'
import type { Driver } from '../../../webdriver/session'
import { home } from './installer'

/** The server has not begun to answer, the page has come and is not complete, or its script never yields. */
export type Stall = 'unanswered' | 'incomplete' | 'frozen'

/** In milliseconds. The profile's `loadTimeout` is given to the driver, which says it back. */
export function loadLimitOf({ capabilities }: Driver): number {
  return capabilities.timeouts?.pageLoad ?? 300_000
}

export function stalled(stall: Stall, url: string | undefined, limit: number): StepFailure {
  const [address, time] = [url?.replace(/\/\/[^/]*@/, '//'), formatDuration(limit)]
  const cause = {
    unanswered: `The server did not answer the request for ${address} within ${time}.`,
    incomplete: `The page ${address} did not finish loading within ${time}: it waits for more of itself, or for a file.`,
    frozen: `A script has kept the page${address ? ` ${address}` : ''} from answering for ${time}.`,
  }[stall]
  return new StepFailure(`${cause}\nIf the app needs that long, raise "loadTimeout" in the profile.`, {
    code: 'stalled',
  })
}

/**
 * chromedriver has no limit for a script of ours that the page freezes in the middle of. Behind a server on another
 * machine the same silence may be the network's, so there it is left to `requestTimeout`.
 */
export async function inTime<Result>(driver: Driver, running: Promise<Result>): Promise<Result> {
  const [{ server }, limit] = [driver.address, loadLimitOf(driver)]
  if (!isOnThisMachine(server)) return running
  const answer = await within(
    limit + 10_000,
    running.then((result) => [result] as const),
  )
  if (answer) return answer[0]
  if (
    !(await send(server, { method: 'GET', path: '/status', signal: AbortSignal.timeout(3000) }).catch(() => undefined))
  )
    return running
  driver.isStuck = true
  throw stalled('frozen', undefined, limit)
}

/** For input, after which the driver waits for the page that the input leads to. */
export function orStall<Result>(driver: Driver, command: Promise<Result>): Promise<Result> {
  return command.catch(async (error: unknown) => {
    throw isDriverError(error, 'timeout') ? await stallOf(driver) : error
  })
}

/** After the driver's `timeout` error, by which time it has stopped the loading, and perhaps the script. */
export async function stallOf(driver: Driver, asked?: string): Promise<StepFailure> {
  const loaded = "performance.getEntriesByType('navigation')[0]?.loadEventEnd > 0"
  const script = `return [location.href, ${home}?.destination() ?? null, ${loaded}]`
  const asking = driver.executeScript(script, []) as Promise<[string, string | null, boolean]>
  const [answer, limit] = [await within(3000, asking).catch(() => undefined), loadLimitOf(driver)]
  if (!answer) return ((driver.isStuck = true), stalled('frozen', asked, limit))
  const [address, destination, isLoaded] = answer
  const wanted = asked ?? destination ?? address
  return stalled(wanted !== address ? 'unanswered' : isLoaded ? 'frozen' : 'incomplete', wanted, limit)
}
