// What a scenario asks of the session pool, and what it gets.
import type { Account, Profile } from '../../suite/model'
import type { SessionAddress } from '../../webdriver/session'
import type { DeviceSlot } from './device-slot'

export interface AcquiredSession {
  /** What it is given back by. */
  readonly key: string
  readonly session: SessionAddress
  readonly profile: Profile
  /** The feature file that last used the session; undefined for a new session. */
  readonly lastFeature?: string
  /** The device or browser, by a name that lasts for the run and that people can read. */
  readonly slot: string
  readonly account?: Account
  /** Where a cloud shows the session. */
  readonly link?: string
  /** It is a context in another person's browser, and ends with the scenario. */
  readonly isGuest?: true
  /** One for each of the `others` that were asked for, in their order. */
  readonly others?: readonly AcquiredSession[]
}

export interface SessionPreferences {
  /** Devices to pass over while another has a session. */
  readonly avoid?: readonly string[]
  /** The id of the worker, for `recall`. */
  readonly workerPid?: number
  /** The profile of each other person in the scenario. It gets all their sessions with its own, or waits. */
  readonly others?: readonly string[]
}

/** A session's id is unique only on its own server, and a run may have several. */
export function keyOf({ server, id }: SessionAddress): string {
  return `${server} ${id}`
}

/** A ready slot. A worker attaches a client to each session that it meets, so it is best given its last one again. */
export function slotFor(
  slots: readonly DeviceSlot[],
  { reset }: Profile,
  feature: string,
  preferences: SessionPreferences,
): DeviceSlot | undefined {
  const others = slots.filter(
    ({ phase, device }) => /ready|lent/.test(phase) && !preferences.avoid?.includes(device.name),
  )
  const ready = (others.length > 0 ? others : slots).filter(({ phase }) => phase === 'ready')
  return (
    ready.find(({ lastFeature }) => reset === 'feature' && lastFeature === feature) ??
    ready.find(({ workerPid }) => workerPid === preferences.workerPid) ??
    ready.find(({ workerPid }) => workerPid === undefined) ??
    ready[0]
  )
}

export function handOut(
  slot: DeviceSlot,
  profile: Profile,
  feature: string,
  { workerPid }: SessionPreferences,
): AcquiredSession {
  const { lastFeature, device, claim } = slot
  const { server, id, capabilities, requested, link } = (slot.opened as NonNullable<DeviceSlot['opened']>).session
  slot.enter('lent')
  slot.lastFeature = feature
  slot.workerPid = workerPid
  const session = { server, id, capabilities, requested }
  return { key: keyOf(session), session, profile, lastFeature, slot: device.name, account: claim?.account, link }
}
