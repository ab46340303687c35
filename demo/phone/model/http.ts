/** A small HTTP server on loopback, for the control API and for each platform's server on the phone. */
import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { text } from 'node:stream/consumers'

export interface Request {
  method: string
  /** Without the query. */
  path: string
  query: URLSearchParams
  body: string
}

export interface Reply {
  status: number
  json: unknown
}

/** Returns nothing when it has dealt with the response itself. */
export type Handler = (request: Request, response: ServerResponse) => Promise<Reply | undefined> | Reply | undefined

export async function listen(port: number, handle: Handler): Promise<Server> {
  const server = createServer((incoming, response) => {
    answer(incoming, response, handle).catch((error: unknown) => {
      if (response.headersSent) response.destroy()
      else send(response, { status: 500, json: { error: String(error) } })
    })
  })
  // Closing an idle connection can race with a client that reuses it, which would look like an injected fault.
  server.keepAliveTimeout = 0
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return server
}

async function answer(incoming: IncomingMessage, response: ServerResponse, handle: Handler): Promise<void> {
  const { pathname: path, searchParams: query } = new URL(incoming.url ?? '/', 'http://127.0.0.1')
  const reply = await handle({ method: incoming.method ?? 'GET', path, query, body: await text(incoming) }, response)
  if (reply) send(response, reply)
}

function send(response: ServerResponse, { status, json }: Reply): void {
  response.writeHead(status, { 'content-type': 'application/json; charset=utf-8' }).end(JSON.stringify(json))
}
