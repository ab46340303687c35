// Says why a profile has no slot left that is worth trying.
import { EnvironmentError } from '../../core/failure'
import { DeviceAbsent } from './opening'
import type { DeviceSlot } from './device-slot'

/** Undefined while it has one. `proven` says that the profile has had a session. */
export function whyExhausted(slots: readonly DeviceSlot[], profile: string, proven: boolean): Error | undefined {
  const gone = slots.filter(({ fault }) => fault)
  // A wrong set-up is not worth trying on each of twenty spares.
  const refusing = gone.filter(({ fault }) => !(fault instanceof DeviceAbsent)).length
  const isWrong = !proven && refusing >= mostRefusals && !slots.some(({ phase }) => phase === 'opening')
  if (gone.length < slots.length && !isWrong) return undefined
  if (new Set(gone.map(({ fault }) => fault?.message)).size === 1) return gone[0]?.fault
  const lines = gone.map(({ device, fault }) => `${device.name}: ${fault?.message}`.replaceAll('\n', '\n    '))
  return new EnvironmentError(`No device of ${profile} is left.\n  ${lines.join('\n  ')}`)
}

const mostRefusals = 3
