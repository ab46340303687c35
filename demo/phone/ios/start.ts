/** Starts the iPhone's side: WebDriverAgent on `--wda-port` and usbmuxd on `--usbmuxd-port`. */
import type { Device, PlatformOptions } from '../model/device'
import { listen } from '../model/http'
import { Agent } from './agent'
import { route } from './router'
import { serveUsbmuxd } from './usb/usbmuxd'
import { holdVideoPort } from './video-port'

export async function startIos({ phone, traffic }: Device, options: PlatformOptions): Promise<void> {
  const { 'wda-port': wdaPort = '', 'usbmuxd-port': usbmuxdPort = '', ...unknown } = options
  if (![wdaPort, usbmuxdPort].every((port) => /^\d+$/.test(port)) || Object.keys(unknown).length > 0) {
    throw new Error('Usage: main.js ios --port N --wda-port N --usbmuxd-port N [--app FILE.json]')
  }
  const agent = new Agent(phone)
  const holdAgain = holdVideoPort()
  await serveUsbmuxd(phone, Number(usbmuxdPort))
  await listen(
    Number(wdaPort),
    traffic.watch((request) => {
      // The driver tries the port as soon as it has its session.
      if (request.path === '/session') holdAgain()
      return route(agent, request)
    }),
  )
}
