/** What a platform's side is given to build on. */
import type { Server } from 'node:http'
import type { Condition } from './condition'
import type { Handler } from './http'
import type { Pace } from './pace'
import type { Phone } from './phone'
import type { Traffic } from './traffic'

export interface Device {
  udid: string
  phone: Phone
  traffic: Traffic
  condition: Condition
  pace: Pace
  /** This phone's routes of the control port, by "METHOD /path". A platform may add its own. */
  routes: Map<string, Handler>
}

/** The phones of one process, which share the control port. */
export interface PhoneGroup {
  devices: readonly [Device, ...Device[]]
  /** The routes that belong to no one phone. */
  routes: Map<string, Handler>
  /** Gets the control port's server, for a platform whose tools speak something other than HTTP to it. */
  onListening?: (server: Server) => void
}

/** The command line's other `--name value` pairs, which are the platform's to read. */
export type PlatformOptions = Record<string, string>
