// The page's end of the socket: typed calls to the server, and its events.
import type { CallFailure, Calls, Events, Reason, ToPage, ToServer } from '../protocol'
import { atom } from './kit/atom'

type Remote<Group> = {
  readonly [Name in keyof Group]: Group[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never
}

export class CallError extends Error {
  readonly reason?: Reason | 'offline'

  constructor({ message, reason }: Pick<CallFailure, 'message'> & Pick<CallError, 'reason'>) {
    super(message)
    this.reason = reason
  }
}

export function failedFor(error: unknown, ...reasons: readonly CallError['reason'][]): boolean {
  return error instanceof CallError && reasons.includes(error.reason)
}

export const link = atom<'connecting' | 'open' | 'lost'>('connecting')

/** Such as `await server.files.read(path)`. A failure is a CallError. */
export const server = lookUp((group) =>
  lookUp(
    (method) =>
      (...args: unknown[]) =>
        call(group, method, args),
  ),
) as {
  readonly [Group in keyof Calls]: Remote<Calls[Group]>
}

/** Gives the function that ends the listening. */
export function on<Name extends keyof Events>(name: Name, listener: (detail: Events[Name]) => void): () => void {
  const heard = (event: Event): void => listener((event as CustomEvent<Events[Name]>).detail)
  events.addEventListener(name, heard)
  return () => events.removeEventListener(name, heard)
}

/** For state that events keep fresh: it is fetched at the start, and again after any gap. */
export function whenConnected(fetch: () => unknown): void {
  link.subscribe(() => void (link.value === 'open' && fetch()))
}

export const token = new URLSearchParams(location.search).get('token') ?? ''

const events = new EventTarget()
const pending = new Map<number, { resolve(result: unknown): void; reject(error: CallError): void }>()
const offline = { message: "Studio's server is not running.", reason: 'offline' } as const
let lastId = 0
let socket = connect()

function lookUp(find: (name: string) => unknown): unknown {
  return new Proxy({}, { get: (_, name) => find(String(name)) })
}

function call(group: string, method: string, args: readonly unknown[]): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (link.value !== 'open') throw new CallError(offline)
    pending.set(++lastId, { resolve, reject })
    socket.send(JSON.stringify({ id: lastId, group, method, args } satisfies ToServer))
  })
}

function connect(): WebSocket {
  const opening = new WebSocket(`ws://${location.host}/?token=${encodeURIComponent(token)}`)
  opening.onopen = () => link.set('open')
  opening.onmessage = ({ data }) => {
    const message = JSON.parse(data as string) as ToPage
    if ('event' in message) return void events.dispatchEvent(new CustomEvent(message.event, { detail: message.detail }))
    if (message.error) pending.get(message.id)?.reject(new CallError(message.error))
    else pending.get(message.id)?.resolve(message.result)
    pending.delete(message.id)
  }
  opening.onclose = () => {
    link.set('lost')
    for (const { reject } of pending.values()) reject(new CallError(offline))
    pending.clear()
    setTimeout(() => (socket = connect()), 2000)
  }
  return opening
}
