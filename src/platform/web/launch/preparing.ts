// The capabilities that a profile's `emulate:`, and what its scenarios use, call for.
import type { Capabilities, Profile } from '../../../suite/model'
import { emulatedDevices } from '../../../suite/profiles/emulated-devices'
import type { Family } from './family'

export function preparedFor({ uses = [], server, cloud }: Profile, family: Family): Capabilities {
  return {
    ...(uses.length > 0 && family === 'firefox' && { webSocketUrl: true }),
    ...(uses.includes('downloads') && server !== 'auto' && !cloud && { 'se:downloadsEnabled': true }),
  }
}

/** For Android the driver makes the user agent itself, with the browser's true version. */
export function emulationOf({ emulate }: Profile): Capabilities {
  if (!emulate) return {}
  const [width, height, pixelRatio, system] = emulatedDevices[emulate]
  const cpu = system === 'iPhone' ? 'iPhone OS' : 'OS'
  const safari = `Mozilla/5.0 (${system}; CPU ${cpu} 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1`
  const identity: Capabilities =
    system === 'Android' ? { clientHints: { platform: system, mobile: width < 600 } } : { userAgent: safari }
  return { mobileEmulation: { deviceMetrics: { width, height, pixelRatio, touch: true, mobile: true }, ...identity } }
}
