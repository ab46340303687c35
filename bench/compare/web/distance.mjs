// Stands before a Grid, and holds back all that a client sends: requests, and messages on a socket too.
import { once } from 'node:events'
import { connect, createServer } from 'node:net'

/** `delay` is in ms. `sockets()` counts the WebSockets that have come through. */
export async function startDistance(gridPort, delay) {
  const clients = new Set()
  let sockets = 0
  const server = createServer({ noDelay: true }, (client) => {
    const grid = connect({ port: gridPort, host: '127.0.0.1', noDelay: true })
    clients.add(client.once('close', () => setTimeout(() => (clients.delete(client), grid.destroy()), delay)))
    client.on('data', (bytes) => {
      sockets += /^upgrade: websocket/im.test(bytes.toString('latin1', 0, 1000))
      setTimeout(() => grid.write(bytes), delay)
    })
    // A session names its sockets by the Grid's own address. Both ports have five digits.
    const [own, ours] = [gridPort, server.address().port].map((port) => `127.0.0.1:${port}`)
    grid.on('data', (bytes) => client.write(bytes.toString('latin1').replaceAll(own, ours), 'latin1'))
    grid.once('close', () => client.end())
    for (const side of [client, grid]) side.on('error', () => undefined)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => (clients.forEach((client) => client.destroy()), once(server.close(), 'close'))
  return { port: server.address().port, sockets: () => sockets, close }
}
