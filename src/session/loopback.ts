// Tells a server on this machine from a remote one.
export { isOnThisMachine } from '../suite/loopback'
