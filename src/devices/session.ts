// A session that is being opened, and one that is open.
import type { RelayAddress } from '../backend/relay'
import type { Profile } from '../suite/model'
import type { SessionAddress } from '../webdriver/session'

export interface OpenSession extends SessionAddress {
  /** The session's page at a cloud, for the report. */
  readonly link?: string
  /** Tells a cloud how a scenario went. It never rejects, and `close` waits for it. */
  record?(outcome: Outcome): Promise<void>
  close(): Promise<void>
}

export interface Outcome {
  readonly scenario: string
  readonly status: 'passed' | 'failed' | 'broken' | 'skipped'
  readonly reason?: string
}

export interface Opening {
  readonly profile: Profile
  readonly root: string
  readonly relay?: RelayAddress
  /** Once it is aborted, a wait in a queue ends, and a session that still arrives is closed. */
  readonly signal: AbortSignal
  /** A line for the terminal. */
  readonly tell: (news: string) => void
  /**
   * Called every few seconds while a Grid or a cloud is full, with the ids of the sessions whose end would make room,
   * and '' for one whose id is not known. Called with nothing once it has room.
   */
  readonly onQueued?: (blockers?: readonly string[]) => void
}
