/** The phone's ports behind usbmuxd: lockdown, which describes the phone, and the services that it starts. */
import type { Socket } from 'node:net'
import { createSecureContext, TLSSocket } from 'node:tls'
import type { Device } from '../../model/device'
import { deviceName, iosVersion } from '../hardware'
import type { Identity } from './certificate'
import { houseArrest, mediaConduit } from './file-conduit'
import { installationServices } from './installation-proxy'
import { converse, type Message, serviceFraming } from './plist-frames'
import { syslogRelay } from './syslog-relay'

export type Service = (socket: Socket) => void

const lockdownPort = 62078

export function devicePorts({ phone, udid }: Device, identity: Identity): Map<number, Service> {
  const secureContext = createSecureContext(identity)
  const { installation, notification } = installationServices(phone)
  const services = [
    { name: 'com.apple.mobile.installation_proxy', port: 49152, serve: installation },
    { name: 'com.apple.syslog_relay', port: 49153, serve: syslogRelay(phone) },
    { name: 'com.apple.mobile.notification_proxy', port: 49154, serve: notification },
    { name: 'com.apple.afc', port: 49155, serve: mediaConduit(phone) },
    { name: 'com.apple.mobile.house_arrest', port: 49156, serve: houseArrest(phone) },
  ]

  function lockdown(socket: Socket): void {
    converse(socket, serviceFraming, ({ Request = '', Key, Service }, { reply, leave }) => {
      const answer = (fields: Message) => reply({ Request, ...fields })
      switch (Request) {
        case 'QueryType':
          return answer({ Type: 'com.apple.mobile.lockdown' })
        case 'GetValue': {
          const Value = typeof Key === 'string' ? values(udid)[Key] : values(udid)
          return answer(Value === undefined ? { Error: 'MissingValue' } : { Value })
        }
        case 'StartSession': {
          answer({ SessionID: 'simulated-session', EnableSessionSSL: true })
          leave()
          return lockdown(new TLSSocket(socket, { isServer: true, secureContext }).on('error', () => socket.destroy()))
        }
        case 'StartService': {
          if (!(socket instanceof TLSSocket)) return answer({ Error: 'SessionInactive' })
          const service = services.find(({ name }) => name === Service)
          return answer(service ? { Service: service.name, Port: service.port } : { Error: 'InvalidService' })
        }
        default:
          return answer({ Error: 'InvalidRequest' })
      }
    })
  }

  return new Map([[lockdownPort, lockdown], ...services.map(({ port, serve }) => [port, serve] as const)])
}

function values(udid: string): Message {
  return {
    DeviceClass: 'iPhone',
    DeviceName: deviceName,
    ProductVersion: iosVersion,
    UniqueDeviceID: udid,
    TimeIntervalSince1970: Date.now() / 1000,
    TimeZone: 'UTC',
    TimeZoneOffsetFromUTC: 0,
  }
}
