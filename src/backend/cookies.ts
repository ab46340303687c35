// The cookies that API steps send and receive, by the rules of RFC 6265.
import { wallTime } from '../core/clock'
import { isOnThisMachine } from '../core/loopback'
import { keepSecret } from '../secrets/secrets'

export interface Cookie {
  readonly name: string
  readonly value: string
  /** With a dot in front, it is for the hosts under that one too. */
  readonly domain: string
  readonly path: string
  readonly secure: boolean
  readonly httpOnly: boolean
  readonly sameSite?: 'Strict' | 'Lax' | 'None'
  /** In seconds since 1970. Absent for one that lasts for the session. */
  readonly expires?: number
}

export function cookieHeader(cookies: readonly Cookie[], url: URL): string {
  const fits = ({ domain, path, secure, expires = Infinity }: Cookie): boolean =>
    isFor(domain, url.hostname) &&
    `${url.pathname}/`.startsWith(path.endsWith('/') ? path : `${path}/`) &&
    (!secure || url.protocol === 'https:' || isOnThisMachine(url.href)) &&
    expires * 1000 > wallTime()
  return cookies
    .filter(fits)
    .sort((one, other) => other.path.length - one.path.length)
    .map(({ name, value }) => `${name}=${value}`)
    .join('; ')
}

/** Undefined for one that the host may not set. */
export function cookieFrom(given: import('undici').Cookie, url: URL): Cookie | undefined {
  const { name, value, secure = false, httpOnly = false, sameSite, maxAge } = given
  const domain =
    given.domain && given.domain !== url.hostname.match(/^[\d.]+$|^localhost$/)?.[0] ? `.${given.domain}` : url.hostname
  const path = given.path ?? (url.pathname.replace(/\/[^/]*$/, '') || '/')
  const expires = maxAge === undefined ? given.expires && Number(given.expires) / 1000 : wallTime() / 1000 + maxAge
  if (!isFor(domain, url.hostname)) return undefined
  return {
    name,
    value,
    domain,
    path,
    secure,
    httpOnly,
    sameSite,
    expires: expires === undefined ? undefined : Math.max(1, Math.floor(expires)),
  }
}

/** Those that are long enough to be a session's token. */
export function keepSecretCookies(cookies: readonly Cookie[]): void {
  for (const { value } of cookies) if (/^[\w.~+/=%:-]{20,}$/.test(value)) keepSecret(value)
}

export function withCookies(jar: readonly Cookie[], newer: readonly Cookie[]): Cookie[] {
  return [...new Map([...jar, ...newer].map((each) => [`${each.name} ${each.domain} ${each.path}`, each])).values()]
}

function isFor(domain: string, host: string): boolean {
  return domain.startsWith('.') ? `.${host}`.endsWith(domain) : host === domain
}
