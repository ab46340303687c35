/** A stand-in for usbmuxd, the daemon that lists attached iPhones and connects a client to a port on one. */
import { once } from 'node:events'
import { createServer, type Socket } from 'node:net'
import { build } from 'plist'
import type { Device } from '../../model/device'
import { createIdentity } from './certificate'
import { devicePorts } from './lockdown'
import { converse, usbmuxFraming } from './plist-frames'

const results = { ok: 0, badCommand: 1, badDevice: 2, refused: 3 }

export async function serveUsbmuxd(devices: readonly Device[], port: number): Promise<void> {
  const identity = createIdentity()
  const all = devices.map((device, index) => ({ ...device, id: index + 1, ports: devicePorts(device, identity) }))
  const attached = () => all.filter(({ condition }) => condition.reachable)
  const pairRecord = build({
    HostID: 'simulated-host',
    SystemBUID: 'simulated-system',
    HostPrivateKey: Buffer.from(identity.key),
    HostCertificate: Buffer.from(identity.cert),
  })

  function serve(socket: Socket): void {
    socket.on('error', () => socket.destroy())
    converse(socket, usbmuxFraming, (message, { reply, leave }) => {
      const finish = (result: keyof typeof results) => reply({ MessageType: 'Result', Number: results[result] })
      switch (message.MessageType) {
        case 'ListDevices':
          return reply({
            DeviceList: attached().map(({ id, udid }) => ({
              MessageType: 'Attached',
              DeviceID: id,
              Properties: { ConnectionType: 'USB', DeviceID: id, SerialNumber: udid },
            })),
          })
        case 'ReadPairRecord':
          return all.some(({ udid }) => udid === message.PairRecordID)
            ? reply({ PairRecordData: Buffer.from(pairRecord) })
            : finish('badDevice')
        case 'Connect': {
          const { ports } = attached().find(({ id }) => id === message.DeviceID) ?? {}
          if (!ports) return finish('badDevice')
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
