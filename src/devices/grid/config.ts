// Writes the TOML of a Grid's hub and nodes, which listen on loopback alone and download nothing.
import type { Capabilities } from '../../suite/model'

export interface HubPorts {
  readonly hub: number
  readonly publish: number
  readonly subscribe: number
}

export type Offer =
  /** The node starts a driver for each session. */
  | { readonly driver: string; readonly stereotype: Capabilities; readonly sessions: number }
  /** The node passes sessions on to an Appium server, and adds its slot's capabilities to each. */
  | { readonly stereotypes: readonly Capabilities[] }

export const host = '127.0.0.1'

export function hubConfig(ports: HubPorts): string {
  return toml([...common(ports.hub, ports), ['[sessionqueue]', { 'session-request-timeout': patience }]])
}

/** `appium` is the URL that a relay passes on to. */
export function nodeConfig(port: number, ports: HubPorts, offer: Offer, appium = ''): string {
  const node = {
    'grid-url': `http://${host}:${ports.hub}`,
    'detect-drivers': false,
    'selenium-manager': false,
    'override-max-sessions': true,
    'max-sessions': sessionsOf(offer),
    'session-timeout': patience,
    'register-cycle': 1,
    ...('driver' in offer && { 'enable-managed-downloads': true }),
  }
  return toml([...common(port, ports), ['[node]', node], slots(offer, appium)])
}

export function sessionsOf(offer: Offer): number {
  return 'driver' in offer ? offer.sessions : offer.stereotypes.length
}

type Table = readonly [heading: string, Readonly<Record<string, string | number | boolean | readonly string[]>>]

/** In seconds. Both limits also bound the opening of a session, and the first on an iPhone takes minutes. */
const patience = 600

/** Left to themselves, the server and the event bus listen on every interface. */
function common(port: number, { publish, subscribe }: HubPorts): Table[] {
  return [
    ['[server]', { host, port, 'bind-host': true }],
    ['[events]', { publish: `tcp://${host}:${publish}`, subscribe: `tcp://${host}:${subscribe}` }],
    ['[logging]', { tracing: false, 'log-level': 'WARNING' }],
  ]
}

function slots(offer: Offer, appium: string): Table {
  if ('stereotypes' in offer) {
    const configs = offer.stereotypes.flatMap((stereotype) => ['1', JSON.stringify(stereotype)])
    const url = appium.replace(/\/$/, '')
    // Java would offer HTTP/2, which Appium does not speak.
    return ['[relay]', { url, 'status-endpoint': '/status', 'protocol-version': 'HTTP/1.1', configs }]
  }
  return [
    '[[node.driver-configuration]]',
    {
      'display-name': String(offer.stereotype.browserName),
      'webdriver-executable': offer.driver,
      'max-sessions': offer.sessions,
      stereotype: JSON.stringify(offer.stereotype),
    },
  ]
}

function toml(tables: readonly Table[]): string {
  const written = (value: Table[1][string]): string => {
    if (typeof value === 'object') return `[\n${value.map((item) => `  ${written(item)}`).join(',\n')}\n]`
    // JSON's escapes are TOML's too, but a literal string is easier to read and edit.
    return typeof value === 'string' && /^[^'\p{Cc}]*"[^'\p{Cc}]*$/u.test(value) ? `'${value}'` : JSON.stringify(value)
  }
  const lines = ([heading, values]: Table): string[] => [
    heading,
    ...Object.entries(values).map(([key, value]) => `${key} = ${written(value)}`),
  ]
  return tables.map((table) => `${lines(table).join('\n')}\n`).join('\n')
}
