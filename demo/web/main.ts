/** Serves Lingua's web app on the loopback address: `node demo/dist/web/main.js --port N`. */
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { parseArgs } from 'node:util'
import { site } from './site'

const port = requestedPort()
const server = createServer(site({ brokenLogin: process.env.LINGUA_BUG === 'login' }))

server.on('error', (error) => stop(`Lingua cannot listen on port ${port}: ${error.message}`, 3))
server.listen(port, '127.0.0.1', () => {
  console.log(`Lingua is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
})

function requestedPort(): number {
  const usage = 'Usage: node demo/dist/web/main.js [--port N], where N is from 0 (any free port) to 65535'
  try {
    const { port } = parseArgs({ options: { port: { type: 'string', default: '0' } } }).values
    return /^\d+$/.test(port) && Number(port) <= 65535 ? Number(port) : stop(usage, 2)
  } catch {
    return stop(usage, 2)
  }
}

function stop(message: string, exitCode: number): never {
  console.error(message)
  process.exit(exitCode)
}
