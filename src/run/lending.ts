// Lends the run's sessions to Cucumber's worker processes, any of which may be given a scenario of any platform.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer, request } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import { EnvironmentError } from '../session/errors'
import type { Lender } from '../session/lab'

type Call = ['borrow', ...Parameters<Lender['borrow']>] | ['giveBack', ...Parameters<Lender['giveBack']>]

/** The URL's path is a secret, since a loan holds the credentials of the session's server. */
export async function serveLender(lender: Lender): Promise<{ url: string; close(): void }> {
  const path = `/${randomUUID()}`
  const server = createServer((incoming, response) => {
    if (incoming.url !== path) return void response.writeHead(404).end()
    const answer = (json(incoming) as Promise<Call>).then<unknown>((call) =>
      call[0] === 'borrow'
        ? lender.borrow(call[1], call[2], call[3] ?? undefined)
        : lender.giveBack(call[1], call[2], call[3] ?? undefined),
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

export function remoteLender(url: string): Lender {
  const send = async <T>(...call: Call): Promise<T> => {
    const outgoing = request(url, { method: 'POST', agent: false }).end(JSON.stringify(call))
    const [response] = (await once(outgoing, 'response')) as [NodeJS.ReadableStream]
    const { result, error } = (await json(response)) as { result: T; error?: string }
    if (error !== undefined) throw new EnvironmentError(error)
    return result
  }
  return { borrow: (...args) => send('borrow', ...args), giveBack: (...args) => send('giveBack', ...args) }
}
