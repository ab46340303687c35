// Starts `trellis studio`, and talks to it as its page does.
import { once } from 'node:events'
import WebSocket from 'ws'
import { startTrellis } from '../harness/suite.mjs'

/** Gives `{ url, origin, token, child, ended, stop }`. `stop` is Ctrl-C, and resolves as `trellis()` does. */
export async function startStudio(root, args = [], env = {}) {
  const studio = startTrellis(root, ['studio', '--no-open', '--port', '0', ...args], env)
  let printed = ''
  studio.child.stdout.on('data', (text) => (printed += text))
  await studio.prints(/Ctrl-C/)
  const url = new URL(/http:\S+/.exec(printed)[0])
  const stop = () => (studio.child.kill('SIGINT'), studio.ended)
  return { ...studio, url: url.href, origin: url.origin, token: url.searchParams.get('token'), stop }
}

/** `call('files.read', path)` rejects with the server's `message` and `reason`. `events` holds each `{ event, detail }`. */
export async function connect({ url, origin }) {
  const socket = new WebSocket(url.replace('http', 'ws'), { origin })
  const [pending, events] = [new Map(), []]
  socket.on('message', (data) => {
    const message = JSON.parse(data)
    if (message.event) events.push(message)
    else pending.get(message.id)(message)
  })
  await once(socket, 'open')
  const call = (name, ...args) =>
    new Promise((resolve, reject) => {
      const [[group, method], id] = [name.split('.'), pending.size]
      pending.set(id, ({ result, error }) => (error ? reject(Object.assign(new Error(), error)) : resolve(result)))
      socket.send(JSON.stringify({ id, group, method, args }))
    })
  /** The detail of the first such event from now on that `wanted` accepts. */
  const next = async (name, wanted = () => true) => {
    for (let seen = events.length; ; seen++) {
      while (seen === events.length) await once(socket, 'message', { signal: AbortSignal.timeout(120_000) })
      if (events[seen].event === name && wanted(events[seen].detail)) return events[seen].detail
    }
  }
  return { call, next, events, socket }
}
