// What a platform can tell about a scenario afterwards: its logs, and a recording of its screen.
import type { Capabilities, Profile } from '../suite/model'
import type { Driver } from '../webdriver/session'

/** Follows one scenario on one session. */
export interface EvidenceSource {
  /** What the report calls the log. */
  readonly logName: string
  /** Resolves once it listens. */
  readonly ready?: Promise<unknown>
  /** Everything since the scenario began. It is asked for only after a failure. */
  logs(): Promise<Log[]>
  /** The first errors that the app has not caught, where those are heard at no cost. */
  readonly uncaught?: readonly string[]
  /** Undefined where the platform has no recording of its own. */
  record?(): Promise<Recording | undefined>
  /** Stops listening. It sends nothing. */
  leave?(): void
}

export interface EvidenceContext {
  readonly driver: Driver
  readonly profile: Profile
  readonly requested: Capabilities
  /** By this machine's clock, before the app was reset. */
  readonly since: number
  readonly sessionIsNew: boolean
}

/** A web page as a trace keeps it. */
export interface PageSnapshot {
  /** A ScreenNode, as JSON. */
  readonly tree: string
  /** A CopiedElement, as JSON. */
  readonly page: string
  readonly texts: readonly string[]
  readonly width: number
  readonly height: number
  readonly url: string
  /** Those that have ended since the last snapshot of this document. */
  readonly requests: readonly string[]
}

export interface Log {
  readonly name: string
  readonly lines: readonly string[]
  /** Which end matters, if it is too long. */
  readonly keep: 'first' | 'last'
  /** Lines that were dropped on the way here. */
  readonly dropped?: number
}

export interface Recording {
  /** Called after each step. */
  mark?(): Promise<void>
  /** Gives an MP4 file, or the frames for one. */
  finish(): Promise<Buffer | readonly Frame[]>
  discard(): Promise<void>
}

/** A JPEG or PNG picture, which shows from `at` until the next. */
export interface Frame {
  readonly at: number
  readonly picture: Buffer
}
