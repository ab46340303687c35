// Tells, without waiting, whether an element or a page is on the screen.
import { StepFailure } from '../platform/device'
import { SuiteError } from '../suite/mistake'
import type { PageDefinition } from '../suite/model'
import { readyTargets, type Target } from '../suite/references'
import { type Scene, scopeOf } from './scene'

export async function isShowing(scene: Scene, target: Target): Promise<boolean> {
  const deadline = Date.now() + scene.profile.timeout
  let sighting = await scene.device.look(target, 'see')
  while (sighting.unsettled) {
    if (Date.now() > deadline)
      throw new StepFailure(`The screen did not hold still long enough to look for ${target.name}.`)
    sighting = await scene.device.look(target, 'see', sighting)
  }
  return sighting.matches.length > 0
}

/** A page that has no proof on this platform is never showing. */
export async function isPageShowing(scene: Scene, page: PageDefinition): Promise<boolean> {
  let targets: Target[]
  try {
    targets = readyTargets(page, scopeOf(scene))
  } catch (error) {
    if (error instanceof SuiteError) return false
    throw error
  }
  for (const target of targets) if (!(await isShowing(scene, target))) return false
  return targets.length > 0
}
