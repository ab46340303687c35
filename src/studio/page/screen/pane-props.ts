// What the column gives the pane that shows the device.
import type { ProfileChoice } from '../../device/protocol'
import type { ShownScreen } from '../shell/shown-screen'

export interface DevicePaneProps {
  readonly profile: ProfileChoice
  /** The device cannot be asked anything now: a run has it, or it is not connected. */
  readonly busy: boolean
  /** To be shown in the place of the live screen. */
  readonly shown?: ShownScreen
}
