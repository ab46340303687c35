// The Windows platform.
import type { Adapter } from '../device'
import { WindowsApp } from './app'
import { windowsLaunch } from './launch'
import { windowsLocatorProblem } from './selectors'
import { abilityProblem, keyProblem, support } from './support'
import { windowsNaming } from './naming'

export const windows: Adapter = {
  launch: windowsLaunch,
  device: (driver, _profile, requested) => new WindowsApp(driver, requested),
  naming: windowsNaming,
  locatorProblem: windowsLocatorProblem,
  addressProblem: (address) => ({
    cause: `The Windows driver cannot open "${address}", or any other address.`,
    remedy: 'Reach the page by tapping, or give the app "appArguments:" in the profile.',
  }),
  support,
  abilityProblem,
  keyProblem,
}
