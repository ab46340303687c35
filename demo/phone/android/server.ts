/** The UiAutomator2 server that Appium's driver runs on a phone: one session at a time, over HTTP. */
import { EventEmitter } from 'node:events'
import type { Reply, Request } from '../model/http'
import type { Phone } from '../model/phone'
import { messageOf, ServerError } from './errors'
import { elementRoutes } from './routes/elements'
import { inputRoutes } from './routes/input'
import type { Body } from './routes/route'
import { screenRoutes } from './routes/screen'
import { Session } from './session'

export const serverPackage = 'io.appium.uiautomator2.server'

/** Emits `stop` when its process on the phone would end. */
export class UiAutomator2Server extends EventEmitter<{ stop: [] }> {
  private session?: Session

  constructor(private readonly phone: Phone) {
    super()
  }

  async handle(request: Request): Promise<Reply> {
    try {
      const value = (await this.dispatch(request)) ?? null
      if (/\/(actions|back|value|clear|keys|press_keycode|gestures\/\w+)$/.test(request.path)) this.phone.noteInput()
      return { status: 200, json: { sessionId: this.session?.id ?? 'None', value } }
    } catch (thrown) {
      const { status, code, message } =
        thrown instanceof ServerError ? thrown : new ServerError('unknown error', messageOf(thrown))
      return {
        status,
        json: { sessionId: this.session?.id ?? null, value: { error: code, message, stacktrace: message } },
      }
    }
  }

  stop(): void {
    this.session = undefined
    this.emit('stop')
  }

  private dispatch({ method, path, body }: Request): unknown {
    const { session } = this
    const name = `${method} ${path.replace(/\/$/, '')}`
    if (name === 'GET /status') return { ready: true, message: 'The simulated UiAutomator2 server is ready' }
    if (name === 'GET /sessions') return session ? [{ id: session.id, capabilities: session.capabilities }] : []
    if (name === 'POST /session') return this.createSession(parseBody(body))

    const [, id, rest] = /^\w+ \/session\/([^/]+)(.*)$/.exec(name) ?? []
    const command = `${method} ${rest}`
    const { pattern, route } = routes.find(({ pattern }) => pattern.test(command)) ?? {}
    if (!route && command !== 'DELETE ') throw new ServerError('unknown command', `The server has no route ${name}`)
    if (!session || session.id !== id) throw new ServerError('invalid session id', `The session ${id} is not known`)
    if (!route) return this.stop()
    return route(session, parseBody(body), pattern?.exec(command)?.slice(1).map(decodeURIComponent) ?? [])
  }

  private createSession({ capabilities }: Body): object {
    if (!capabilities) throw new ServerError('session not created', "A new session needs 'capabilities'")
    const { alwaysMatch, firstMatch } = capabilities as { alwaysMatch?: Body; firstMatch?: Body[] }
    const entries = Object.entries({ ...alwaysMatch, ...firstMatch?.[0] })
    try {
      this.session = new Session(
        this.phone,
        Object.fromEntries(entries.map(([name, value]) => [name.replace(/^appium:/, ''), value])),
      )
    } catch (error) {
      throw new ServerError('session not created', messageOf(error))
    }
    return { sessionId: this.session.id, capabilities }
  }
}

const routes = Object.entries({ ...elementRoutes, ...inputRoutes, ...screenRoutes }).map(([name, route]) => ({
  pattern: new RegExp(`^${name.replaceAll('*', '([^/]+)')}$`),
  route,
}))

function parseBody(text: string): Body {
  try {
    return (JSON.parse(text || '{}') ?? {}) as Body
  } catch (error) {
    throw new ServerError('invalid argument', messageOf(error))
  }
}
