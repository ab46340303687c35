// A small shop with an API, for the web and for the phone app in app.json. It keeps a log of what it was asked.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'

export const suite = join(import.meta.dirname, 'suite')

export function shopSuite(files = {}) {
  return makeSuite(suite, { 'app.json': readFileSync(join(import.meta.dirname, 'app.json')), ...files })
}

export async function startShop() {
  const [log, orders, sessions, board] = [[], new Map(), new Map(), new Map()]
  let lastId = 0
  const api = (answer) => async (request, response) => {
    const [{ method, url, headers }, body] = [request, await text(request)]
    log.push(`${method} ${url}`)
    const query = Object.fromEntries(new URL(url, 'http://shop').searchParams)
    const json = headers['content-type']?.includes('json') ? JSON.parse(body) : undefined
    const [status, value, more] = answer({ method, url, headers, query, body, json })
    response.writeHead(status, { 'content-type': 'application/json', ...more }).end(JSON.stringify(value))
  }
  const userOf = ({ cookie = '' }) => sessions.get(/session=(\w+)/.exec(cookie)?.[1])
  const page = readFileSync(join(import.meta.dirname, 'shop.html'), 'utf8')
  const SITE = await serve({
    '/': page,
    '/frame': `<button onclick="fetch('/api/me').then((r) => r.json()).then(({ name }) => parent.postMessage(name, '*'))">In a frame</button>`,
    '/worker.js': `fetch('/api/me').then((r) => r.json()).then(({ name }) => postMessage(name))`,
    '/plain': '<!doctype html><html lang="en"><title>Plain</title><main><h1>Plain</h1></main>',
    '/orders.csv': (_, response) =>
      response.writeHead(200, { 'content-disposition': 'attachment; filename="orders 1.csv"' }).end('Bob,25'),
    '/api/echo': api((request) => [200, request]),
    '/api/away': api(({ headers }) => [
      302,
      {},
      { location: `http://${headers.host.replace('127.0.0.1', 'localhost')}/api/echo` },
    ]),
    '/api/status': api(({ query }) => [Number(query.is), { error: 'No luck' }]),
    '/api/me': api(({ headers }) => [200, { name: userOf(headers) ?? 'Nobody' }]),
    '/api/login': api(({ json: { name } }) => {
      sessions.set(String(++lastId), name)
      log.push(`${name} logs in`)
      return [
        200,
        { name, token: `token-of-${name}-${lastId}` },
        { 'set-cookie': `session=${lastId}; Path=/; HttpOnly` },
      ]
    }),
    '/api/expire': api(() => (sessions.clear(), [200, {}])),
    '/api/orders': api(({ method, query, json }) => {
      if (method === 'POST') return [201, orders.set(++lastId, { id: lastId, ...json }).get(lastId)]
      return method === 'DELETE' ? [orders.delete(Number(query.id)) ? 200 : 404, {}] : [200, [...orders.values()]]
    }),
    '/api/board': api(({ method, query, json }) => {
      if (method === 'POST') board.set(query.topic, json.text)
      return [200, { text: board.get(query.topic) ?? '' }]
    }),
  })
  return { SITE, log, orders }
}
