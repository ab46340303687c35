// Loaded into Allure 3, which has no setting for its server's address and would offer the report to the network.
import { Server } from 'node:net'

const listen = Server.prototype.listen as (this: Server, ...args: unknown[]) => Server

Server.prototype.listen = function (this: Server, port?: unknown, ...rest: unknown[]): Server {
  return listen.apply(this, typeof port === 'number' ? [port, '127.0.0.1', ...rest] : [port, ...rest])
}
