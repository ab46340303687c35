// Gets a scenario its sessions, one for each person, with the app reset in each.
import { now } from '../core/clock'
import { EnvironmentError } from '../core/failure'
import type { AcquiredSession, SessionSource } from '../devices/session-pool'
import type { Traffic } from '../backend/traffic'
import type { Device, Driver } from '../platform/device'
import { abilityProblem } from '../platform/support'
import type { Needs } from '../suite/model'
import { driverMessage } from '../webdriver/errors'
import type { AttachedSessions } from './attached'

export interface AcquiringOptions {
  readonly sessionSource: SessionSource
  readonly attached: AttachedSessions
  readonly profile: string
  readonly feature: string
  /** Its name, for the session pool's record. */
  readonly scenario?: string
  readonly needs?: Needs
}

export interface CleanSession {
  readonly acquired: AcquiredSession
  readonly driver: Driver
  readonly device: Device
  readonly since: number
  /** Present if the scenario asks about the app's requests. */
  readonly traffic?: Traffic
}

/** A used session that cannot be reset, for whatever reason, is replaced with a new one. `onSession` hears of the first. */
export async function cleanSessions(
  options: AcquiringOptions,
  onSession: (acquired: AcquiredSession) => void,
): Promise<CleanSession[]> {
  const { sessionSource, attached, profile, feature, scenario = feature, needs } = options
  const preferences = { workerPid: process.pid, others: needs?.people.map((person) => person.profile) }
  for (;;) {
    const first = await sessionSource.acquire(profile, feature, preferences)
    const all = [first, ...(first.others ?? [])]
    const results = await Promise.allSettled(all.map((acquired) => clean(acquired, options)))
    const cleaned = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []))
    if (cleaned.length === all.length) return (onSession(first), cleaned)
    let fault: Error | undefined
    for (const [index, acquired] of [...all.entries()].reverse()) {
      const result = results[index] as PromiseSettledResult<CleanSession>
      // A new browser that went back would count as used, and might be the next that cannot be reset.
      const isSpent = acquired.lastFeature === undefined && acquired.profile.platform === 'web'
      const keep =
        result.status === 'fulfilled' &&
        !isSpent &&
        (await result.value.device.restore().then(
          () => true,
          () => false,
        ))
      if (!keep || acquired.isGuest) attached.forget(acquired.key)
      if (result.status === 'fulfilled' || acquired.lastFeature !== undefined) {
        await sessionSource.release(acquired.key, keep)
        continue
      }
      const reason = `The app could not be reset: ${driverMessage(result.reason)}`
      // One that was thrown as such, as for a site that is down, would be the same on any other slot.
      const isSlots = !(result.reason instanceof EnvironmentError)
      if (!fault) onSession(acquired)
      await sessionSource.release(acquired.key, false, isSlots ? { scenario, status: 'broken', reason } : undefined)
      fault ??= isSlots ? new EnvironmentError(reason) : (result.reason as Error)
    }
    if (fault) throw fault
  }
}

async function clean(acquired: AcquiredSession, { attached, feature, needs }: AcquiringOptions): Promise<CleanSession> {
  const [{ profile, lastFeature }, since] = [acquired, now()]
  const { driver, device } = attached.forScenario(acquired)
  const isDue = profile.reset === 'scenario' || (profile.reset === 'feature' && lastFeature !== feature)
  const watches = needs?.uses.includes('intercept') && !abilityProblem('intercept', profile)
  const traffic = watches ? new (await import('../backend/traffic.js')).Traffic() : undefined
  const watch = async (): Promise<unknown> => traffic && device.abilities.intercept?.(traffic.intercept)
  // A phone's reset starts the app, whose first requests count, unlike the last ones of the scenario before.
  const startsApp = isDue && profile.platform !== 'web'
  if (traffic && startsApp) await device.abilities.closeApp?.().then(watch)
  if (isDue && !(await device.reset(lastFeature === undefined && !(traffic && startsApp))))
    throw new Error('It needs a new session.')
  if (!startsApp) await watch()
  return { acquired, driver, device, since, traffic }
}
