// Free ports on loopback.
import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'

const handedOut = new Set<number>()

/** Below the ports that systems give to outgoing connections, any of which could take one before its server does. */
export async function freePort([from, to] = [20_000, 32_000]): Promise<number> {
  for (let tries = 0; ; tries++) {
    const server = createServer().listen(tries < mostTries ? randomInt(from, to) : 0, '127.0.0.1')
    try {
      await once(server, 'listening')
    } catch (error) {
      if (tries < mostTries) continue
      throw error
    }
    const { port } = server.address() as AddressInfo
    await once(server.close(), 'close')
    // A port is still free until the program that was given it has started to listen.
    if (handedOut.size < handedOut.add(port).size) return port
  }
}

/** Unlike a request, this also tells of a server that is too busy to answer. */
export async function isTaken(port: number): Promise<boolean> {
  const server = createServer().listen(port, '127.0.0.1')
  try {
    await once(server, 'listening')
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
  }
  await once(server.close(), 'close')
  return false
}

const mostTries = 50
