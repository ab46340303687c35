/** Makes the phones Android phones: adb's other end on the control port, and a UiAutomator2 server on each. */
import type { Device, PlatformOptions, PhoneGroup } from '../model/device'
import { answerAdbClients } from '../webview/adb-server'
import { withWebViews } from '../webview/android'
import { Adb } from './adb/adb'
import { addressee, type Attached, runOnHost } from './adb/host'
import { Packages } from './adb/packages'
import { ScreenRecorders } from './adb/screenrecord'
import { messageOf } from './errors'
import { UiAutomator2Server } from './server'

export function startAndroid(group: PhoneGroup, options: PlatformOptions): void {
  const [unknown] = Object.keys(options)
  if (unknown) throw new Error(`The Android phone has no option --${unknown}`)
  const phones = group.devices.map(attach)
  const run = (args: string[]) => runOnHost(phones, args)
  const argumentsOf = (body: string) => body.split('\0').slice(0, -1)
  group.routes.set('POST /adb', async ({ body }, response) => {
    const answer = run(argumentsOf(body)).then(
      (output) => `0 ${output}`,
      (error: unknown) => `1 ${messageOf(error)}`,
    )
    response.end(await answer)
    return undefined
  })
  group.routes.set('POST /adb/stream', ({ body }, response) => {
    const args = argumentsOf(body)
    return void addressee(phones, args).adb.stream(args, response)
  })
  const filesOf = (serial: string) => addressee(phones, ['-s', serial]).device.phone.system.files
  group.onListening = (server) => answerAdbClients(server, run, filesOf)
}

function attach(device: Device): Attached & { adb: Adb } {
  const { udid: serial, phone, traffic, condition, routes } = device
  const server = new UiAutomator2Server(phone)
  const packages = new Packages(phone)
  const recorders = new ScreenRecorders(phone)
  const adb = new Adb(
    serial,
    { phone, server, packages, recorders },
    traffic.watch((request) => server.handle(request)),
  )
  phone.onCrash = () => {
    const stack = [
      'java.lang.IllegalStateException: a simulated crash',
      `\tat ${phone.app.id}.MainActivity.onClick(MainActivity.java:42)`,
    ]
    for (const line of ['FATAL EXCEPTION: main', `Process: ${phone.app.id}, PID: 4001`, ...stack])
      adb.log('E', 'AndroidRuntime', line)
  }

  condition.on('cut', () => adb.cut(condition.reachable))

  routes.set('POST /log', ({ body }) => {
    for (const line of JSON.parse(body) as string[]) adb.log('I', phone.app.name, line)
    return { status: 200, json: {} }
  })
  routes.set('POST /recording', ({ body }) => {
    recorders.nextLimit = (JSON.parse(body) as { limit: number }).limit
    return { status: 200, json: {} }
  })
  routes.set('GET /recordings', () => ({ status: 200, json: recorders.history }))
  routes.set('GET /installs', () => ({ status: 200, json: packages.installs }))
  routes.set('GET /adb', () => ({ status: 200, json: adb.commands }))
  return { device, adb, run: withWebViews(device, serial, (args) => adb.run(args)) }
}
