// The far end of a warm session pool: how the process of one run gets its order and borrows the session pool's sessions.
import { EnvironmentError } from '../../webdriver/errors'
import type { SessionPoolAccess, SessionSource } from '../../devices/session-pool'
import { exitCodes } from '../../core/exit-codes'

export type Call =
  | ['prepareFor', Parameters<SessionPoolAccess['prepareFor']>[0], NodeJS.ProcessEnv]
  | ['acquire', ...Parameters<SessionSource['acquire']>]
  | ['release', ...Parameters<SessionSource['release']>]
  | ['recall', number]

export type ToPool<Outcome> = { readonly id: number; readonly call: Call } | { readonly outcome: Outcome }

export type FromPool<Order> =
  | { readonly order: Order }
  | { readonly id: number; readonly result?: unknown; readonly error?: string }
  | { readonly waitingFor: string[] }
  | { readonly capacities: Readonly<Record<string, number>>; readonly news?: string }
  | { readonly interrupt: true }

export interface Link<Order, Outcome> {
  readonly order: Promise<Order>
  readonly sessionPool: SessionPoolAccess
  /** `WarmLab.run` passes each on at once, and gives the last, however this process ends. */
  tell(outcome: Outcome): Promise<void>
}

export function linkToPool<Order, Outcome>(): Link<Order, Outcome> {
  const channel = process.send?.bind(process)
  // To the suite's code this is the process of an ordinary run.
  process.send = undefined
  const send = (message: ToPool<Outcome>): Promise<void> => new Promise((sent) => channel?.(message, () => sent()))
  const pending = new Map<number, (answer: { result?: unknown; error?: string }) => void>()
  let [lastId, waitingFor] = [0, [] as string[]]
  let capacities: Readonly<Record<string, number>> = {}
  const listeners: ((news: string) => void)[] = []
  const ask = <T>(...call: Call): Promise<T> =>
    new Promise((resolve, reject) => {
      pending.set(++lastId, ({ result, error }) =>
        error === undefined ? resolve(result as T) : reject(new EnvironmentError(error)),
      )
      void send({ id: lastId, call })
    })

  const order = new Promise<Order>((resolve) =>
    process.on('message', (message: FromPool<Order>) => {
      if ('order' in message) resolve(message.order)
      else if ('waitingFor' in message) waitingFor = message.waitingFor
      else if ('capacities' in message) {
        capacities = message.capacities
        for (const listener of listeners) if (message.news) listener(message.news)
      } else if ('interrupt' in message) interrupt()
      else {
        pending.get(message.id)?.(message)
        pending.delete(message.id)
      }
    }),
  )
  process.on('disconnect', interrupt)
  const sessionPool: SessionPoolAccess = {
    prepareFor: (slots) => ask('prepareFor', slots, { ...process.env }),
    acquire: (...args) => ask('acquire', ...args),
    release: (...args) => ask('release', ...args),
    recall: (workerPid) => ask('recall', workerPid),
    capacity: (profile) => capacities[profile] ?? 0,
    listen: (listener) => void listeners.push(listener),
    waitingFor: () => waitingFor,
    close: () => Promise.resolve(),
  }
  return { order, sessionPool, tell: (outcome) => send({ outcome }) }
}

/** Windows has no signal that one process could send another to this end. */
function interrupt(): void {
  if (!process.emit('SIGINT', 'SIGINT')) process.exit(exitCodes.interrupted)
}
