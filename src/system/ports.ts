// Free ports on loopback.
import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'

const handedOut = new Set<number>()

/** Below the ports that systems give to outgoing connections, any of which could take one before its server does. */
export async function freePort([from, to] = [20_000, 32_000]): Promise<number> {
  for (let tries = 0; ; tries++) {
    const port = tries < mostTries ? await tryOut(randomInt(from, to)).catch(() => undefined) : await tryOut(0)
    // A port is still free until the program that was given it has started to listen.
    if (port && handedOut.size < handedOut.add(port).size) return port
  }
}

/** Unlike a request, this also tells of a server that is too busy to answer. */
export function isTaken(port: number): Promise<boolean> {
  return tryOut(port).then(
    () => false,
    (error: unknown) => (error as NodeJS.ErrnoException).code === 'EADDRINUSE',
  )
}

/** Listens for a moment, and gives the port that it got. */
async function tryOut(wanted: number): Promise<number> {
  const server = createServer().listen(wanted, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

const mostTries = 50
