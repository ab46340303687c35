/** Answers the web app's requests: its pages, its two assets and its API. */
import { readFileSync } from 'node:fs'
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { accounts } from '../app/accounts'
import { Rooms } from './rooms'
import { needsSession, screenAt } from './screens'
import { Sessions } from './sessions'

export function site({ brokenLogin }: { brokenLogin: boolean }): RequestListener {
  const sessions = new Sessions()
  const rooms = new Rooms()
  const page = readFileSync(join(sources, 'index.html'))
  const styles = readFileSync(join(sources, 'lingua.css'))
  const script = readFileSync(join(__dirname, 'browser.bundle.js'))

  async function logIn(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const form = new URLSearchParams(await text(request))
    await sleep(loginDelay)
    const account = accounts.find(
      ({ email, password }) => form.get('email') === email && form.get('password') === password,
    )
    if (account && !brokenLogin) return welcome(response, account.displayName)
    sendJson(response, 401, { error: 'Invalid email or password.' })
  }

  function welcome(response: ServerResponse, displayName: string): void {
    sessions.open(response)
    sendJson(response, 200, { displayName })
  }

  function showPage(path: string, request: IncomingMessage, response: ServerResponse): void {
    const screen = screenAt(path)
    if (needsSession(screen) && !sessions.has(request)) response.writeHead(302, { Location: '/' }).end()
    else if (screen === 'start' && sessions.has(request)) response.writeHead(302, { Location: '/home' }).end()
    else send(response, screen === 'missing' ? 404 : 200, 'text/html', page)
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = request.url?.split('?')[0] ?? '/'
    const method = request.method === 'HEAD' ? 'GET' : request.method
    const room = /^\/api\/rooms\/([^/]+)$/.exec(path)?.[1]
    if (room) return sendJson(response, ...rooms.answer(method, decodeURIComponent(room), await text(request)))
    switch (`${method} ${path}`) {
      case 'GET /lingua.css':
        return send(response, 200, 'text/css', styles)
      case 'GET /lingua.js':
        return send(response, 200, 'text/javascript', script)
      case 'POST /api/login':
        return logIn(request, response)
      case 'POST /api/guest':
        return welcome(response, 'Guest')
      case 'POST /api/logout':
        sessions.close(request, response)
        return sendJson(response, 200, {})
      default:
        if (method === 'GET') return showPage(path, request, response)
        return sendJson(response, 404, { error: `There is no ${method} ${path}.` })
    }
  }

  return (request, response) => void answer(request, response).catch(() => response.destroy())
}

/** In ms. A real server takes a moment, and a test must wait for it. */
const loginDelay = 150

/** The compiler does not copy HTML and CSS to dist/. */
const sources = join(__dirname, '../../web')

function sendJson(response: ServerResponse, status: number, body: object): void {
  send(response, status, 'application/json', JSON.stringify(body))
}

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8`, 'Cache-Control': 'no-store' }).end(body)
}
