// The web platform.
import type { Adapter } from '../device'
import { Browser } from './browser'
import { browserLaunch } from './launch/launch'
import { webLocatorProblem } from './elements/selectors'
import { webAbilityProblem, webProfileProblem, webSupport } from './support'
import { webEvidence } from './evidence'
import { webNaming } from './elements/naming'

export const web: Adapter = {
  launch: browserLaunch,
  device: (driver, profile, requested) => new Browser(driver, profile, requested),
  evidence: webEvidence,
  naming: webNaming,
  locatorProblem: webLocatorProblem,
  support: webSupport,
  abilityProblem: webAbilityProblem,
  profileProblem: webProfileProblem,
  addressProblem(address, { baseUrl, at }) {
    if (URL.canParse(address)) {
      const scheme = new URL(address).protocol
      if (/^(https?|file|data|about|blob):$/.test(scheme)) return undefined
      return {
        cause: `A browser cannot open "${address}".`,
        remedy: 'Use a path, or a URL that starts with http:// or https://.',
      }
    }
    if (baseUrl) return undefined
    return {
      cause: `"${address}" is relative, and the profile has no base URL.`,
      remedy: `Add "baseUrl:" to ${at.platform.file}.`,
    }
  },
}
