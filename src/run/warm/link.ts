// The far end of a warm lab: how the process of one run gets its order and borrows the lab's sessions.
import { EnvironmentError } from '../../session/errors'
import type { LabAccess, Lender } from '../../session/lab'
import { exitCodes } from '../exit-codes'

export type Call =
  | ['prepareFor', Parameters<LabAccess['prepareFor']>[0], NodeJS.ProcessEnv]
  | ['borrow', ...Parameters<Lender['borrow']>]
  | ['giveBack', ...Parameters<Lender['giveBack']>]
  | ['recall', number]

export type ToLab<Outcome> = { readonly id: number; readonly call: Call } | { readonly outcome: Outcome }

export type FromLab<Order> =
  | { readonly order: Order }
  | { readonly id: number; readonly result?: unknown; readonly error?: string }
  | { readonly waitingFor: string[] }
  | { readonly capacities: Readonly<Record<string, number>>; readonly news?: string }
  | { readonly interrupt: true }

export interface Link<Order, Outcome> {
  readonly order: Promise<Order>
  readonly lab: LabAccess
  /** `WarmLab.run` passes each on at once, and gives the last, however this process ends. */
  tell(outcome: Outcome): Promise<void>
}

export function linkToLab<Order, Outcome>(): Link<Order, Outcome> {
  const channel = process.send?.bind(process)
  // To the suite's code this is the process of an ordinary run.
  process.send = undefined
  const send = (message: ToLab<Outcome>): Promise<void> => new Promise((sent) => channel?.(message, () => sent()))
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
    process.on('message', (message: FromLab<Order>) => {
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
  const lab: LabAccess = {
    prepareFor: (seats) => ask('prepareFor', seats, { ...process.env }),
    borrow: (...args) => ask('borrow', ...args),
    giveBack: (...args) => ask('giveBack', ...args),
    recall: (borrower) => ask('recall', borrower),
    capacity: (profile) => capacities[profile] ?? 0,
    listen: (listener) => void listeners.push(listener),
    waitingFor: () => waitingFor,
    close: () => Promise.resolve(),
  }
  return { order, lab, tell: (outcome) => send({ outcome }) }
}

/** Windows has no signal that one process could send another to this end. */
function interrupt(): void {
  if (!process.emit('SIGINT', 'SIGINT')) process.exit(exitCodes.interrupted)
}
