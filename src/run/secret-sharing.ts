// Lets every process of a run know each secret that any of them knows, and keeps secrets out of what they print.
import { isUtf8 } from 'node:buffer'
import type { ChildProcess } from 'node:child_process'
import { subscribe } from 'node:diagnostics_channel'
import { concealedDocument } from '../report/concealing'
import { keepSecret, keptSecrets, onSecret } from '../secrets/secrets'

/** For all that goes through `process.stdout` and `process.stderr`, the suite's own `console.log` included. */
export function concealOutput(): void {
  if (concealing) return
  concealing = true
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (chunk: unknown, ...rest: unknown[]) => boolean
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      if (typeof chunk === 'string') return write(concealedDocument(chunk), ...rest)
      const isText = chunk instanceof Uint8Array && isUtf8(chunk)
      return write(isText ? Buffer.from(concealedDocument(Buffer.from(chunk).toString())) : chunk, ...rest)
    }
  }
}

/** Gives what to add to the workers' environment, so that they know the first secrets before they load any code. */
export function shareSecretsWithWorkers(): Record<string, string> {
  subscribe('child_process', (published) => {
    const { process: child } = published as { process: ChildProcess }
    child.once('spawn', () => child.spawnargs.some((arg) => arg.endsWith('run_worker.js')) && shareWith(child))
  })
  // An environment has little room. The rest follow when the worker is ready.
  let room = 16_000
  const first = [...keptSecrets()].filter((value) => (room -= JSON.stringify(value).length + 1) > 0)
  return { [secretsVariable]: JSON.stringify(first) }
}

/** Does nothing but in a worker of `trellis run`. */
export function shareSecretsWithMain(): void {
  const first = process.env[secretsVariable]
  if (first === undefined || !process.send) return
  // The programs that the suite's code starts have no need of them.
  Reflect.deleteProperty(process.env, secretsVariable)
  const learn = relay((message) => process.connected && process.send?.(message))
  learn({ type, values: JSON.parse(first) as string[] })
  process.on('message', learn)
  concealOutput()
}

interface Message {
  readonly type?: string
  readonly values?: readonly string[]
}

const secretsVariable = 'TRELLIS_SECRETS'
const type = 'TRELLIS_SECRETS'
let concealing = false

function shareWith(child: ChildProcess): void {
  const send = (message: Message): unknown => child.connected && child.send(message, () => undefined)
  const learn = relay(send)
  const emit = child.emit.bind(child) as (event: string, ...args: unknown[]) => boolean
  // Cucumber throws at a message that it does not know, so these must not reach its listener.
  child.emit = (event: string, ...args: unknown[]): boolean => {
    const message = event === 'message' ? (args[0] as Message) : undefined
    if (message?.type === 'READY') send({ type, values: [...keptSecrets()] })
    return (message !== undefined && learn(message)) || emit(event, ...args)
  }
}

/** Sends each new secret on, but never back. What it gives takes a message, and says whether it held secrets. */
function relay(send: (message: Message) => unknown): (message: Message) => boolean {
  let learning = false
  onSecret((value) => learning || send({ type, values: [value] }))
  return (message) => {
    if (message.type !== type) return false
    learning = true
    message.values?.forEach(keepSecret)
    learning = false
    return true
  }
}
