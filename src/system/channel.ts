// The one channel between Trellis's processes: each side calls the other's functions, with their types.
import type { ChildProcess } from 'node:child_process'
import { type BirpcReturn, createBirpc } from 'birpc'
import { EnvironmentError } from '../core/failure'
import { type Mistake, SuiteError } from '../core/mistake'

/** `remote.name(…)` waits for the answer, and `remote.name.asEvent(…)` asks for none. */
export type Channel<Remote extends object> = BirpcReturn<Remote, object>

/** For `fork`. Maps, buffers and regular expressions then arrive as they were sent. */
export const channelOptions = { serialization: 'advanced' } as const

/** The owner closes it with `$close` when the child has ended, which rejects the calls that still wait. */
export function channelToChild<Remote extends object>(child: ChildProcess, local: object): Channel<Remote> {
  return open(local, child, (message) => child.connected && child.send(message, () => undefined))
}

/** The suite's code sees an ordinary process afterwards, which ends when its parent does. */
export function channelToParent<Remote extends object>(local: object): Channel<Remote> {
  const send = process.send?.bind(process)
  process.send = undefined
  process.on('disconnect', () => process.exit())
  return open(local, process, (message) => process.connected && send?.(message, () => undefined))
}

/** Of a message, this is all that needs our care: an error would lose its class on the way. */
interface Message {
  readonly e?: unknown
}

interface SentError {
  readonly mistakes?: readonly Mistake[]
  readonly environment?: string
  readonly other?: unknown
}

function open<Remote extends object>(
  local: object,
  source: NodeJS.EventEmitter,
  post: (message: object) => unknown,
): Channel<Remote> {
  return createBirpc<Remote, object>(local, {
    post,
    on: (listener) => source.on('message', listener),
    serialize: (message: Message) => (message.e ? { ...message, e: packed(message.e) } : message),
    deserialize: (message: Message) => (message.e ? { ...message, e: unpacked(message.e) } : message),
    bind: 'functions',
    timeout: -1,
  })
}

function packed(error: unknown): SentError {
  if (error instanceof SuiteError) return { mistakes: error.mistakes }
  return error instanceof EnvironmentError ? { environment: error.message } : { other: error }
}

function unpacked({ mistakes, environment, other }: SentError): unknown {
  if (mistakes) return new SuiteError(...mistakes)
  return environment === undefined ? other : new EnvironmentError(environment)
}
