// All that the page and the server say to each other. The page imports nothing but types from the server's side.
import type { DeviceCalls, DeviceEvents } from './device/protocol'
import type { EditingCalls } from './editing/protocol'
import type { FileCalls, FileEvents } from './files/protocol'
import type { InspectingCalls } from './inspecting/protocol'
import type { RecordingCalls } from './recording/protocol'
import type { RunCalls, RunEvents } from './running/protocol'

/** A method may give its result or a promise of it. Arguments and results travel as JSON. */
export interface Calls {
  readonly files: FileCalls
  readonly editing: EditingCalls
  readonly runs: RunCalls
  readonly device: DeviceCalls
  readonly inspecting: InspectingCalls
  readonly recording: RecordingCalls
}

/** Each goes to every open page. */
export interface Events extends FileEvents, DeviceEvents, RunEvents {}

export type Emit = <Name extends keyof Events>(name: Name, detail: Events[Name]) => void

export interface ToServer {
  readonly id: number
  readonly group: string
  readonly method: string
  readonly args: readonly unknown[]
}

export type ToPage =
  | { readonly id: number; readonly result?: unknown; readonly error?: CallFailure }
  | { readonly event: keyof Events; readonly detail: unknown }

export interface CallFailure {
  /** For people, with secrets taken out. */
  readonly message: string
  readonly reason?: Reason
}

/**
 * `conflict`: the file is not as it was read. `busy`: a run has the device. `no device`: none is connected. `stale`: the
 * screen is no longer as its picture shows it, and nothing was done.
 */
export type Reason = 'forbidden' | 'conflict' | 'exists' | 'missing' | 'unreadable' | 'busy' | 'no device' | 'stale'
