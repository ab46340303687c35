// The people of a scenario as `check` follows them, and whether their profiles can ever serve them all at once.
import { type Mistake, SuiteError } from '../core/mistake'
import { didYouMean } from '../core/spelling'
import { entriesOf, isAnonymous, needsSearch } from '../devices/pool/devices'
import { adapterFor } from '../platform'
import type { Memory } from '../suite/data'
import type { Profile } from '../suite/model'
import { identityOfAccount } from '../suite/profiles/accounts'
import { isUnknown } from './built-in-steps'
import type { Subject } from './subject'

export interface Person {
  readonly profile: Profile
  readonly memory: Memory
  currentPage?: string
  /** The suite's own code has run since the page was last known, and may have gone anywhere. */
  lost?: boolean
  inWebView?: boolean
}

export class KnownPeople {
  readonly others = new Map<string, Person>()
  /** Those whose joining had a mistake, so that their steps cannot be followed. */
  private readonly refused = new Set<string>()

  constructor(
    readonly first: Person,
    private readonly profiles: Subject['profiles'],
  ) {}

  join(given: string, on: string | undefined): void {
    const [name, own] = [given.normalize(), this.first.profile]
    if (this.others.has(name))
      throw new SuiteError({
        cause: `"${name}" has joined already.`,
        remedy: 'Remove this step, or give the person another name.',
      })
    this.refused.add(name)
    if (isUnknown(name) || isUnknown(on ?? ''))
      throw new SuiteError({
        cause: 'Who joins, and on which profile, must be known before the scenario runs.',
        remedy: 'Write the names out.',
      })
    const profile = this.profileNamed(on ?? own.narrowed?.profile ?? own.name)
    this.others.set(name, {
      profile,
      memory: this.first.memory.sharedWith({ profile, account: profile.accounts?.[0] }),
    })
    const shortage = shortageOf(profile, [own, ...[...this.others.values()].map((person) => person.profile)])
    if (shortage) throw new SuiteError(shortage)
  }

  /** No name means the first person. */
  named(given: string | undefined): Person | undefined {
    const person = given === undefined ? this.first : this.others.get(given.normalize())
    if (person ?? this.refused.has(given?.normalize() ?? '')) return person
    const names = [...this.others.keys()]
    throw new SuiteError({
      cause: `"${given}" has not joined by this step.`,
      remedy:
        names.length > 0
          ? didYouMean(given ?? '', names, 'Those who have are')
          : `First write the step: "${given}" joins`,
    })
  }

  private profileNamed(name: string): Profile {
    const { profile, mistakes = [] } = this.profiles.get(name) ?? {}
    const errors = mistakes.filter(({ warning }) => !warning)
    if (errors.length > 0) throw new SuiteError(...errors)
    if (profile) return profile
    throw new SuiteError({
      cause: `There is no profile "${name}".`,
      remedy: didYouMean(name, [...this.profiles.keys()], 'The profiles are'),
    })
  }
}

function shortageOf(profile: Profile, all: readonly Profile[]): Mistake | undefined {
  const { name, at } = profile
  const count = all.filter((each) => (each.narrowed?.profile ?? each.name) === name).length
  const devices = mostDevices(profile)
  if (count > devices)
    return {
      cause: `This scenario needs ${count} devices of "${name}" at once, and that profile has ${devices}.`,
      remedy: `Give it more under "devices:" in ${at.platform.file}, or have this person join on another profile.`,
    }
  const own = new Set(profile.accounts?.map(identityOfAccount))
  const sharing = all.filter(({ accounts }) => accounts?.some((each) => own.has(identityOfAccount(each))))
  const accounts = new Set(sharing.flatMap((each) => each.accounts?.map(identityOfAccount) ?? [])).size
  const [needed, listed] = count > own.size ? [count, own.size] : [sharing.length, accounts]
  if (own.size === 0 || needed <= listed) return undefined
  return {
    cause: `This scenario needs ${needed} accounts at once, and "${name}" has ${listed}.`,
    remedy: `Add ${needed - listed} under "accounts:" in ${(at.accounts ?? at.platform).file}.`,
  }
}

function mostDevices(profile: Profile): number {
  const [{ devices, platform }, { launch }] = [profile, adapterFor(profile.platform)]
  if (platform === 'web' && !launch.phones?.(profile)) return Infinity
  if (typeof devices === 'number' && (needsSearch(profile, launch) || isAnonymous(profile, launch))) return devices
  const isShareable = typeof launch.shareable === 'function' ? launch.shareable(profile) : launch.shareable
  return devices === 'auto' && (needsSearch(profile, launch) || isShareable) ? Infinity : entriesOf(profile).length
}
