// Loaded into the Appium that Trellis starts, so that its port forwarders listen on loopback alone.
// For an iPhone the XCUITest driver names no address, and would offer WebDriverAgent and the screen to the network.
import { Server } from 'node:net'

const listen = Server.prototype.listen as (this: Server, ...args: unknown[]) => Server

Server.prototype.listen = function (this: Server, ...args: unknown[]): Server {
  // An HTTP server is of a subclass, and may be meant for the phone itself to reach.
  const isForwarder = this.constructor === Server && args.length === 1 && /^\d+$/.test(String(args[0]))
  return listen.apply(this, isForwarder ? [args[0], '127.0.0.1'] : args)
}
