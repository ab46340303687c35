// What the code of a phone's abilities is given to work with.
import { isDriverError } from '../../webdriver/errors'
import type { Changes } from '../changes'
import type { Driver } from '../device'
import type { NativeNode, Query, Rect } from './node'

export interface PhoneSession {
  readonly driver: Driver
  readonly appId: string | undefined
  /** What `restore` puts back. */
  readonly changes: Changes
  mobile(command: string, parameters?: object): Promise<unknown>
  /** Asked once for a session, until it is forgotten. */
  window(): Promise<Rect>
  /** For when the phone has been turned. */
  forgetWindow(): void
  find(query: Query, container?: NativeNode): Promise<NativeNode[]>
}

/** Both servers look an element up before they touch it, so after this error nothing has happened. */
export function isStale(error: unknown): boolean {
  return isDriverError(error, 'stale element reference', 'no such element')
}

/** False when the element had gone. */
export async function unlessStale(action: Promise<unknown>): Promise<boolean> {
  try {
    await action
    return true
  } catch (error) {
    if (isStale(error)) return false
    throw error
  }
}
