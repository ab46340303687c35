// Answers the page's calls about the device.
import type { Services } from '../services'
import type { DeviceCalls } from './protocol'

export function deviceCalls({ hold }: Services): DeviceCalls {
  return {
    state: () => hold.state(),
    choose: (profile) => hold.choose(profile),
    connect: () => hold.connect(),
    disconnect: () => hold.disconnect(),
    restart: () => hold.restart(),
    frame: (known) => hold.frames.after(known),
    tabs: () => hold.tabs(),
  }
}
