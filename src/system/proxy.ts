// Chooses the way to a server outside: through the proxy that the environment names, or straight.
import type { Dispatcher } from 'undici'
import { isOnThisMachine } from '../core/loopback'
import { keepSecret } from '../secrets/secrets'
import { credentialsOf } from '../core/credentials'

/** Follows HTTP_PROXY, HTTPS_PROXY and NO_PROXY, in either case. A request brings its own deadline. */
export async function proxyDispatcher(): Promise<Dispatcher> {
  const { EnvHttpProxyAgent } = await import('undici')
  return (proxied ??= new EnvHttpProxyAgent({
    ...checked,
    httpProxy: proxyIn('http_proxy'),
    httpsProxy: proxyIn('https_proxy'),
    // Many proxies open tunnels to port 443 only.
    proxyTunnel: false,
  }))
}

/** The way to a WebDriver server. A proxy could not reach one on this machine. */
export async function dispatcherFor(server: string): Promise<Dispatcher> {
  if (!isOnThisMachine(server)) return proxyDispatcher()
  const { Agent } = await import('undici')
  return (straight ??= new Agent(checked))
}

export function hasProxy(): boolean {
  return Boolean(variable('http_proxy') || variable('https_proxy'))
}

const checked = { headersTimeout: 0, bodyTimeout: 0 }
let proxied: Dispatcher | undefined
let straight: Dispatcher | undefined

function variable(name: string): string | undefined {
  return process.env[name] || process.env[name.toUpperCase()]
}

function proxyIn(name: string): string {
  const written = variable(name)
  if (!written) return ''
  const url = written.includes('://') ? written : `http://${written}`
  if (!URL.canParse(url)) throw new Error(`${name.toUpperCase()} is not a URL`)
  keepSecret(credentialsOf(new URL(url)).password)
  return url
}
