// Opens and ends sessions on a WebDriver server, and asks how it is.
import { EnvironmentError } from '../core/failure'
import type { Capabilities, Json } from '../suite/model'
import { type Request, send as request } from './transport'

export interface NewSession {
  readonly id: string
  readonly capabilities: Capabilities
}

type Sending = Pick<Request, 'body' | 'signal'>

/** The server's own answer that it did not do what was asked. With any other error, it may have. */
export class ServerError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly retryAfter: unknown,
  ) {
    super(message)
  }
}

/** Asking for the session again cannot help, or might open a second one that nobody would end. */
export class NoSecondTry extends EnvironmentError {}

/** The first iOS session on a Mac builds WebDriverAgent, which takes minutes. */
export const openingDeadline = 600_000

export async function newSession(server: string, alwaysMatch: Capabilities, sending: Sending): Promise<NewSession> {
  const body = { capabilities: { alwaysMatch, firstMatch: [{}] } }
  const answer = await send(server, 'POST', '/session', { ...sending, body })
  // Servers from before the W3C standard put the id beside the value, and the capabilities in it.
  const id = answer.value?.sessionId ?? answer.sessionId
  if (!id) throw new Error(answer.value?.message ?? 'Its answer names no session.')
  return { id, capabilities: answer.value?.capabilities ?? ({ ...answer.value } as Capabilities) }
}

/** `server` is a URL, with its credentials if it needs any. */
export async function endSession(server: string, id: string): Promise<void> {
  await sessionCommand({ server, id }, 'DELETE', '')
}

export async function sessionCommand(
  { server, id }: { readonly server: string; readonly id: string },
  method: string,
  path: string,
  body?: object,
): Promise<unknown> {
  const sending = { body, signal: AbortSignal.timeout(60_000) }
  return (await send(server, method, `/session/${encodeURIComponent(id)}${path}`, sending)).value
}

/** What the server says of itself. */
export async function statusOf(server: string, signal: AbortSignal): Promise<Json | undefined> {
  const { value } = await send(server, 'GET', '/status', { signal })
  return value as Json | undefined
}

interface Answer {
  readonly sessionId?: string
  readonly status?: number
  readonly value?: { sessionId?: string; capabilities?: Capabilities; error?: string; message?: string } | null
}

async function send(server: string, method: string, path: string, sending: Sending): Promise<Answer> {
  const { status, retryAfter, said } = await request(server, { method, path, ...sending })
  const answer = parsed(said)
  if (answer && status < 300 && !answer.status && !answer.value?.error) return answer
  const message = answer?.value?.message || answer?.value?.error || `Status ${status}: ${said.trim().slice(0, 300)}`
  throw new ServerError(message, status, retryAfter)
}

function parsed(said: string): Answer | undefined {
  try {
    return (JSON.parse(said) as Answer | null) ?? undefined
  } catch {
    return undefined
  }
}
