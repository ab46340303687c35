/** Sends each request to its route, and wraps the result as WebDriverAgent does. */
import type { Reply, Request } from '../model/http'
import type { Agent } from './agent'
import { alertRoutes, answerAlertByDefault } from './routes/alerts'
import { appRoutes } from './routes/apps'
import type { Arguments } from './routes/call'
import { deviceRoutes } from './routes/device'
import { elementRoutes } from './routes/elements'
import { findRoutes } from './routes/find'
import { gestureRoutes } from './routes/gestures'
import { screenRoutes } from './routes/screen'
import { sessionRoutes } from './routes/session'
import { typingRoutes } from './routes/typing'
import { WdaError } from './wda-error'

export async function route(agent: Agent, request: Request): Promise<Reply> {
  const reply = (status: number, value: unknown) => ({ status, json: { value, sessionId: agent.session?.id ?? null } })
  try {
    return reply(200, (await dispatch(agent, request)) ?? null)
  } catch (cause) {
    const error = cause instanceof WdaError ? cause : new WdaError('unknown error', String(cause))
    return reply(error.status, { error: error.code, message: error.message, traceback: '' })
  }
}

const groups = [
  sessionRoutes,
  appRoutes,
  findRoutes,
  elementRoutes,
  typingRoutes,
  gestureRoutes,
  screenRoutes,
  alertRoutes,
  deviceRoutes,
]

const routes = groups
  .flatMap((group) => Object.entries(group))
  .map(([name, handle]) => {
    const source = name.replace(/\[(.*?)\]/g, '(?:$1)?').replace(/(?<=\/):(\w+)/g, '(?<$1>[^/]+)')
    return { pattern: new RegExp(`^${source}$`), handle }
  })

/** XCTest waits for quiescence before and after each event that it makes for an element or a coordinate. */
const events = /\/(click|value|clear|tap|doubleTap|touchAndHold|swipe|scroll|scrollTo|dismiss|accept)$/

async function dispatch(agent: Agent, { method, path, query, body }: Request): Promise<unknown> {
  for (const { pattern, handle } of routes) {
    const match = pattern.exec(`${method} ${path}`)
    if (!match) continue
    const { session, id, name = '' } = match.groups ?? {}
    if (session && session !== agent.session?.id) throw new WdaError('invalid session id', 'Session does not exist')
    answerAlertByDefault(agent)
    const target = () => (id ? agent.element(id) : agent.activeApplication())
    const isEvent = method === 'POST' && events.test(path)
    if (isEvent) await agent.untilIdle('waitForIdleTimeout')
    // `FBXPath` lets the app cool off before it writes the tree, and W3C actions do so afterwards.
    if (path.endsWith('/source') || parseArguments(body).using === 'xpath')
      await agent.untilIdle('animationCoolOffTimeout')
    const answer = await handle({ agent, phone: agent.phone, args: parseArguments(body), query, name, target })
    if (isEvent || path.endsWith('/actions'))
      await agent.untilIdle(isEvent ? 'waitForIdleTimeout' : 'animationCoolOffTimeout')
    if (id) agent.chargeFor([path], 1)
    return answer
  }
  throw new WdaError('unknown command', `Unhandled endpoint: ${method} ${path}`)
}

/** A body that is not a JSON object counts as no arguments. */
function parseArguments(body: string): Arguments {
  try {
    return { ...(JSON.parse(body) as Arguments) }
  } catch {
    return {}
  }
}
