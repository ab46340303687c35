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

/** For users' code, where an error must not pass for an absence. */
export async function isVisible(scene: Scene, target: Target): Promise<boolean> {
  if (await isShowing(scene, target)) return true
  const confirmed = await scene.device.confirmsAbsence?.(target)
  const trouble = confirmed ? undefined : await scene.device.trouble()
  if (trouble) throw new StepFailure(`${trouble}\nSo it cannot be told whether ${target.name} is visible.`)
  return confirmed === false && isShowing(scene, target)
}

/** A page that has no proof on this platform is never showing. */
export async function isPageShowing(scene: Scene, page: PageDefinition): Promise<boolean> {
  const targets = proofsOf(scene, page)
  for (const target of targets) if (!(await isShowing(scene, target))) return false
  return targets.length > 0
}

export function proofsOf(scene: Scene, page: PageDefinition): Target[] {
  try {
    // An interruption is native unless its own locators say otherwise.
    const inWebView = scene.inWebView && !page.dismiss[scene.profile.platform]
    return readyTargets(page, { ...scopeOf(scene), inWebView })
  } catch (error) {
    if (error instanceof SuiteError) return []
    throw error
  }
}
