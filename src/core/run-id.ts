// A scenario runs once for each profile. The id of its pickle says which, so that messages alone tell the whole run.
import { type Platform, platforms } from './platforms'

export interface Placement {
  readonly platform: Platform
  readonly profile: string
}

export function placedId(id: string, { platform, profile }: Placement): string {
  return `${id}/${platform}/${profile}`
}

/** Undefined for a pickle that Trellis did not plan, as under plain `cucumber-js`. */
export function placementOf(pickleId: string): Placement | undefined {
  const [, name, ...profile] = pickleId.split('/')
  const platform = platforms.find((each) => each === name)
  return platform && { platform, profile: profile.join('/') }
}

export function platformsTagged(tags: readonly { readonly name: string }[]): Platform[] {
  return platforms.filter((platform) => tags.some((tag) => tag.name === `@${platform}`))
}

/** The tags as a run on one platform sees them: without those of the other platforms. */
export function tagsOn<Tag extends { readonly name: string }>(tags: readonly Tag[], platform: Platform): Tag[] {
  return tags.filter((tag) => !platforms.some((other) => other !== platform && tag.name === `@${other}`))
}
