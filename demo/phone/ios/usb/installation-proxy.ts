/** The service that lists and removes the phone's apps. */
import type { Socket } from 'node:net'
import type { Phone } from '../../model/phone'
import { converse, type Message, serviceFraming } from './plist-frames'

export function installationProxy(phone: Phone): (socket: Socket) => void {
  const { id, name } = phone.app
  const details = { CFBundleIdentifier: id, CFBundleName: name, CFBundleVersion: '1', ApplicationType: 'User' }
  return (socket) =>
    converse(socket, serviceFraming, ({ Command, ClientOptions, ApplicationIdentifier }, { reply }) => {
      const { BundleIDs, ApplicationType } = (ClientOptions ?? {}) as Message
      const wanted = ApplicationType !== 'System' && (!Array.isArray(BundleIDs) || BundleIDs.includes(id))
      const listed = wanted && phone.appState() !== 'not installed'
      const Status = 'Complete'
      if (Command === 'Lookup') return reply({ Status, LookupResult: listed ? { [id]: details } : {} })
      if (Command === 'Browse') return reply({ Status, CurrentList: listed ? [details] : [] })
      if (Command !== 'Uninstall') return reply({ Error: 'UnknownCommand' })
      if (ApplicationIdentifier === id) phone.uninstall()
      reply({ Status })
    })
}
