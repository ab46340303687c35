// Free ports on loopback.
import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'

const handedOut = new Set<number>()

export async function freePort(): Promise<number> {
  for (;;) {
    const server = createServer().listen(0, '127.0.0.1')
    await once(server, 'listening')
    const { port } = server.address() as AddressInfo
    await once(server.close(), 'close')
    // The system may offer a port again before the program that was given it has started to listen.
    if (handedOut.size < handedOut.add(port).size) return port
  }
}
