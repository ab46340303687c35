// Reads a Grid's status, and finds the slots that could take a session.
import type { Capabilities, Json } from '../../suite/model'

export interface Slot {
  readonly stereotype: Capabilities
  /** A slot is `closed` while its node is down, or runs as many sessions as it may. */
  readonly state: 'free' | 'opening' | 'taken' | 'closed'
  /** The sessions whose end would free it, or '' for a node that is down. */
  readonly blockers: readonly string[]
}

interface NodeStatus {
  readonly availability?: string
  readonly maxSessions?: number
  readonly slots?: readonly { readonly stereotype?: Capabilities; readonly session?: { sessionId?: string } | null }[]
}

export function slotsIn(status: Json | undefined): Slot[] {
  const { nodes = [] } = Object(status) as { nodes?: readonly NodeStatus[] }
  return nodes.flatMap(({ availability, maxSessions = Infinity, slots = [] }) => {
    const running = slots.flatMap(({ session }) => (session ? (session.sessionId ?? '') : []))
    return slots.map(({ stereotype = {}, session }): Slot => {
      const id = session?.sessionId ?? ''
      if (session) return { stereotype, state: id === 'reserved' ? 'opening' : 'taken', blockers: [id] }
      if (availability !== 'UP') return { stereotype, state: 'closed', blockers: [''] }
      return running.length < maxSessions
        ? { stereotype, state: 'free', blockers: [] }
        : { stereotype, state: 'closed', blockers: running }
    })
  })
}

/** After Grid's DefaultSlotMatcher. Where that has finer rules, as for versions of browsers, this says yes. */
export function fits(stereotype: Capabilities, requested: Capabilities): boolean {
  const isApp = ['appium:app', 'appium:appPackage', 'appium:bundleId'].some((name) => requested[name])
  const same = (name: string): boolean => textOf(stereotype[name]) === textOf(requested[name])
  return Object.keys(requested).every((name) => {
    if (name === 'platformName') return isSameSystem(textOf(stereotype[name]), textOf(requested[name]))
    if (name === 'browserName') return isApp || !requested[name] || same(name)
    if (name === 'browserVersion') return isApp || isSameVersion(textOf(stereotype[name]), textOf(requested[name]))
    if (name === 'se:downloadsEnabled') return textOf(requested[name]) !== 'true' || same(name)
    if (name.includes('platformVersion')) return same(name)
    const isCompared = typeof stereotype[name] === 'string' && !/^(goog|moz|ms|safari|se):|options/.test(name)
    return !isCompared || same(name)
  })
}

/** The capabilities that tell one slot from another, for people. */
export function describe(capabilities: Capabilities): string {
  const telling = /^(appium:)?(browser(Name|Version)|platform(Name|Version)|automationName|udid|deviceName)$/
  const shown = Object.entries(capabilities).filter(([name, value]) => telling.test(name) && value)
  return shown.map(([name, value]) => `${name.replace('appium:', '')}: ${String(value)}`).join(', ') || 'anything'
}

function textOf(value: Json | undefined): string {
  return String(value ?? '').toLowerCase()
}

function isSameSystem(offered: string, wanted: string): boolean {
  const family = (name: string): string => (/^(mac|darwin|os ?x)/.test(name) ? 'mac' : name.replace(/^win.*/, 'win'))
  const known = /^(mac|win|linux|android|ios)$/
  return family(offered) === family(wanted) || !known.test(family(offered)) || !known.test(family(wanted))
}

function isSameVersion(offered: string, wanted: string): boolean {
  return !/^\d/.test(wanted) || offered === '' || parseInt(offered) === parseInt(wanted)
}
