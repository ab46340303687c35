// The device's screen, while a device is connected or a run has it.
import type { DevicePaneProps } from '../shell/device-column'

export function DevicePane({ shown }: DevicePaneProps) {
  return shown ? <img src={shown.image} alt={shown.caption} /> : null
}
