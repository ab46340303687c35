// Calls a cloud's REST API within its rate limits, and never sends again what may have acted.
import { openAsBlob } from 'node:fs'
import { now, sleep } from '../../core/clock'
import { type HttpRequest, reasonOf, request, retryAfter } from '../../system/http'
import { cloudFacts } from '../../suite/profiles/clouds'
import { formatDuration } from '../../core/durations'
import type { Cloud, Json } from '../../suite/model'
import { NoSecondTry } from '../../webdriver/server'

/** Nothing else can work either. */
export class CredentialsRefused extends NoSecondTry {
  constructor({ name, region }: Cloud) {
    const { title, user, key, regions } = cloudFacts[name]
    const place = regions.length > 0 && !region ? `, and set "region" under "cloud:" if it is not ${regions[0]}` : ''
    super(`${title} refuses the credentials.\nCorrect ${user} and ${key}${place}.`)
  }
}

export class Api {
  /** `signal` ends every request and wait. `tell` hears of a long wait. */
  constructor(
    private readonly cloud: Cloud,
    private readonly signal: AbortSignal,
    private readonly tell: (news: string) => void = () => undefined,
  ) {}

  /** Undefined for "not found". */
  get(url: string): Promise<Json | undefined> {
    return this.call(url, { method: 'GET', headers: {} })
  }

  change(method: 'PUT' | 'PATCH', url: string, body: object): Promise<Json | undefined> {
    return this.call(url, { method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) })
  }

  /** The file is read from disk as it is sent. */
  async upload(url: string, field: string, app: AppFile, texts: Record<string, string>): Promise<Json | undefined> {
    const body = new (await import('undici')).FormData()
    for (const [name, value] of Object.entries(texts)) body.append(name, value)
    body.append(field, await openAsBlob(app.path), app.name)
    return this.call(url, { method: 'POST', headers: {}, body, patience: 900_000 })
  }

  private async call(official: string, sending: HttpRequest): Promise<Json | undefined> {
    const { cloud, signal } = this
    const { origin, pathname, search } = new URL(official)
    const url = signedIn(`${(cloud.api ?? origin).replace(/\/$/, '')}${pathname}${search}`, cloud)
    const limit = `${cloud.name} ${sending.method} ${url.origin}`
    const { title } = cloudFacts[cloud.name]
    for (let tries = 1; ; tries++) {
      await sleep(Math.max((quietUntil.get(limit) ?? 0) - now(), 0), undefined, { signal })
      const { status, wait, said } = await exchange(url, { ...sending, signal })
      signal.throwIfAborted()
      if (status === 401) throw new CredentialsRefused(cloud)
      if (status === 404 && sending.method === 'GET') return undefined
      if (status >= 200 && status < 300) return parsed(said)
      const pause = wait ?? 500 * 2 ** tries
      if (status === 429 && tries < mostRefusals && pause <= longestWait) {
        quietUntil.set(limit, Math.max(quietUntil.get(limit) ?? 0, now() + pause))
        if (pause >= 5000)
          this.tell(`${title} limits the rate of requests, and asks for ${formatDuration(pause)} of rest.`)
      } else if (sending.method === 'GET' && (status === 0 || status >= 500) && tries < 3) {
        await sleep(250 * tries, undefined, { signal })
      } else {
        const words = withoutUser(said, cloud).replace(/\s+/g, ' ').trim().slice(0, 300)
        throw new Error(
          status === 0 ? `${url.host} gave no answer: ${words}` : `${url.host} answered ${status} ${words}`,
        )
      }
    }
  }
}

export function signedIn(address: string, { user, key }: Cloud): URL {
  const url = new URL(address)
  url.username = encodeURIComponent(user)
  url.password = encodeURIComponent(key)
  return url
}

/** The name is no secret to `conceal`, since it may be a common word, but a cloud's errors repeat it. */
export function withoutUser(text: string, { user }: Cloud): string {
  return text.replace(/[\w.@+-]*\w/g, (word) => (word === user ? '***' : word))
}

const mostRefusals = 8
/** Sauce Labs counts uploads over 15 minutes. */
const longestWait = 900_000
/** One request that is refused for its rate holds back the others of its kind. */
const quietUntil = new Map<string, number>()

/** The status is 0 if no answer came. */
async function exchange(url: URL, sending: HttpRequest): Promise<{ status: number; wait?: number; said: string }> {
  try {
    const { statusCode, headers, body } = await request(url, sending)
    return { status: statusCode, wait: retryAfter(headers['retry-after']), said: await body.text() }
  } catch (error) {
    return { status: 0, said: reasonOf(error) }
  }
}

function parsed(said: string): Json | undefined {
  try {
    return JSON.parse(said) as Json
  } catch {
    return undefined
  }
}

export interface AppFile {
  readonly path: string
  readonly name: string
  readonly sha256: string
}
