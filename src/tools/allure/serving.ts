// Serves a built report, which a browser does not load from a file. Allure 3's own server would offer it to the network.
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'

/** Gives its address. It is served until the process ends. */
export async function serveReport(folder: string): Promise<string> {
  const { default: sirv } = await import('sirv')
  // With `dev` it reads the folder at each request, so a later build shows.
  const server = createServer(sirv(folder, { dev: true })).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
}
