// What a scenario asks of the lab, and what it gets.
import type { Account, Profile } from '../../suite/model'
import type { SessionAddress } from '../connection'
import type { Seat } from './seat'

export interface Loan {
  /** What it is given back by. */
  readonly key: string
  readonly session: SessionAddress
  readonly profile: Profile
  /** The feature file that last used the session; undefined for a new session. */
  readonly lastFeature?: string
  /** The device or browser, by a name that lasts for the run and that people can read. */
  readonly seat: string
  readonly account?: Account
  /** Where a cloud shows the session. */
  readonly link?: string
}

export interface Wish {
  /** Devices to pass over while another has a session. */
  readonly avoid?: readonly string[]
  /** The id of the borrowing process, for `recall`. */
  readonly borrower?: number
}

/** A session's id is unique only on its own server, and a run may have several. */
export function keyOf({ server, id }: SessionAddress): string {
  return `${server} ${id}`
}

/** A ready seat. A worker attaches a client to each session that it meets, so it is best given its last one again. */
export function seatFor(seats: readonly Seat[], { reset }: Profile, feature: string, wish: Wish): Seat | undefined {
  const others = seats.filter(({ phase, device }) => /ready|lent/.test(phase) && !wish.avoid?.includes(device.name))
  const ready = (others.length > 0 ? others : seats).filter(({ phase }) => phase === 'ready')
  return (
    ready.find(({ lastFeature }) => reset === 'feature' && lastFeature === feature) ??
    ready.find(({ borrower }) => borrower === wish.borrower) ??
    ready.find(({ borrower }) => borrower === undefined) ??
    ready[0]
  )
}

export function lend(seat: Seat, profile: Profile, feature: string, { borrower }: Wish): Loan {
  const { lastFeature, device, claim } = seat
  const { server, id, capabilities, requested, link } = (seat.opened as NonNullable<Seat['opened']>).session
  seat.enter('lent')
  seat.lastFeature = feature
  seat.borrower = borrower
  const session = { server, id, capabilities, requested }
  return { key: keyOf(session), session, profile, lastFeature, seat: device.name, account: claim?.account, link }
}
