/** The service that streams the system log, which here tells only of crashes. */
import type { Socket } from 'node:net'
import type { Phone } from '../../model/phone'

export function syslogRelay(phone: Phone): (socket: Socket) => void {
  const readers = new Set<Socket>()
  phone.onCrash = () => {
    const [, day, month, , time] = new Date().toUTCString().split(' ')
    const event = `[${phone.app.id}] Process exited: SIGABRT`
    for (const reader of readers) reader.write(`${month} ${day} ${time} iPhone SpringBoard[34] <Notice>: ${event}\n\0`)
  }
  return (socket) => {
    readers.add(socket)
    socket.on('close', () => readers.delete(socket)).resume()
  }
}
