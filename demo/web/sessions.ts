/** Who is logged in to the web app, by the cookie that each was given. */
import { randomUUID } from 'node:crypto'
import type { IncomingMessage, ServerResponse } from 'node:http'

export class Sessions {
  readonly #tokens = new Set<string>()

  has(request: IncomingMessage): boolean {
    return this.#tokens.has(tokenOf(request))
  }

  open(response: ServerResponse): void {
    const token = randomUUID()
    this.#tokens.add(token)
    setCookie(response, token, 24 * 60 * 60)
  }

  close(request: IncomingMessage, response: ServerResponse): void {
    this.#tokens.delete(tokenOf(request))
    setCookie(response, '', 0)
  }
}

function tokenOf(request: IncomingMessage): string {
  return /(?:^|; )lingua_session=([^;]*)/.exec(request.headers.cookie ?? '')?.[1] ?? ''
}

function setCookie(response: ServerResponse, token: string, seconds: number): void {
  response.setHeader('Set-Cookie', `lingua_session=${token}; Path=/; Max-Age=${seconds}; HttpOnly; SameSite=Lax`)
}
