/** The adb server's own part: it lists the phones, and hands each other command to the one that `-s` names. */
import type { Device } from '../../model/device'
import { build } from '../build'

export interface Attached {
  device: Device
  run(args: string[]): Promise<string>
}

/** A command without `-s` goes to the first phone. Throws what adb says of one that cannot be reached. */
export function addressee<Each extends Attached>(phones: readonly Each[], [flag, serial]: string[]): Each {
  if (flag !== '-s') return phones[0] as Each
  const phone = phones.find(({ device }) => device.udid === serial && device.condition.is !== 'gone')
  if (!phone) throw new Error(`adb: device '${serial}' not found`)
  if (!phone.device.condition.reachable) throw new Error(`adb: device ${phone.device.condition.is}`)
  return phone
}

export async function runOnHost(phones: readonly Attached[], args: string[]): Promise<string> {
  const words = args[0] === '-s' ? args.slice(2) : args
  if (words[0] === 'devices') return listing(phones, words[1] === '-l')
  const { device } = addressee(phones, args)
  await device.pace(words.join(' '))
  // The adb server answers the others by itself.
  if (/^(shell|install|uninstall|push|pull)$/.test(words[0] ?? '')) await device.condition.whileHung()
  return addressee(phones, args).run(args)
}

function listing(phones: readonly Attached[], long: boolean): string {
  const lines = phones.flatMap(({ device: { udid, condition } }) => {
    if (condition.is === 'gone') return []
    const model = long && condition.reachable ? ` model:${build.model.replace(' ', '_')}` : ''
    return `${udid}\t${condition.reachable ? 'device' : condition.is}${model}`
  })
  return ['List of devices attached', ...lines].join('\n')
}
