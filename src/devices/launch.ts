// What the session pool must be told about a platform in order to open sessions on it.
import type { Capabilities, Profile } from '../suite/model'
import type { Surroundings } from '../system/ask-program'
import type { OpenSession } from './session'
import type { Driver, SessionAddress } from '../webdriver/session'

export interface Launch {
  /** The server that `server: auto` starts, on a loopback port. */
  server(port: number, profile: Profile, root: string, program?: string): ServerCommand
  /** The `program` to start in place of the installed one, which it downloads if it must. */
  serverProgram?(profile: Profile, root: string, tell: (news: string) => void): Promise<string | undefined>
  /** One session's capabilities: the profile's own, which `given` holds in their W3C form, and the platform's defaults. */
  capabilities(given: Capabilities, profile: Profile, options: SlotOptions): Promise<Capabilities>
  /** Facts that can be had only from a new session. They are added to its capabilities. */
  learn?(driver: Driver, requested: Capabilities, profile: Profile): Promise<Capabilities>
  /** Readies the device for a new session. What it gives undoes that, just before the session ends. */
  prepare?(start: SessionStart): Promise<(() => Promise<unknown>) | undefined>
  /** How to open a session for another person in the same browser, if it can hold one. */
  beside?(session: SessionAddress, profile: Profile): (() => Promise<OpenSession>) | undefined
  /** Whether any number of sessions can share the machine, as browsers can and a phone cannot. */
  readonly shareable: boolean | ((profile: Profile) => boolean)
  /** Whether its server holds only one session at a time, as geckodriver does. */
  serverPerSession?(profile: Profile): boolean
  /** How the profile's phones are found, if it runs on phones. */
  phones?(profile: Profile): Phones | undefined
}

export interface SessionStart {
  readonly requested: Capabilities
  /** What the server answered with. */
  readonly capabilities: Capabilities
  readonly profile: Profile
  readonly surroundings: Surroundings
  tell(news: string): void
  readonly driver: Driver
}

export interface Phones {
  /** The device that these capabilities single out, whether it is there or not. `env` is the profile's. */
  named(given: Capabilities, env: Profile['env']): PoolDevice | undefined
  /** Those that fit the capabilities. Undefined if there is no way to look, which leaves the choice to Appium. */
  attached(given: Capabilities, surroundings: Surroundings): Promise<PoolDevice[] | undefined>
  /** The device as it is at this moment, if there is a way to look. */
  examine(device: PoolDevice, surroundings: Surroundings): Promise<PoolDevice | undefined>
  /** For an emulator or simulator that Appium will have to boot: how to shut it down afterwards. */
  ifNotRunning(device: PoolDevice, surroundings: Surroundings): Promise<(() => Promise<void>) | undefined>
  /** What to do when none is attached. */
  readonly whenNone: string
}

export interface PoolDevice {
  readonly name: string
  /** What its lease goes by: the same for one device in every run. Without one, it is not leased. */
  readonly key?: string
  /** Another key by which a run may know it, and which is leased too. */
  readonly alias?: string
  /** The profile's, in W3C form, with those that pick this device. */
  readonly capabilities: Capabilities
  readonly model?: string
  /** In a word or two, such as `offline`. Absent when it is ready, or was not looked at. */
  readonly state?: string
  /** Why it cannot be used, and what to do. */
  readonly problem?: string
}

export interface LaunchOptions {
  readonly root: string
  readonly headed: boolean
}

export interface SlotOptions extends LaunchOptions {
  /** Gives a port that no other session on this machine has. */
  readonly port?: () => Promise<number>
  /** Whether the profile has other devices too. */
  readonly amongOthers?: boolean
}

export interface ServerCommand {
  /** It gets a temporary folder of its own, which is removed when it has ended. */
  readonly ownTemp?: boolean
  readonly name: string
  readonly command: readonly [string, ...string[]]
  readonly cwd: string
  readonly env?: Readonly<Record<string, string>>
}
