// Profiles named `PROFILE@DEVICE`, each of which stands for one device of a written one.
import type { Profile } from '../model'
import type { ProfileReading } from './read'

export function narrowedTo(profile: Profile, deviceName: string): Profile {
  const device = labelOf(deviceName)
  return { ...profile, name: `${profile.name}@${device}`, narrowed: { profile: profile.name, device } }
}

/** With those that `--on` names. A file of that very name wins. */
export function withNarrowed(
  profiles: ReadonlyMap<string, ProfileReading>,
  on: readonly string[],
): ReadonlyMap<string, ProfileReading> {
  const all = new Map(profiles)
  for (const name of on) {
    const [, written = '', device = ''] = /^(.+)@([^@]+)$/.exec(name) ?? []
    const reading = profiles.get(written)
    if (reading && !all.has(name))
      all.set(name, { ...reading, profile: reading.profile && narrowedTo(reading.profile, device) })
  }
  return all
}

/** A device's name as a part of a profile's, which is also a folder's. */
export function labelOf(name: string): string {
  return name.replace(/[^\p{L}\p{N}._-]+/gu, '-').replace(/^-|[-.]+$/g, '')
}
