// Lends the run's sessions to Cucumber's worker processes, any of which may be given a scenario of any platform.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer, request } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import { EnvironmentError } from '../webdriver/errors'
import type { SessionSource } from '../devices/session-pool'

type Call = ['acquire', ...Parameters<SessionSource['acquire']>] | ['release', ...Parameters<SessionSource['release']>]

/** The URL's path is a secret, since a loan holds the credentials of the session's server. */
export async function serveSessions(sessionSource: SessionSource): Promise<{ url: string; close(): void }> {
  const path = `/${randomUUID()}`
  const server = createServer((incoming, response) => {
    if (incoming.url !== path) return void response.writeHead(404).end()
    const answer = (json(incoming) as Promise<Call>).then<unknown>((call) =>
      call[0] === 'acquire'
        ? sessionSource.acquire(call[1], call[2], call[3] ?? undefined)
        : sessionSource.release(call[1], call[2], call[3] ?? undefined),
    )
    answer.then(
      (result) => response.end(JSON.stringify({ result })),
      (error: Error) => response.end(JSON.stringify({ error: error.message })),
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`,
    close: () => server.close().closeAllConnections(),
  }
}

export function remoteSessionSource(url: string): SessionSource {
  const send = async <T>(...call: Call): Promise<T> => {
    const outgoing = request(url, { method: 'POST', agent: false }).end(JSON.stringify(call))
    const [response] = (await once(outgoing, 'response')) as [NodeJS.ReadableStream]
    const { result, error } = (await json(response)) as { result: T; error?: string }
    if (error !== undefined) throw new EnvironmentError(error)
    return result
  }
  return { acquire: (...args) => send('acquire', ...args), release: (...args) => send('release', ...args) }
}
