// Points a profile at the build that the watcher has found, in place of the app that its file names.
import { withoutPrefix } from './capabilities'
import { fillPorts } from '../expansion'
import { isOnThisMachine } from '../../core/loopback'
import type { Capabilities, Profile } from '../model'

/** Carries a BuildUnderTest, as JSON, from the watcher to the run that it starts. */
export const buildVariable = 'TRELLIS_WATCHED_BUILD'

export interface BuildUnderTest {
  readonly platform: 'android' | 'ios'
  readonly id: string
  readonly activity?: string
  /** Its id and version, for the report. */
  readonly label: string
  /** A copy that nothing replaces in the middle of a run. */
  readonly copy: string
  /** Where it was found, for a server that cannot read the copy. */
  readonly origin: string
}

/** Without `enforceAppInstall`, Android's driver keeps an installed app of the same or a higher version code. */
export function withBuild(profile: Profile, build: BuildUnderTest): Profile {
  if (profile.platform !== build.platform) return profile
  const { server, description, capabilities } = profile
  // A `${port.NAME}` is not filled in yet.
  const takesCopy = profile.cloud !== undefined || isOnThisMachine(fillPorts(server, () => 1))
  const sameApp = valueOf(capabilities, 'appPackage') === build.id
  const appActivity = (sameApp && valueOf(capabilities, 'appActivity')) || build.activity
  const identity: Capabilities =
    build.platform === 'ios' ? { bundleId: build.id } : { appPackage: build.id, ...(appActivity && { appActivity }) }
  return {
    ...overriding(profile, { app: takesCopy ? build.copy : build.origin, enforceAppInstall: true, ...identity }),
    description: description ? `${description}, ${build.label}` : build.label,
  }
}

/** These win on each of the profile's devices, however its own are spelt. */
export function overriding(profile: Profile, winners: Capabilities): Profile {
  const without = (given: Capabilities): Capabilities =>
    Object.fromEntries(
      Object.entries(given)
        .filter(([name]) => !Object.hasOwn(winners, withoutPrefix(name)))
        .map(([name, value]) => [name, name === 'appium:options' ? without(Object(value) as Capabilities) : value]),
    )
  const { capabilities, devices } = profile
  return {
    ...profile,
    capabilities: { ...without(capabilities), ...winners },
    devices: typeof devices === 'object' ? devices.map(without) : devices,
  }
}

function valueOf(capabilities: Capabilities, name: string): Capabilities[string] | undefined {
  const all = { ...capabilities, ...(Object(capabilities['appium:options']) as Capabilities) }
  return all[`appium:${name}`] ?? all[name]
}
