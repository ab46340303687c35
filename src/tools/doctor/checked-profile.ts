// The profile that the doctor examines.
import type { Capabilities, Profile } from '../../suite/model'

/** A profile as a run would have it. */
export interface CheckedProfile {
  readonly root: string
  /** With free ports filled in. */
  readonly profile: Profile
  /** The profile as written, which still has its `${port.NAME}` variables. */
  readonly written: Profile
  /** The environment of its server. */
  readonly env: NodeJS.ProcessEnv
  /** One set for each of its devices, in W3C form. */
  readonly sessions: readonly [Capabilities, ...Capabilities[]]
}

/** Whether a capability names a port that only the run will choose. */
export function isChosenByRun({ written }: CheckedProfile, name: string): boolean {
  const given = JSON.stringify([written.capabilities, written.devices])
  return new RegExp(`${name}":"[^"]*\\$\\{port\\.`).test(given)
}
