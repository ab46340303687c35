// Decides which requests are the user's own. No cookie is used, since the app under test on 127.0.0.1 would be sent it too.
import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

export interface Denial {
  readonly status: number
  readonly text: string
}

export function newToken(): string {
  return randomBytes(24).toString('base64url')
}

/** Another name for this address is DNS rebinding, and another origin is another site's page. */
export function denialOfSender({ headers, socket }: IncomingMessage, needsOrigin = false): Denial | undefined {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`
  const { host = '', origin } = headers
  if (![`127.0.0.1${port}`, `localhost${port}`].includes(host))
    return { status: 403, text: `Studio answers only to the host 127.0.0.1${port} or localhost${port}.` }
  if (origin === undefined ? needsOrigin : origin !== `http://${host}`)
    return { status: 403, text: 'Studio answers only to its own page.' }
  return undefined
}

export function denialOfToken(url: URL, token: string): Denial | undefined {
  const [given, wanted] = [Buffer.from(url.searchParams.get('token') ?? ''), Buffer.from(token)]
  if (given.length === wanted.length && timingSafeEqual(given, wanted)) return undefined
  return {
    status: 401,
    text: 'This address lacks the token of the Studio that is running. Open the one that "trellis studio" printed.',
  }
}
