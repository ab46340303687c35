/** The other end of the stand-in adb script: its commands, answered for one simulated phone. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import type { Server, ServerResponse } from 'node:http'
import { listen, type Handler } from '../../model/http'
import { Emulator } from './emulator'
import { apkPath, shellOf, type System } from './shell'

export class Adb {
  readonly commands: string[] = []
  private readonly forwards = new Map<number, { to: string; server: Server }>()
  private readonly logReaders = new Set<ServerResponse>()
  private readonly shell: (line: string) => string
  private readonly emulator?: Emulator
  private crashed = false

  /** `serve` answers on each forwarded port. A serial such as `emulator-5554` makes the phone an emulator. */
  constructor(
    private readonly serial: string,
    private readonly system: System,
    private readonly serve: Handler,
  ) {
    this.shell = shellOf(system)
    if (serial.startsWith('emulator-')) this.emulator = new Emulator(system.phone)
  }

  /** Gives the output, or throws it when the command fails. */
  async run(args: string[]): Promise<string> {
    const [command, ...rest] = this.forThisPhone(args)
    const last = rest.at(-1) ?? ''
    switch (command) {
      case 'shell':
        return rest[0] === 'screenrecord' ? this.system.recorders.run(rest.slice(1)) : this.shell(rest.join(' '))
      case 'forward':
        return this.forward(rest)
      case 'reverse':
        return this.reverse(rest.join(' '))
      case 'install':
        if (!existsSync(last)) throw new Error(`adb: failed to stat ${last}: No such file or directory`)
        await this.system.packages.install(last)
        return 'Success'
      case 'uninstall':
        return this.system.packages.uninstall(last)
      case 'push':
        this.system.phone.system.files.set(last, readFileSync(rest[0] ?? ''))
        return '1 file pushed, 0 skipped.'
      case 'pull':
        return this.pull(rest[0] ?? '', last)
      case 'emu':
        if (!this.emulator) throw new Error('error: no emulator detected')
        return this.emulator.run(rest.join(' '))
      case 'version':
        return 'Android Debug Bridge version 1.0.41\nVersion 35.0.0-0'
      case 'features':
        return 'shell_v2\ncmd'
      case 'help':
        return 'A stand-in for adb that talks to a simulated phone'
      case 'start-server':
      case 'wait-for-device':
        return ''
      default:
        throw new Error(`adb: unknown command ${command}`)
    }
  }

  /** The two commands that keep running: the log, and the server's own process. */
  stream(args: string[], response: ServerResponse): void {
    const { server } = this.system
    const end = () => response.end()
    if (this.forThisPhone(args)[0] === 'logcat') {
      this.logReaders.add(response)
      response.write('--------- beginning of main\n')
    } else {
      this.crashed = false
      // `am instrument` sets the scales to 0, and puts them back when the instrumentation ends.
      const { system } = this.system.phone
      system.animations = !args.join(' ').includes('--no-window-animation')
      response.on('close', () => (system.animations = true))
      server.once('stop', end)
      response.write('INSTRUMENTATION_STATUS_CODE: 1\n')
    }
    response.on('close', () => {
      this.logReaders.delete(response)
      server.off('stop', end)
    })
  }

  /** The server's process ends. Unless the phone is still attached, adb also drops its forwards and its log. */
  cut(attached: boolean): void {
    this.crashed = true
    this.system.server.stop()
    if (attached) return
    for (const port of this.forwards.keys()) this.removeForward(port)
    for (const reader of this.logReaders) reader.end()
    this.logReaders.clear()
  }

  log(level: 'I' | 'E', tag: string, message: string): void {
    const time = new Date(Date.now() + clockError).toISOString().slice(5, 23).replace('T', ' ')
    for (const reader of this.logReaders) reader.write(`${time}  4001  4001 ${level} ${tag}: ${message}\n`)
  }

  private pull(path: string, local: string): string {
    const { app, system } = this.system.phone
    const content = path === apkPath(app.id) ? JSON.stringify(app) : system.files.get(path)
    if (content === undefined)
      throw new Error(`adb: error: failed to stat remote object '${path}': No such file or directory`)
    writeFileSync(local, content)
    return '1 file pulled, 0 skipped.'
  }

  private forThisPhone(args: string[]): string[] {
    this.commands.push(args.join(' '))
    return args[0] === '-s' ? args.slice(2) : args
  }

  private async forward(args: string[]): Promise<string> {
    const line = args.join(' ')
    if (line === '--list')
      return [...this.forwards].map(([port, { to }]) => `${this.serial} tcp:${port} tcp:${to}`).join('\n')
    const [, added, to, removed] = /^(?:tcp:(\d+) tcp:(6790|7810)|--remove tcp:(\d+))$/.exec(line) ?? []
    const port = Number(added ?? removed)
    const open = this.forwards.get(port)
    // The screen's stream, on 7810, is not simulated.
    const serve: Handler = (request, response) =>
      to === '6790' && !this.crashed ? this.serve(request, response) : void response.destroy()
    if (to) this.forwards.set(port, open ?? { to, server: await listen(port, serve) })
    else if (!removed) throw new Error(`adb: the simulated phone forwards only to tcp:6790 and tcp:7810, not ${line}`)
    else if (!open) throw new Error(`adb: error: listener 'tcp:${port}' not found`)
    else this.removeForward(port)
    return ''
  }

  /** The app reaches only the ports that are listed. */
  private reverse(line: string): string {
    const { reversed } = this.system.phone.system
    const [, port, removed] = /^(?:tcp:(\d+) tcp:\1|--remove tcp:(\d+))$/.exec(line) ?? []
    if (line === '--list') return reversed.map((each) => `host tcp:${each} tcp:${each}`).join('\n')
    if (port) reversed.push(port)
    else if (removed && reversed.includes(removed)) reversed.splice(reversed.indexOf(removed), 1)
    else throw new Error(`adb: error: cannot reverse ${line}`)
    return ''
  }

  private removeForward(port: number): void {
    this.forwards.get(port)?.server.close().closeAllConnections()
    this.forwards.delete(port)
  }
}

/** The log's times are the phone's own, which no client may take for its machine's. */
const clockError = -5 * 3600_000 - 17_000
