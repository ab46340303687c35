/** The protocol of the adb server, which chromedriver speaks by itself, on the port that otherwise takes HTTP. */
import type { Server } from 'node:http'
import type { Socket } from 'node:net'

/** Runs an adb command line. Gives the output, or throws it. */
export type RunAdb = (args: string[]) => Promise<string>

type FilesOf = (serial: string) => Map<string, Buffer>

export function answerAdbClients(server: Server, run: RunAdb, filesOf: FilesOf): void {
  const http = server.listeners('connection')
  server.removeAllListeners('connection').on('connection', (socket: Socket) => {
    socket.on('error', () => socket.destroy())
    socket.once('data', (first: Buffer) => {
      socket.pause().unshift(first)
      // A request to adb starts with its length in hexadecimal, and no HTTP method starts with a digit.
      if (/^\d/.test(first.toString('latin1', 0, 1))) return void converse(socket, run, filesOf)
      for (const listener of http) listener.call(server, socket)
      socket.resume()
    })
  })
}

async function converse(socket: Socket, run: RunAdb, filesOf: FilesOf): Promise<void> {
  const read = readerOf(socket)
  const nextRequest = async () => String(await read(parseInt(String(await read(4)), 16)))
  try {
    const request = await nextRequest()
    const [, serial] = /^host:transport:(.+)/.exec(request) ?? []
    if (!serial) return void socket.end(`OKAY${await hostService(request, run)}`)
    await run(['-s', serial, 'wait-for-device'])
    socket.write('OKAY')
    const service = await nextRequest()
    if (service === 'sync:') {
      socket.write('OKAY')
      filesOf(serial).set(...(await receiveFile(read)))
      socket.end('OKAY\0\0\0\0')
    } else if (service.startsWith('shell:')) {
      // This service has no exit code: a command that fails only prints why.
      socket.end(`OKAY${await run(['-s', serial, 'shell', service.slice('shell:'.length)]).catch(messageOf)}\n`)
    } else throw new Error(`the simulated phone has no service ${service}`)
  } catch (error) {
    socket.end(`FAIL${counted(messageOf(error))}`)
  }
}

async function hostService(request: string, run: RunAdb): Promise<string> {
  if (request === 'host:devices') return counted((await run(['devices'])).replace(/^.*\n/, ''))
  const [, serial = '', kill, ends] = /^host-serial:(.+?):(kill)?forward:(.+)/.exec(request) ?? []
  if (!ends) throw new Error(`unknown host service ${request}`)
  const port = await run(['-s', serial, 'forward', ...(kill ? ['--remove'] : []), ...ends.split(';')])
  return `OKAY${port && counted(port)}`
}

/** SEND with "path,mode", any number of DATA, and DONE. Each word is followed by a length of four bytes. */
async function receiveFile(read: (length: number) => Promise<Buffer>): Promise<[string, Buffer]> {
  const parts: Buffer[] = []
  for (let head = await read(8); !String(head).startsWith('DONE'); head = await read(8)) {
    parts.push(await read(head.readUInt32LE(4)))
  }
  const [name, ...content] = parts
  return [String(name).replace(/,\d+$/, ''), Buffer.concat(content)]
}

function readerOf(socket: Socket): (length: number) => Promise<Buffer> {
  const chunks = socket[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>
  let unread = Buffer.alloc(0)
  return async (length) => {
    while (unread.length < length) {
      const { value } = await chunks.next()
      if (!value) throw new Error('the request is cut short')
      unread = Buffer.concat([unread, value])
    }
    const wanted = unread.subarray(0, length)
    unread = unread.subarray(length)
    return wanted
  }
}

function counted(text: string): string {
  return Buffer.byteLength(text).toString(16).padStart(4, '0') + text
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
