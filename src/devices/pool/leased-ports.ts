// Ports for sessions, which no other run on this machine is given.
import { freePort } from '../../system/ports'
import { type Lease, takeLease } from './leases'

/** A driver may first listen on its port minutes from now, so its being free is not enough. Adds to `leases`. */
export async function leasedPort(leases: Lease[], root: string): Promise<number> {
  for (;;) {
    const port = await freePort(sessionPorts)
    try {
      const lease = takeLease(`port ${port}`, root)
      if ('holder' in lease) continue
      leases.push(lease)
    } catch {
      // The pool has said that leases cannot be written.
    }
    return port
  }
}

/** Apart from those that servers and programs get, which are not leased. */
const sessionPorts: [number, number] = [12_000, 19_900]
