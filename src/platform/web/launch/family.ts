// Tells which browser a set of capabilities means.
import type { Capabilities } from '../../../suite/model'

/** `android` and `ios` are a phone's browser or web view, which Appium drives. */
export type Family = 'chrome' | 'edge' | 'firefox' | 'android' | 'ios' | 'other'

export function familyOf({ browserName = 'chrome', platformName }: Capabilities): Family {
  const [name, system] = [String(browserName).toLowerCase(), String(platformName).toLowerCase()]
  if (system === 'android' || system === 'ios') return system
  if (/^(chrome|chromium|chrome-headless-shell)$/.test(name)) return 'chrome'
  if (/^(edge|msedge|microsoft ?edge)$/.test(name)) return 'edge'
  return name === 'firefox' ? name : 'other'
}

/** MiniBrowser is its driver's name for it. */
export function isWebKitGtk({ browserName }: Capabilities): boolean {
  return /^(webkit|minibrowser)$/i.test(String(browserName))
}

export function isPhone(family: Family): family is 'android' | 'ios' {
  return family === 'android' || family === 'ios'
}

export function isChromium(family: Family): family is 'chrome' | 'edge' {
  return family === 'chrome' || family === 'edge'
}
