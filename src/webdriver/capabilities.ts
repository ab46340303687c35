// Brings capabilities into the form that W3C servers accept.
import type { Capabilities, Json } from '../suite/model'

const standard = new Set([
  'acceptInsecureCerts',
  'browserName',
  'browserVersion',
  'pageLoadStrategy',
  'platformName',
  'proxy',
  'setWindowRect',
  'strictFileInteractability',
  'timeouts',
  'unhandledPromptBehavior',
  'userAgent',
  'webSocketUrl',
])

/** Gives legacy names their `appium:` prefix, and spreads `appium:options`, whose values win as they do in Appium. */
export function w3cCapabilities({ 'appium:options': grouped, ...rest }: Capabilities): Capabilities {
  const entries = [...Object.entries(rest), ...Object.entries(asRecord(grouped))]
  return Object.fromEntries(
    entries.map(([name, value]) => [standard.has(name) || name.includes(':') ? name : `appium:${name}`, value]),
  )
}

export function asRecord(value: Json | undefined): Capabilities {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Capabilities) : {}
}

/** An Appium capability as text. One that an empty variable filled counts as not given. */
export function capability(session: Capabilities, name: string): string | undefined {
  const value = session[`appium:${name}`]
  return value === undefined || value === null || value === '' || value === false ? undefined : String(value)
}
