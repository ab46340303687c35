/** The routes for the phone itself: its lock, its orientation, its place, its pasteboard and permissions. */
import type { Phone } from '../../model/phone'
import { runnerId } from '../hardware'
import { WdaError } from '../wda-error'
import type { Call, Routes } from './call'

export const deviceRoutes: Routes = {
  'GET [/session/:session]/wda/locked': ({ phone }) => phone.system.locked,
  'POST [/session/:session]/wda/lock': ({ phone }) => void (phone.system.locked = true),
  'POST [/session/:session]/wda/unlock': ({ phone }) => void (phone.system.locked = false),
  'POST /wda/device/appearance': ({ phone, args: { name } }) => {
    if (name !== 'light' && name !== 'dark')
      throw new WdaError('invalid argument', "The appearance name must be either 'light' or 'dark'")
    phone.system.dark = name === 'dark'
  },
  'GET [/session/:session]/orientation': ({ phone }) => shownOrientation(phone),
  'POST [/session/:session]/orientation': rotate,
  'GET [/session/:session]/wda/simulatedLocation': ({ phone: { system } }) =>
    system.location ? { ...system.location, altitude: 0 } : { latitude: null, longitude: null, altitude: null },
  'POST [/session/:session]/wda/simulatedLocation': ({ phone, args: { latitude, longitude } }) => {
    if (latitude === undefined || longitude === undefined)
      throw new WdaError('invalid argument', 'Both latitude and longitude must be provided')
    phone.system.location = { latitude: Number(latitude), longitude: Number(longitude) }
  },
  'DELETE [/session/:session]/wda/simulatedLocation': ({ phone }) => void (phone.system.location = undefined),
  'POST [/session/:session]/wda/getPasteboard': (call) =>
    Buffer.from(mayUsePasteboard(call) ? call.phone.system.clipboard : '').toString('base64'),
  'POST [/session/:session]/wda/setPasteboard': (call) => {
    if (mayUsePasteboard(call))
      call.phone.system.clipboard = Buffer.from(String(call.args.content), 'base64').toString()
  },
  'POST /session/:session/wda/resetAppAuth': ({ phone, args: { resource } }) => {
    if (resource === undefined) throw new WdaError('invalid argument', "The 'resource' argument must be set")
    if (phone.screen().owner?.id !== phone.app.id) return
    if (phone.system.permissions.delete(resources.get(resource) ?? '')) phone.terminate()
  },
}

/** XCUIProtectedResource. */
const resources = new Map<unknown, string>([
  [1, 'contacts'],
  [4, 'photos'],
  [5, 'microphone'],
  [6, 'camera'],
  [-0x40000002, 'location'],
])

/** An iPhone's home screen stays upright. */
function shownOrientation(phone: Phone): string {
  return phone.screen().showing === 'app' ? phone.system.orientation.toUpperCase() : 'PORTRAIT'
}

function rotate({ phone, args }: Call): void {
  const wanted = String(args.orientation).toUpperCase()
  if (wanted === 'PORTRAIT' || wanted === 'LANDSCAPE')
    phone.system.orientation = wanted === 'PORTRAIT' ? 'portrait' : 'landscape'
  if (shownOrientation(phone) !== wanted) throw new WdaError('unknown error', 'Unable To Rotate Device')
}

/** To an app in the background, iOS shows an empty pasteboard that takes nothing. */
function mayUsePasteboard({ phone, args: { contentType = 'plaintext' } }: Call): boolean {
  if (String(contentType).toLowerCase() !== 'plaintext')
    throw new WdaError('unsupported operation', "The simulated iPhone's pasteboard holds only plain text")
  return phone.screen().owner?.id === runnerId
}
