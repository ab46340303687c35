/** A stand-in for usbmuxd, the daemon that lists attached iPhones and connects a client to a port on one. */
import { once } from 'node:events'
import { createServer, type Socket } from 'node:net'
import { build } from 'plist'
import type { Phone } from '../../model/phone'
import { udid } from '../hardware'
import { createIdentity } from './certificate'
import { devicePorts } from './lockdown'
import { converse, usbmuxFraming } from './plist-frames'

const deviceId = 1
const results = { ok: 0, badCommand: 1, badDevice: 2, refused: 3 }

export async function serveUsbmuxd(phone: Phone, port: number): Promise<void> {
  const identity = createIdentity()
  const ports = devicePorts(phone, identity)
  const pairRecord = build({
    HostID: 'simulated-host',
    SystemBUID: 'simulated-system',
    HostPrivateKey: Buffer.from(identity.key),
    HostCertificate: Buffer.from(identity.cert),
  })
  const Properties = { ConnectionType: 'USB', DeviceID: deviceId, SerialNumber: udid }

  function serve(socket: Socket): void {
    socket.on('error', () => socket.destroy())
    converse(socket, usbmuxFraming, (message, { reply, leave }) => {
      const finish = (result: keyof typeof results) => reply({ MessageType: 'Result', Number: results[result] })
      switch (message.MessageType) {
        case 'ListDevices':
          return reply({ DeviceList: [{ MessageType: 'Attached', DeviceID: deviceId, Properties }] })
        case 'ReadPairRecord':
          return message.PairRecordID === udid
            ? reply({ PairRecordData: Buffer.from(pairRecord) })
            : finish('badDevice')
        case 'Connect': {
          if (message.DeviceID !== deviceId) return finish('badDevice')
          const service = ports.get(fromNetworkOrder(Number(message.PortNumber)))
          if (!service) return finish('refused')
          finish('ok')
          leave()
          return service(socket)
        }
        default:
          return finish('badCommand')
      }
    })
  }

  await once(createServer({ noDelay: true }, serve).listen(port, '127.0.0.1'), 'listening')
}

function fromNetworkOrder(port: number): number {
  return ((port & 0xff) << 8) | (port >> 8)
}
