/** Starts the iPhones' side: each WebDriverAgent under /UDID of `--wda-port`, the first also at the top, and usbmuxd on `--usbmuxd-port`. */
import type { Device, PlatformOptions, PhoneGroup } from '../model/device'
import { type Handler, listen } from '../model/http'
import { Agent } from './agent'
import { route } from './router'
import { serveUsbmuxd } from './usb/usbmuxd'
import { holdVideoPort } from './video-port'

export async function startIos({ devices }: PhoneGroup, options: PlatformOptions): Promise<void> {
  const { 'wda-port': wdaPort = '', 'usbmuxd-port': usbmuxdPort = '', ...unknown } = options
  if (![wdaPort, usbmuxdPort].every((port) => /^\d+$/.test(port)) || Object.keys(unknown).length > 0) {
    throw new Error(
      'Usage: main.js ios --port N --wda-port N --usbmuxd-port N [--count N] [--pace real] [--app FILE.json]',
    )
  }
  const holdAgain = holdVideoPort()
  const agentOf = ({ phone, traffic, condition }: Device): Handler => {
    const agent = new Agent(phone)
    condition.on('cut', () => agent.endSession())
    return traffic.watch((request) => {
      // The driver tries the port as soon as it has its session.
      if (request.path === '/session') holdAgain()
      return route(agent, request)
    })
  }
  const agents = new Map(devices.map((device) => [device.udid, agentOf(device)]))
  await serveUsbmuxd(devices, Number(usbmuxdPort))
  await listen(Number(wdaPort), (request, response) => {
    const [, udid = '', path = ''] = /^\/([^/]*)(.*)$/.exec(request.path) ?? []
    const named = agents.get(udid)
    return named ? named({ ...request, path }, response) : agents.get(devices[0].udid)?.(request, response)
  })
}
