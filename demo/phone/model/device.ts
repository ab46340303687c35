/** What a platform's side is given to build on. */
import type { Handler } from './http'
import type { Phone } from './phone'
import type { Traffic } from './traffic'

export interface Device {
  phone: Phone
  traffic: Traffic
  /** Routes of the control port by "METHOD /path". A platform may add its own. */
  routes: Map<string, Handler>
}

/** The command line's other `--name value` pairs, which are the platform's to read. */
export type PlatformOptions = Record<string, string>
