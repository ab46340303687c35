// The sessions that are contexts in another person's browser. They have no slot, and end with their scenario.
import { within } from '../../core/clock'
import type { OpenSession } from '../session'
import { type AcquiredSession, keyOf } from './acquired-session'
import type { Claims } from './claims'
import type { Site } from './opening'

interface Guest {
  readonly session: OpenSession
  readonly workerPid?: number
  release(): void
}

export class Guests {
  private readonly byKey = new Map<string, Guest>()

  constructor(private readonly claims: Claims) {}

  get count(): number {
    return this.byKey.size
  }

  /** Undefined if none of `held` can take a guest. A browser of their own then does as well, if more slowly. */
  async admit(
    { profile, launch }: Site,
    held: readonly AcquiredSession[],
    workerPid: number | undefined,
  ): Promise<AcquiredSession | undefined> {
    const host = held.find(
      (each) => !each.isGuest && (each.profile.narrowed?.profile ?? each.profile.name) === profile.name,
    )
    const open = host && launch.beside?.(host.session, profile)
    const claim = open && this.claims.take({ name: '', capabilities: {} }, profile)
    if (!open || !claim || !('release' in claim)) return undefined
    const opened = await open().catch(() => void claim.release())
    if (!opened) return undefined
    const { server, id, capabilities, requested } = opened
    const session = { server, id, capabilities, requested }
    this.byKey.set(keyOf(session), { session: opened, workerPid, release: claim.release })
    return { key: keyOf(session), session, profile, slot: host.slot, account: claim.account, isGuest: true }
  }

  async dismiss(isMeant: (key: string, guest: Guest) => boolean): Promise<void> {
    const leaving = [...this.byKey].filter(([key, guest]) => isMeant(key, guest) && this.byKey.delete(key))
    const close = ({ session, release }: Guest): Promise<unknown> => within(10_000, session.close()).finally(release)
    await Promise.allSettled(leaving.map(([, guest]) => close(guest)))
  }
}
