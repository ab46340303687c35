// What a person can watch of a session without disturbing it: its screen as a stream, and a browser's tabs.
import { isOnThisMachine } from '../../core/loopback'
import type { AcquiredSession } from '../../devices/session-pool'
import { capability } from '../../webdriver/capabilities'
import { isDriverError } from '../../webdriver/errors'
import type { Driver } from '../device'
import { existingLink, windowsOf } from '../web/devtools/link'
import { castTo } from '../web/evidence/recording'
import { readMjpeg } from './mjpeg'

/** It gives JPEG pictures, until the function that `start` gives is called. */
export interface ScreenStream {
  /** It changes when the session moves to another tab. */
  readonly id: string
  start(onPicture: (picture: Buffer) => void): () => void
}

export interface OpenTab {
  readonly id: string
  readonly current: boolean
  /** Only DevTools tells it without a visit to the tab. */
  readonly title?: string
}

/** Undefined where there are only screenshots. */
export async function screenStreamOf(
  driver: Driver,
  { profile, session }: AcquiredSession,
): Promise<ScreenStream | undefined> {
  const tab = await existingLink(driver)?.tab()
  if (tab) return { id: tab.id, start: (onPicture) => castTo(tab, onPicture) }
  // Appium forwards the phone's stream to this port of its own machine.
  const port = Number(capability(session.requested, 'mjpegServerPort'))
  if (!port || !isOnThisMachine(profile.server)) return undefined
  return { id: String(port), start: (onPicture) => readMjpeg(port, onPicture) }
}

/** None is current once the session's own has closed. Unlike a step's question, it leaves no tab to be closed afterwards. */
export async function openTabsOf(driver: Driver): Promise<OpenTab[]> {
  const current = await driver
    .getWindowHandle()
    .catch((error: unknown) => (isDriverError(error, 'no such window') ? undefined : Promise.reject(error)))
  const [ids, infos] = [await windowsOf(driver), await existingLink(driver)?.listTabs()]
  return ids.map((id) => ({
    id,
    current: id === current,
    title: infos?.find(({ targetId }) => targetId === id)?.title,
  }))
}
