// HTTP requests and responses as plain data, which can be sent to another process and shown in a report.
import { limits } from '../core/limits'
import { parseJson } from '../suite/json'
import type { Json } from '../suite/model'
import { soundsSecret } from '../suite/secret-sources'
import { mask } from '../secrets/secrets'

export const verbs = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'] as const

/** By name, in lower case. */
export type Headers = Readonly<Record<string, string>>

export interface Body {
  readonly mediaType: string
  readonly content: Buffer
}

export interface HttpRequest {
  readonly method: string
  readonly url: string
  readonly headers: Headers
  readonly body?: Buffer
}

export interface HttpResponse {
  readonly status: number
  readonly headers: Headers
  readonly body: Buffer
}

export const tooLarge = `is larger than the limit of ${limits.bodyBytes / 2 ** 20} MB`

/** What JSON or a form holds. Undefined for any other body. */
export function dataIn({ headers, body }: Pick<HttpRequest, 'headers' | 'body'>): Json | undefined {
  const [type = '', text] = [headers['content-type'], textIn({ headers, body })]
  const json = parseJson(text)
  if (json !== undefined) return json
  const boundary = /^multipart\/form-data;.*boundary="?([^";]+)/i.exec(type)?.[1]
  if (boundary) return fieldsOf(text.split(`--${boundary}`).flatMap(partOf))
  return /x-www-form-urlencoded/i.test(type) ? fieldsOf(new URLSearchParams(text)) : undefined
}

export function textIn({ headers, body }: Pick<HttpRequest, 'headers' | 'body'>): string {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(headers['content-type'] ?? '')?.[1]).decode(body)
  } catch {
    return body?.toString() ?? ''
  }
}

/** Such as `POST /api/orders?page=2`. */
export function titleOf({ method, url }: Pick<HttpRequest, 'method' | 'url'>): string {
  const shown = url.replace(/^\w+:\/\/[^/]*/, '').replace(/([?&]([\w.-]+)=)[^&#]*/g, hiddenIfSecret)
  return `${method} ${shown.length > 200 ? `${shown.slice(0, 200)}…` : shown}`
}

/** A request and its response for the report, without what stands under a name such as `token`. */
export function transcriptOf(request: HttpRequest, response?: HttpResponse): string {
  const sent = `${titleOf(request)}\nhost: ${new URL(request.url).host}\n${shown(request)}`
  return response ? `${sent}\n\nStatus ${response.status}\n${shown(response)}` : sent
}

/** The start of a body, for a failure's message. */
export function excerptOf(message: Pick<HttpRequest, 'headers' | 'body'>): string {
  const text = shownBody(message).replace(/\s+/g, ' ')
  return text.length > 300 ? `${text.slice(0, 300)}…` : text || '(empty)'
}

function shown(message: Pick<HttpRequest, 'headers' | 'body'>): string {
  const lines = Object.entries(message.headers).map(([name, value]) => `${name}: ${soundsSecret(name) ? mask : value}`)
  const body = shownBody(message)
  return [...lines, '', body.length > shownLength ? `${body.slice(0, shownLength)}…` : body].join('\n').trimEnd()
}

const shownLength = 50_000

function shownBody(message: Pick<HttpRequest, 'headers' | 'body'>): string {
  const data = dataIn(message)
  if (data !== undefined)
    return JSON.stringify(
      data,
      (key, value: unknown) => (soundsSecret(key) && typeof value !== 'boolean' ? mask : value),
      2,
    )
  const text = textIn(message)
  return /[\0\ufffd]/.test(text) ? `(${message.body?.length} bytes)` : text
}

function hiddenIfSecret(whole: string, start: string, name: string): string {
  return soundsSecret(name) ? start + mask : whole
}

/** A file stands for its name. */
function partOf(part: string): [string, string][] {
  const [, head = '', content = ''] = /^(.*?)\r\n\r\n(.*)\r\n$/s.exec(part) ?? []
  const name = /; *name="([^"]*)"/.exec(head)?.[1]
  return name === undefined ? [] : [[name, /filename="([^"]*)"/.exec(head)?.[1] ?? content]]
}

function fieldsOf(pairs: Iterable<[string, string]>): Json {
  const fields = new Map<string, string[]>()
  for (const [name, value] of pairs) if (!fields.get(name)?.push(value)) fields.set(name, [value])
  return Object.fromEntries([...fields].map(([name, values]) => [name, values.length > 1 ? values : (values[0] ?? '')]))
}
