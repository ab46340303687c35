/** What a route is given. */
import type { Phone } from '../../model/phone'
import type { Agent } from '../agent'
import type { Snapshot } from '../snapshot'

export type Arguments = Record<string, unknown>

export interface Call {
  agent: Agent
  phone: Phone
  args: Arguments
  query: URLSearchParams
  /** The path's `:name`. */
  name: string
  /** The element that the path's `:id` names, or without one the active application. */
  target(): Snapshot
}

/** By "METHOD /path". A part of the path in square brackets may be left out. */
export type Routes = Record<string, (call: Call) => unknown>
