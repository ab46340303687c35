// The back end as a suite's code reaches it. What does the work is loaded when it is first called.
import { parseDuration } from '../../core/durations'
import { SuiteError } from '../../core/mistake'
import { type Content, fieldsIn } from '../../suite/json'
import type { Json } from '../../suite/model'
import { use } from '../abilities'
import type { ScenarioContext } from '../context'

export interface HttpMessage {
  /** By name, in lower case. */
  readonly headers: Readonly<Record<string, string>>
  /** What its JSON or its form holds, or else its text. */
  readonly body: unknown
}

/** Requests from the runner to the profile's `api.url`. A body is sent as JSON, unless it is a string. */
export interface Api {
  /** A status of 400 or more is for the caller to judge. */
  send(method: string, url: string, body?: unknown): Promise<HttpMessage & { readonly status: number }>
  /** However the scenario ends, and the last first. */
  sendAfterwards(method: string, url: string, body?: unknown): Promise<void>
}

/** The server as the app sees it. In a pattern, `*` is any run of characters. */
export interface Server {
  /** With only `after`, such as `2s`, the real server answers that much later. */
  answer(method: string, pattern: string, answer: { status?: number; body?: unknown; after?: string }): Promise<void>
  /** The connection fails. */
  refuse(method: string, pattern: string): Promise<void>
  /** Waits until the app has sent such a request, whose body has these fields. */
  received(method: string, pattern: string, fields?: object): Promise<HttpMessage & { readonly url: string }>
  receivedNo(method: string, pattern: string): Promise<void>
}

export const loadApi = (): Promise<typeof import('./api.js')> => import('./api.js')
export const loadRequests = (): Promise<typeof import('./requests.js')> => import('./requests.js')
export const loadDownloads = (): Promise<typeof import('./downloads.js')> => import('./downloads.js')
export const loadQuality = (): Promise<typeof import('./quality.js')> => import('./quality.js')
export const loadKeptState = (): Promise<typeof import('./kept-state.js')> => import('./kept-state.js')

export function apiOf(context: ScenarioContext): Api {
  return {
    async send(method, url, body) {
      const { exchange, bodyOf, dataIn, textIn } = await loadApi()
      const { response } = await exchange(
        context,
        method.toUpperCase(),
        url,
        body === undefined ? body : bodyOf(contentOf(body)),
      )
      return { status: response.status, headers: response.headers, body: dataIn(response) ?? textIn(response) }
    },
    async sendAfterwards(method, url, body) {
      const { sendAfterwards, bodyOf } = await loadApi()
      await sendAfterwards(context, method.toUpperCase(), url, body === undefined ? body : bodyOf(contentOf(body)))
    },
  }
}

export function serverOf(context: ScenarioContext): Server {
  const route = (method: string, pattern: string): { method: string; pattern: string } => ({
    method: method.toUpperCase(),
    pattern,
  })
  return {
    async answer(method, pattern, { status, body, after }) {
      const { stub, bodyOf } = await loadRequests()
      const delay = after === undefined ? after : millisecondsIn(after)
      await stub(context, route(method, pattern), {
        status,
        delay,
        body: body === undefined ? body : bodyOf(contentOf(body)),
      })
    },
    refuse: async (method, pattern) => (await loadRequests()).stub(context, route(method, pattern), { fails: true }),
    async received(method, pattern, fields) {
      const { expectSent, dataIn, textIn } = await loadRequests()
      const request = await expectSent(context, route(method, pattern), fields && fieldsIn(fields as Json))
      return { url: request.url, headers: request.headers, body: dataIn(request) ?? textIn(request) }
    },
    receivedNo: async (method, pattern) => (await loadRequests()).expectNotSent(context, route(method, pattern)),
  }
}

/** A status of 400 or more fails the scenario, unless the next steps ask about the response and one checks its status. */
export function refuseUncheckedStatus({ api }: ScenarioContext): void {
  const { unchecked } = api
  api.unchecked = undefined
  if (unchecked) throw unchecked
}

/** For what ends with the scenario, and so can be no part of a state that `I have done` keeps. */
export function useForNow<Name extends 'setTime' | 'moveClock' | 'setDarkMode'>(
  ...args: Parameters<typeof use<Name>>
): ReturnType<typeof use<Name>> {
  args[0].backEnd.temporary++
  return use<Name>(...args)
}

export function millisecondsIn(duration: string): number {
  const milliseconds = parseDuration(duration)
  if (typeof milliseconds === 'number') return milliseconds
  throw new SuiteError(milliseconds)
}

function contentOf(body: unknown): Content {
  return typeof body === 'string' ? { text: body, type: 'text' } : { json: body as Json }
}
