/** Keeps the driver from opening its MJPEG forwarder, which would listen on every interface. */
import { createServer } from 'node:net'

/**
 * The driver goes on without the forwarder when its default port is taken, provided that the `mjpegServerPort`
 * capability is unset. Any holder will do, so runs side by side share one.
 */
const defaultPort = 9100

/** Takes the port, and returns a function that takes it again in case its holder was another run that has ended. */
export function holdVideoPort(): () => void {
  const server = createServer((socket) => socket.destroy())
  let held = false
  server.on('error', () => (held = false))
  const hold = () => {
    if (!held) server.listen(defaultPort, '127.0.0.1')
    held = true
  }
  hold()
  // The holder may also end between a session's start and the driver's look at the port.
  setInterval(hold, 20)
  return hold
}
