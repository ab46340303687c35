// What the page may ask about profiles, and about the device of the chosen one.
import type { OpenTab } from '../../platform/live'
import type { Platform } from '../../suite/model'

export interface ProfileChoice {
  readonly name: string
  readonly platform?: Platform
  readonly description?: string
  /** Its mistakes, as `trellis check` prints them. */
  readonly problem?: string
}

export interface DeviceState {
  readonly profiles: readonly ProfileChoice[]
  /** Absent in a suite that has none. */
  readonly profile?: ProfileChoice
  /** Only a device that is `ready` can be used. While it is `running`, a run has it. */
  readonly status: 'off' | 'starting' | 'ready' | 'running' | 'failed'
  /** What is still starting, or why it failed. */
  readonly detail?: string
}

export interface Frame {
  readonly number: number
  /** A JPEG in base 64. */
  readonly image: string
}

export interface DeviceCalls {
  state(): DeviceState
  choose(profile: string): Promise<void>
  connect(): Promise<void>
  /** Ends every session, and the servers and programs behind them. */
  disconnect(): Promise<void>
  /** Resets the app, as for a new scenario. */
  restart(): Promise<void>
  /** Waits a moment for a streamed picture other than that one. It takes no turn at the device. */
  frame(known: number): Promise<Frame | undefined>
  /** Of a browser. */
  tabs(): Promise<OpenTab[]>
}

export interface DeviceEvents {
  readonly device: DeviceState
}
