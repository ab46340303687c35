// Answers the calls that one page sends over its socket.
import type { WebSocket } from 'ws'
import { driverMessage } from '../../webdriver/errors'
import { conceal } from '../../secrets/secrets'
import type { CallFailure, Calls, ToPage, ToServer } from '../protocol'
import { Refusal } from '../refusal'

export function answerCalls(page: WebSocket, calls: Calls): void {
  const send = (message: ToPage): void => page.send(JSON.stringify(message))
  page.on('error', () => page.terminate())
  page.on('message', (data) => {
    const call = callIn(String(data))
    if (!call) return page.close(1007, 'That was not a call.')
    answer(calls, call)
      .then((result) => send({ id: call.id, result }))
      .catch((error: unknown) => send({ id: call.id, error: failureOf(error) }))
  })
}

function callIn(text: string): ToServer | undefined {
  try {
    const call = JSON.parse(text) as ToServer
    return typeof call.id === 'number' && Array.isArray(call.args) ? call : undefined
  } catch {
    return undefined
  }
}

async function answer(calls: Calls, { group, method, args }: ToServer): Promise<unknown> {
  const handlers = own(calls, group)
  const handler = own(handlers, method)
  if (typeof handler !== 'function') throw new Refusal('forbidden', `Studio has no call ${group}.${method}.`)
  // In a JSON list, undefined becomes null.
  return handler.apply(
    handlers,
    args.map((arg) => arg ?? undefined),
  )
}

function own(owner: unknown, key: string): unknown {
  return owner && Object.hasOwn(owner, key) ? (owner as Record<string, unknown>)[key] : undefined
}

function failureOf(error: unknown): CallFailure {
  return { message: conceal(driverMessage(error)), reason: error instanceof Refusal ? error.reason : undefined }
}
