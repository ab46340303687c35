// Lets a phone reach the profile's `start:` servers and its relay at its own 127.0.0.1, by `adb reverse`.
import { isOnThisMachine } from '../../core/loopback'
import type { SessionStart } from '../../devices/launch'
import { relayOf } from '../../devices/relays'
import { capability } from '../../webdriver/capabilities'
import { asText } from '../native/values'
import { adb } from './devices'

/** Gives the way back. A port that somebody else has reversed already stays theirs. */
export async function reversePorts(start: SessionStart): Promise<(() => Promise<unknown>) | undefined> {
  const { requested, capabilities, profile, surroundings, tell } = start
  const serial = asText(capabilities.deviceUDID ?? requested['appium:udid'])
  if (!serial || profile.cloud || !isOnThisMachine(profile.server) || capability(requested, 'remoteAdbHost')) return
  // No app has any business with adb's server or with Appium.
  const ours = [capability(requested, 'adbPort'), URL.canParse(profile.server) && new URL(profile.server).port]
  const urls = [...profile.start.map(({ ready }) => ready), relayOf(capabilities)?.url]
  const ports = urls.flatMap((url) => (url && isOnThisMachine(url) && new URL(url).port) || [])
  const wanted = [...new Set(ports)].filter((port) => !ours.includes(port))
  const reverse = (...args: string[]) => adb(requested, surroundings, '-s', serial, 'reverse', ...args)
  const listing = wanted.length > 0 ? await reverse('--list') : undefined
  if (!listing) return
  const made: string[] = []
  for (const port of wanted.map((each) => `tcp:${each}`)) {
    if (listing.stdout.split('\n').some((line) => line.split(' ')[1] === port)) continue
    if ((await reverse(port, port))?.failure)
      tell(`"adb reverse ${port} ${port}" failed, so ${serial} cannot reach that port.`)
    else made.push(port)
  }
  return () => Promise.all(made.map((port) => reverse('--remove', port)))
}
